"""A real server and a real Chromium, for the browser tests and the benchmarks.

Run as a module, it exits with 1 when there is no Chromium.
"""

import gzip
import os
import shutil
import socket
import subprocess
import sys
import threading
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Page, Playwright, sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome")
# A first visit hides most of the screen. A frame in a sandbox has no storage.
RETURNING = "try { localStorage.setItem('kfvd visited', true) } catch {}"
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Server(NamedTuple):
    url: str
    pid: int


def chromium_path(playwright: Playwright) -> str | None:
    paths = (os.environ.get("KFVD_CHROMIUM"), *map(shutil.which, _NAMES))
    return next(
        (p for p in (*paths, playwright.chromium.executable_path) if p and Path(p).exists()), None
    )


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(playwright))


def full_screen(browser: Browser, width: int = 1440, height: int = 900) -> Page:
    """A tab of someone who has been here before."""
    page = browser.new_page(viewport={"width": width, "height": height})
    page.add_init_script(RETURNING)
    return page


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def serving(*arguments: str, **options: Any) -> Iterator[Server]:
    """Run Python with these arguments and a free port as the last, until the block ends."""
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    process = subprocess.Popen(
        [sys.executable, *arguments, str(port)], stdout=subprocess.DEVNULL, **options
    )
    try:
        for _ in range(600):
            try:
                _DIRECT.open(f"{url}/_stcore/health", timeout=5).close()
                break
            except OSError:
                if process.poll() is not None:
                    raise RuntimeError("the server stopped while starting") from None
                time.sleep(0.1)
        yield Server(url, process.pid)
    finally:
        process.kill()
        process.wait()


class _QuietFiles(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def serving_files(folder: Path) -> Iterator[str]:
    """As the plainest of file hosts would."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietFiles, directory=folder)) as server:
        server.socket.listen(128)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def compressed_size(folder: Path) -> int:
    contents = (path.read_bytes() for path in folder.rglob("*") if path.is_file())
    return sum(min(len(data), len(gzip.compress(data))) for data in contents)


KFVD_APP = ("-m", "kfvd", "app", "--no-browser", "--port")


def popover(page: Page, label: str) -> None:
    page.get_by_test_id("stPopoverButton").filter(has_text=label).click()


def paste(page: Page, text: str) -> None:
    popover(page, "Paste")
    page.locator("textarea").fill(text)
    page.get_by_role("button", name="Open this graph").click()


def triangles_text(k: int) -> str:
    return "".join(f"a{i} b{i}\nb{i} c{i}\nc{i} a{i}\n" for i in range(k))


if __name__ == "__main__":
    with sync_playwright() as started:
        found = chromium_path(started)
    sys.exit(0 if found else 1)
