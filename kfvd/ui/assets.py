"""Mounts our components, whose JavaScript is served as plain ES modules."""

import hashlib
import json
import logging
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit.components.v2.types import ComponentRenderer

from kfvd.core.errors import InputError
from kfvd.core.schema import Json
from kfvd.ui import requests
from kfvd.view import STATIC, VIS

# Declaring asks `inspect` for the caller's module, which fails when two visitors ask at once.
_declaring = threading.Lock()
_LOADER = """
export default (component) => {
  const url = new URL(`${component.data.assets}streamlit.js`, document.baseURI);
  const mounted = import(url.href).then((module) => module.mount(component));
  return () => mounted.then((cleanup) => cleanup());
};
"""


@cache
def _renderer() -> ComponentRenderer:
    return st.components.v2.component("kfvd.view", js=_LOADER)


@cache
def _fingerprint() -> str:
    """In the files' address, so that no browser mixes the modules of two releases."""
    files = sorted(path for path in STATIC.rglob("*") if path.is_file())
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:10]


@cache
def _serve(name: str, folder: Path) -> str:
    # This also works from a checkout, where a v2 `asset_dir` needs an installed package.
    with _declaring:
        return f"component/{declare_component(name, path=folder).name}/"


def _reply(view: str, request: Json, answer: Callable[[Json], Json], previous: str) -> Json:
    try:
        return answer(requests.checked(view, request))
    except InputError as error:
        cause = str(error)
    except (LookupError, TypeError, ValueError):
        # Well formed, but about a vertex or a question that is not there. Or else our own fault.
        logging.getLogger(__name__).exception("The %s's request %r failed", view, request["op"])
        cause = "That could not be done here. Reload the page if it happens again."
    # The player reads the totals in any reply.
    return {"error": cause, "totals": json.loads(previous).get("totals")}


def mount(
    view: str,
    key: str,
    subject: str,
    answer: Callable[[Json], Json],
    address: Callable[[], Json] | None = None,
    **props: object,
) -> None:
    """Show a view, and answer its latest request. A new `subject` starts the view afresh.

    Requests are state with a serial number, because Streamlit drops rapid triggers.
    """
    request = requests.latest(st.session_state.get(key), subject)
    serial, reply = st.session_state.get(f"{key}.reply", (None, None)) if request else (None, None)
    if request and serial != request["serial"]:
        # As text, which Streamlit need not walk twice, nor the collector for as long as it is kept.
        answered = _reply(view, request, answer, reply or "{}")
        serial, reply = request["serial"], json.dumps(answered, separators=(",", ":"))
    st.session_state[f"{key}.reply"] = serial, reply
    data = {
        "assets": _serve(_fingerprint(), STATIC),
        "vis": _serve("vis", VIS.parent) + VIS.name,
        "view": view,
        "subject": subject,
        "props": props,
        "serial": serial,
        "reply": reply,
        "address": address and address(),
    }
    _renderer()(key=key, data=data, on_request_change=lambda: None)
