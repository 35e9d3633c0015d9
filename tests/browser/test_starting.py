import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from benchmarks.browser import serving
from tests.support import ROOT

SIGN = "#kfvd-loading"
WHEN_THE_SIGN_GOES = """
new MutationObserver((changes) => {
  if (changes.some(({removedNodes}) => [...removedNodes].some(({id}) => id === "kfvd-loading")))
    window.playerWasReady = [...document.querySelectorAll("*")].some(
      ({shadowRoot}) => shadowRoot?.querySelector(".player canvas"));
}).observe(document, {childList: true, subtree: true})"""


def html_alone(visit, address, **options):
    """The page as it is before Streamlit's code has arrived."""
    page = visit(None, **options).page
    page.route("**/*.js", lambda route: route.fulfill(content_type="text/javascript"))
    page.goto(address)
    return page


@pytest.mark.parametrize(
    ("system", "chosen", "dark"),
    [("light", "System", False), ("dark", "System", True), ("dark", "Light", False)],
)
def test_the_html_alone_says_that_it_is_loading(visit, server, system, chosen, dark):
    script = f"""localStorage.setItem("stActiveTheme-/lab-v2", '"{chosen}"')"""
    page = html_alone(visit, f"{server}/lab", script=script, color_scheme=system)
    expect(page.locator(SIGN)).to_be_visible()
    background = "rgb(14, 17, 23)" if dark else "rgba(0, 0, 0, 0)"
    expect(page.locator("html")).to_have_css("background-color", background)


def test_the_loading_sign_stays_until_the_player_is_ready_and_never_returns(visit):
    app = visit(script=WHEN_THE_SIGN_GOES)
    expect(app.page.locator(SIGN)).to_have_count(0)
    assert app.page.evaluate("playerWasReady")
    app.open_page("Lab")
    app.player.wait_for(state="detached")
    assert not app.page.locator(SIGN).count()


@pytest.mark.parametrize("address", ["solutions", "lab", "learn", "?g=damaged"])
def test_the_loading_sign_leaves_every_first_page(visit, address):
    expect(visit(address).page.locator(SIGN)).to_have_count(0)


def test_streamlit_run_works(visit):
    command = ("-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port")
    with serving(*command, cwd=ROOT) as server:
        expect(html_alone(visit, server.url).locator(SIGN)).to_be_visible()
        app = visit(f"{server.url}/?sample=triangle")
        expect(app.counter).to_have_text("step 1 of 9")
        app.page.goto("about:blank")


def test_a_built_wheel_serves_a_file_and_its_samples_from_another_folder(visit, wheel, tmp_path):
    (tmp_path / "pair.txt").write_text("a b\nb a\n")
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(wheel)}}
    where = [sys.executable, "-c", "from kfvd.samples import FOLDER; print(FOLDER)"]
    assert subprocess.check_output(where, text=True, **options).startswith(str(wheel))
    with serving("-m", "kfvd", "app", "pair.txt", "--no-browser", "--port", **options) as server:
        app = visit(server.url)
        expect(app.facts).to_contain_text("2 vertices")
        app.choose("Sample: triangle")
        expect(app.counter).to_have_text("step 1 of 9")
        app.page.goto("about:blank")
