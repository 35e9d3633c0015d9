"""Starts the app from any folder."""

import ctypes
import gc
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import cache, partial
from importlib import import_module
from pathlib import Path

import streamlit as st

from kfvd.core.algorithm import Algorithm
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import printable
from kfvd.formats.limits import MAX_BYTES
from kfvd.session import algorithms
from kfvd.session.workers import WORKERS
from kfvd.ui.loading import LOADING_SIGN

# `.streamlit/config.toml` says the same for `streamlit run app.py`.
SETTINGS = {
    "browser.gatherUsageStats": False,
    "client.toolbarMode": "viewer",
    "client.showErrorLinks": False,
    "runner.fastReruns": False,  # else two runs can change one visitor's workspace at once
    "runner.postScriptGC": False,  # a full collection costs twenty times a request's own work
    "server.disconnectedSessionTTL": 30,  # a tab that comes back later brings its own graphs
    "server.showEmailPrompt": False,
    "server.maxUploadSize": MAX_BYTES // 1_000_000,
    "server.fileWatcherType": "none",
    "theme.baseFontSize": 15,
    "theme.light.primaryColor": "#2456c9",
    "theme.dark.backgroundColor": "#0e1117",
    "theme.dark.secondaryBackgroundColor": "#191d27",
    "theme.light.secondaryBackgroundColor": "#f5f6f9",
    "theme.dark.primaryColor": "#3d6fdb",
}

_M_ARENA_MAX = -8

# The file named on the command line: each visitor starts with it.
opened_file: tuple[str, Graph] | None = None


def serve(
    opened: tuple[str, Graph] | None,
    host: str,
    port: int | None,
    base_path: str | None,
    open_browser: bool,
    algorithm: Algorithm,
) -> None:
    global opened_file
    opened_file = (Path(opened[0]).name, opened[1]) if opened else None
    algorithms.start_with(algorithm)
    port = _free_port(host, port)
    if base_path is None:  # Streamlit reads this variable only for its own command
        base_path = os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH")
    lifespan = partial(starting, open_browser=open_browser)
    st.App(Path(__file__).with_name("main.py"), lifespan=lifespan, middleware=[LOADING_SIGN]).run(
        config={
            **SETTINGS,
            **({} if base_path is None else {"server.baseUrlPath": base_path}),
            "server.address": host,
            "server.port": port,
            "server.headless": True,
            # Streamlit's own greeting asks an outside service for this computer's address.
            "logger.hideWelcomeMessage": True,
            "logger.level": "warning",
        }
    )


@asynccontextmanager
async def starting(_: object, open_browser: bool | None = None) -> AsyncIterator[None]:
    """None is for `streamlit run`, which prints the address but opens no browser for an `st.App`.

    Our modules take a second to load, here and in a worker. So does the browser's first page.
    """

    def load() -> None:
        import_module("kfvd.ui.main")
        with suppress(InputError):
            WORKERS.run(lambda _: bool(import_module("kfvd.session.session")))

    threading.Thread(target=load, daemon=True).start()
    if open_browser is not None:
        print(f"kfvd is running at {_url()} (Ctrl-C stops it)", flush=True)
    if open_browser or not st.get_option("server.headless"):
        threading.Timer(0.3, webbrowser.open, [_url()]).start()
    yield


def _url() -> str:
    host, port = st.get_option("server.address") or "::", st.get_option("server.port")
    shown_host = "localhost" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    path = str(st.get_option("server.baseUrlPath")).strip("/")
    return f"http://{shown_host}:{port}" + (f"/{path}/" if path else "")


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in [wanted] if wanted else range(8501, 8601):
        try:
            with socket.create_server((host, port), family=family):
                return port
        except (OSError, TypeError) as error:
            cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0].lower()
    raise InputError(f"cannot listen on {printable(host)} port {wanted or 8501}: {cause}")


@cache
def tune() -> None:
    """For a process that serves many visitors, each request in a new thread."""
    # A full collection stops every visitor: make it rarer, and spare it the modules.
    gc.freeze()
    gc.set_threshold(5_000, 10, 20)
    # A request passes between threads several times, and at each waits out another's turn.
    sys.setswitchinterval(0.001)
    if sys.platform == "linux":
        with suppress(AttributeError):  # only glibc has it, and gives each thread a heap to hoard
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
