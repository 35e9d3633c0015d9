"""What we assume of Streamlit beyond its documented interface. Run it on each new release."""

import re
from pathlib import Path

import streamlit as st

from kfvd.protocol import STATIC
from kfvd.ui.server import SETTINGS

ADVICE = f"Streamlit {st.__version__} has changed what kfvd relies on"
STRUCTURE = {
    "[data-testid=stMain]": "streamlit.js measures the room for a view",
    "[data-test-connection-state=CONNECTED]": "streamlit-backup.js notices a reconnection",
    ".st-key-backup-box": "streamlit-backup.js finds the link to the stepper",
    "[data-testid=stMainBlockContainer] > [data-testid=stVerticalBlock]": "page.css sets the gaps",
    "[data-stale]": "page.css stops the dimming",
    ".st-key-toolbar button span:has(> span + span)": "page.css stacks icon and label",
    ".st-key-toolbar > :has(> .st-key-facts)": "page.css lets the facts wrap",
}


def test_streamlit_is_as_we_assume(visit):
    broken = [
        f"ui/server.py sets {name}"
        for name in (*SETTINGS, "logger.hideWelcomeMessage")
        if name not in st.config.get_config_options()
    ]
    if st.config.get_option("server.maxWidgetStateSize") < 25:
        broken.append("paste-guard.js expects messages of 25 MB to pass")
    app = visit("?sample=triangle")
    app.settle()
    broken += [
        f"{why}: {css}" for css, why in STRUCTURE.items() if not app.page.query_selector(css)
    ]
    scripts = (Path(st.__file__).parent / "static").rglob("*.js")
    names = {name for path in scripts for name in re.findall(rb"\bst[A-Z]\w+", path.read_bytes())}
    styled = set(re.findall(rb'data-testid="(\w+)"', (STATIC / "page.css").read_bytes()))
    if not app.page.evaluate("localStorage.getItem('stActiveTheme-/-v2')"):
        broken.append("ui/loading.html reads the chosen theme")
    broken += [f"page.css styles {name.decode()}" for name in sorted(styled - names)]
    assert not broken, f"{ADVICE}: {'; '.join(broken)}"
