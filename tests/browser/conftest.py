import os
import re
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.browser import RETURNING, chromium_path, serving
from tests.browser.app_driver import App

LAPTOP = {"width": 1440, "height": 900}
PATIENT_APP = str(Path(__file__).with_name("patient_app.py"))

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        path = chromium_path(playwright)
        if not path:
            (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with serving(PATIENT_APP, cwd=tmp_path_factory.mktemp("elsewhere")) as running:
        yield running.url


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
