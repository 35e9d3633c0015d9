"""Nothing is lost, or wrong, for a restart, a reload, a full store or a quick hand."""

import subprocess
import sys
from contextlib import contextmanager

import networkx as nx
import pytest
from playwright.sync_api import expect

from benchmarks.browser import KFVD_APP, free_port, popover
from kfvd.export import link
from kfvd.runs.bookmark import Bookmark
from tests.browser.test_getting_a_graph_in import draw_triangle, text_file

OWNER = "sessionStorage.getItem('kfvd owner')"  # the session that has taken the graphs back


@contextmanager
def running(*arguments, **options):
    """`kfvd app`, given a port first. Yields the address that it announces."""
    command = [sys.executable, *KFVD_APP, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            yield next(word for word in process.stdout.readline().split() if "://" in word)
        finally:
            process.kill()


def test_an_open_tab_outlasts_restarts_with_every_stroke(visit):
    port = free_port()
    app = visit(
        None, expected="ERR_CONNECTION|ERR_EMPTY|WebSocket|disconnected|No response|not responding"
    )
    with running(port) as url:
        app.arrive(f"{url}/?sample=square")
        dragged = rearrange(app)
        app.paste("p q\nq p\n")
        draw_triangle(app)
        expect(app.facts).to_contain_text("3 vertices · 3 arcs")
    app.page.mouse.click(800, 400)  # with no server to hear it
    with running(port):
        expect(app.facts).to_contain_text("4 vertices · 3 arcs")
        expect(app.button("Undo")).to_be_enabled()
        app.page.mouse.click(900, 500)
        expect(app.facts).to_contain_text("5 vertices")
        expect(app.page.locator(".editor")).to_have_attribute("aria-busy", "false")
        app.page.reload()
        expect(app.button("Undo")).to_be_disabled()
        expect(app.facts).to_contain_text("5 vertices · 3 arcs")
        app.click("Done")
        app.settle()
        app.replacing_player(lambda: app.choose("pasted text"))
        app.press("ArrowRight", 2)
        app.rest()
        owner = app.page.evaluate(OWNER)
    with running(port):
        app.page.wait_for_function(f"old => {OWNER} !== old", arg=owner, timeout=60_000)
        expect(app.counter).to_contain_text("step 3 of")
        app.page.get_by_role("combobox", name="Graph").click()
        own = app.page.get_by_role("option").filter(has_not_text="Sample")
        expect(own).to_have_text(["pasted text", "my drawing"])
        app.page.keyboard.press("Escape")
        app.replacing_player(lambda: app.choose("Sample: square"))
        assert positions(app) == dragged
        app.page.goto("about:blank")


def positions(app):
    """Relative to the first two vertices, since a picture may be scaled as a whole."""
    app.settle()
    names = app.player.evaluate("({player}) => player.names")
    first, second, *rest = (complex(*app.vertex(name)) for name in names)
    return pytest.approx([(point - first) / (second - first) for point in rest], abs=0.02)


def rearrange(app):
    before = positions(app)
    x, y = app.vertex(app.player.evaluate("({player}) => player.names[0]"))
    app.drag((x, y), (x + 45, y + 35))
    app.page.wait_for_function("sessionStorage.getItem('kfvd graphs').includes('rearranged\":t')")
    assert positions(app).expected != before
    return positions(app).expected


def test_a_graph_that_the_tab_cannot_keep_is_named_before_and_after_a_reload(visit):
    app = visit(script=FULL_STORAGE)
    app.paste("p q\nq p\n")
    expect(app.notice).to_have_count(0)
    large = nx.gnm_random_graph(2000, 5000, 1, True)
    app.send_file(text_file("large.txt", "".join(f"{u} {v}\n" for u, v in large.edges)))
    expect(app.notice).to_contain_text("storage is full or switched off, so a reload may lose “l")
    app.page.reload()
    expect(app.error).to_contain_text("no room to keep")
    app.choose("pasted text")
    expect(app.facts).to_contain_text("2 vertices")


FULL_STORAGE = """
const {setItem} = Storage.prototype;
Storage.prototype.setItem = function (name, value) {
  if (value.length > 9000) throw new DOMException("full", "QuotaExceededError");
  setItem.call(this, name, value);
}"""


def test_an_address_bar_that_throws_stops_nothing_and_other_parameters_stay(visit):
    stub = """
    performance.setResourceTimingBufferSize(2000);
    const replace = history.replaceState.bind(history);
    Object.assign(window, {calls: [], refusing: true});
    history.replaceState = (...given) => {
      calls.push(performance.now());
      if (refusing) throw new DOMException("too often", "SecurityError");
      replace(...given);
    }"""
    app = visit("?course=a%20b&sample=four-way&embed_options=x&embed_options=y", script=stub)
    app.press("End")
    app.press("Home")
    app.press("ArrowRight", 12)
    app.rest()
    expect(app.counter).to_contain_text("step 13 of")
    app.page.evaluate("refusing = false")
    app.page.wait_for_url("**/*at=*")
    app.open_page("Learn")
    app.page.wait_for_url("**/learn?lesson=1*&course=a%20b&embed_options=x&embed_options=y")
    flood = """async () => {
      const loaded = performance.getEntriesByType("resource").map(({name}) => name);
      const {showAddress} = await import(loaded.find((name) => name.endsWith("/address.js")));
      calls.length = 0;
      for (let i = 1; i <= 200; i++) showAddress({query: `lesson=${i}`, bookmark: ""});
      return calls.length;
    }"""
    assert app.page.evaluate(flood) < 20
    app.page.wait_for_url("**/learn?lesson=200&*")


def test_paste_answers_as_you_type_and_opens_nothing(visit):
    app = visit()
    app.settle()
    popover(app.page, "Paste")
    answer = app.page.locator(".kfvd-typed")
    app.page.locator("textarea").fill("p -> q\nq <b>r</b>\nq -> s")
    expect(answer).to_contain_text("3 vertices, 2 arcs")
    expect(answer).to_contain_text("Line 2 was not understood: q <b>r</b>")
    expect(answer.get_by_role("img")).to_be_visible()
    expect(app.facts).to_contain_text("7 vertices")


def test_a_huge_paste_is_refused_whole_and_the_session_goes_on(visit):
    app = visit(permissions=["clipboard-read", "clipboard-write"])
    app.settle()
    popover(app.page, "Paste")
    box = app.page.locator("textarea")
    box.fill("p q\n")
    # 27 MB, in fewer characters than the limit
    app.page.evaluate("navigator.clipboard.writeText('頂点 弧\\n'.repeat(2_450_000))")
    app.page.keyboard.press("ControlOrMeta+v")
    expect(app.notice).to_contain_text("use Open")
    expect(box).to_have_value("p q\n")
    app.click("Open this graph")
    expect(app.facts).to_contain_text("2 vertices")


@pytest.mark.parametrize(
    ("menu", "button", "choices"),
    [
        ("Download", "Save the graph", {"DOT": ".dot", "CSV": ".csv"}),
        ("Share", "Save the figure", {"TikZ": "-graph.tex", "The whole tree": "-tree.svg"}),
    ],
)
def test_save_never_offers_the_previous_format(visit, menu, button, choices):
    slow_link = """
    const {send} = WebSocket.prototype;
    WebSocket.prototype.send = function (data) { setTimeout(() => send.call(this, data), 300) }"""
    app = visit("?sample=triangle", script=slow_link)
    app.settle()
    popover(app.page, menu)
    app.page.get_by_role("button", name=button).wait_for()
    for choice, ending in choices.items():
        app.page.get_by_text(choice, exact=True).click()
        with app.page.expect_download() as started:
            app.click(button)
        assert started.value.suggested_filename == f"triangle{ending}"


def test_share_saves_a_figure_with_its_words_or_alone(visit):
    app = visit("?sample=triangle")
    app.settle()
    popover(app.page, "Share")
    assert b'class="caption"' in app.download("Save the figure").read_bytes()
    alone = app.download("Picture alone").read_bytes()
    assert (b'class="vertex"' in alone, b'class="caption"' in alone) == (True, False)


def test_share_on_another_page_of_a_run_opened_at_its_answer(visit):
    at = link.encode_bookmark(Bookmark(beat="answer"))
    app = visit(f"solutions?sample=four-way&at={at}")
    popover(app.page, "Share")
    assert b"<svg" in app.download("Save the figure").read_bytes()
    endless = link.encode_graph("hard", nx.random_regular_graph(4, 120, 1).to_directed())
    app.page.goto(app.page.url.partition("?")[0] + f"?g={endless}&at={at}")
    popover(app.page, "Share")
    expect(app.error).to_contain_text("No figure: the answer needs the whole tree")
    app.page.keyboard.press("Escape")
    app.open_page("Step through")
    expect(app.player).to_contain_text("The end is not known yet")
