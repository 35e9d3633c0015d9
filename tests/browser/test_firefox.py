"""A second engine. Playwright cannot drive Firefox ESR, so this speaks WebDriver BiDi."""

import json
import os
import shutil
import subprocess
import time

import pytest
from websockets.sync.client import connect

from benchmarks.browser import free_port
from tests.browser.app_driver import wait_until_served

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
OFFLINE = 'user_pref("network.dns.disabled", true); user_pref("network.proxy.type", 0);'
RIGHT, END = "\ue014", "\ue010"
PLAYER_TEXT = """[...document.querySelectorAll("*")]
  .map((element) => element.shadowRoot?.querySelector(".player")?.textContent ?? "").join("")"""


class Tab:
    def __init__(self, socket):
        self.socket = socket
        self.send("session.new", capabilities={})
        self.id = self.send("browsingContext.create", type="tab")["context"]

    def send(self, method, **params):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        reply = json.loads(self.socket.recv(timeout=60))
        assert reply["type"] == "success", reply
        return reply["result"]

    def press(self, keys):
        strokes = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        keyboard = {"type": "key", "id": "keyboard", "actions": strokes}
        self.send("input.performActions", context=self.id, actions=[keyboard])

    def expect(self, expression, text):
        options = {"expression": expression, "target": {"context": self.id}, "awaitPromise": False}
        for _ in range(300):
            found = self.send("script.evaluate", **options)["result"]["value"]
            if text in found:
                return
            time.sleep(0.1)
        pytest.fail(f"{text!r} is not in {found!r}")


@pytest.fixture
def tab(tmp_path):
    if not FIREFOX:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Firefox is not installed")
    (tmp_path / "user.js").write_text(OFFLINE)
    port = free_port()
    command = [FIREFOX, "--headless", "--profile", tmp_path, f"--remote-debugging-port={port}"]
    with subprocess.Popen(command, env=os.environ | {"HOME": str(tmp_path)}) as process:
        try:
            wait_until_served(url := f"ws://127.0.0.1:{port}/session")
            with connect(url, proxy=None, open_timeout=60) as socket:
                yield Tab(socket)
        finally:
            process.terminate()


@pytest.mark.parametrize("host", ["server", "site"])
def test_stepping_and_reloading(host, request, tab):
    url = f"{request.getfixturevalue(host).rstrip('/')}/?sample=triangle"
    tab.send("browsingContext.navigate", context=tab.id, url=url, wait="complete")
    tab.expect(PLAYER_TEXT, "★step 1 of 9")  # the marks are the last to be asked for
    tab.press(RIGHT * 3)
    tab.expect(PLAYER_TEXT, "step 4 of 9")
    tab.expect("location.search", "at=")
    tab.send("browsingContext.reload", context=tab.id, wait="complete")
    tab.expect(PLAYER_TEXT, "step 4 of 9")
    tab.press(END)
    tab.expect(PLAYER_TEXT, "The answer: delete 1.")
