import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.browser import RETURNING, chromium_path, serving, serving_files
from tests.browser.app_driver import App
from tests.support import ROOT

LAPTOP = {"width": 1440, "height": 900}
NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
PATIENT_APP = str(Path(__file__).with_name("patient_app.py"))

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        path = chromium_path(playwright)
        if not path:
            (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
        yield playwright.chromium.launch(executable_path=path, args=[NO_OTHER_HOST])


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with serving(PATIENT_APP, cwd=tmp_path_factory.mktemp("elsewhere")) as running:
        yield running.url


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    """The package as it is installed, for PYTHONPATH."""
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder / "installed")
    return folder / "installed"


@pytest.fixture(scope="session")
def site_folder(browser, wheel, tmp_path_factory):
    """Built by the installed package, over an earlier site, with a lecturer's graphs."""
    if not shutil.which("npm"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Node.js is not installed")
    home = tmp_path_factory.mktemp("host")
    (home / "week 3.txt").write_text("<b>x</b> y\ny z\nz w\nw <b>x</b>\nw y\n")
    (home / "triangle.txt").write_text("p q\nq p\n")
    (out := home / "course" / "kfvd").mkdir(parents=True)
    (out / "kfvd-site.txt").write_text("earlier.html")
    (out / "earlier.html").touch()
    command = [sys.executable, "-m", "kfvd", "site", out, "week 3.txt", "triangle.txt"]
    subprocess.run(command, cwd=home, env={**os.environ, "PYTHONPATH": str(wheel)}, check=True)
    return out


@pytest.fixture(scope="session")
def site(site_folder):
    with serving_files(site_folder.parents[1]) as url:
        yield f"{url}/course/kfvd/"


@pytest.fixture(scope="session")
def usual_context(browser):
    """Shared for its cache, which halves the time to load. Each tab is still its own visitor."""
    return browser.new_context(viewport=LAPTOP, reduced_motion="reduce")


@pytest.fixture
def visit(browser, usual_context, server):
    """Opens the app; with options, in a fresh browser. A console error or outside request fails."""
    pages, problems = [], []

    def check_address(request):
        address = urlsplit(request.url)
        if address.scheme not in ("data", "blob", "file") and address.hostname != "127.0.0.1":
            problems.append(f"request to {request.url}")

    def open_app(address="", script="", expected="$^", first_visit=False, **options):
        """`script` runs before the page's own. Console errors that match `expected` pass."""

        def check_console(message):
            # On any page but the first, Streamlit finds its server by trial.
            trial = re.search(r"/(solutions|lab|learn|grade)/_stcore/", message.location["url"])
            if message.type == "error" and not trial and not re.search(expected, message.text):
                problems.append(f"{message.text} at {message.location['url']}")

        context = (
            browser.new_context(**{"viewport": LAPTOP, **options}) if options else usual_context
        )
        page = context.new_page()
        pages.append(page)
        page.set_default_timeout(20_000)
        page.on("console", check_console)
        page.on("pageerror", lambda error: problems.append(error.stack))
        page.on("request", check_address)
        page.on("websocket", check_address)
        if not first_visit:
            page.add_init_script(RETURNING)
        if script:
            page.add_init_script(script)
        if address is not None:
            page.goto(address if "://" in address else f"{server}/{address}")
        return App(page)

    yield open_app
    for page in pages:
        problems.extend(page.get_by_test_id("stException").all_inner_texts())
        (page if page.context is usual_context else page.context).close()
    assert problems == []
