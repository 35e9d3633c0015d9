import random

import pytest
from playwright.sync_api import expect

from tests.browser.test_tree import as_text
from tests.support import ordinary

SMALLEST_TEXT = """root => {
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT), found = [];
  while (texts.nextNode()) {
    const {parentElement: part, data} = texts.currentNode;
    if (data.trim() && part.checkVisibility())
      found.push([parseFloat(getComputedStyle(part).fontSize), data]);
  }
  const {graph} = root.player;
  found.push([graph.smallestFont * graph.camera.scale, "the graph's names"]);
  return found.sort((a, b) => a[0] - b[0])[0];
}"""


def width(app, panel):
    app.settle()
    return app.player.locator(f".panel.{panel}").bounding_box()["width"]


def test_a_dragged_divider_and_an_enlarged_panel_are_remembered(visit):
    app = visit("?sample=square", reduced_motion="reduce")
    before, divider = (
        width(app, "tree"),
        app.page.get_by_role("separator", name="Room for the tree"),
    )
    x, y = (box := divider.bounding_box())["x"] + 4, box["y"] + 50
    app.drag((x, y), (x - 150, y))
    app.button("Enlarge the table").click()
    app.page.reload()
    assert width(app, "vertices") > 1300
    expect(app.player.locator(".graph")).to_be_hidden()
    app.press("Escape")
    assert width(app, "tree") == pytest.approx(before + 150, abs=3)
    divider.dblclick()
    assert width(app, "tree") == pytest.approx(before, abs=3)


def test_the_table_says_large_sets_the_short_way_and_whole_on_request(visit):
    names = [f"service-number-{i}" for i in range(9)]
    app = visit()
    app.paste(f"{' -> '.join(names)} -> {names[0]}\nclient -> {names[1]}\n{names[0]} -> client")
    r = app.page.locator("tbody tr", has=app.button(names[0])).locator(".set").first
    expect(r).to_have_text("all")
    app.player.locator(".vertices").get_by_role("button", name="All").click()
    expect(r).to_have_text(", ".join([*names, "client"]))


def test_presenting_has_no_small_text_whichever_panels_are_picked(visit):
    app = visit(viewport={"width": 1280, "height": 720}, reduced_motion="reduce")
    app.paste(as_text(ordinary(25, random.Random(4))))
    app.button("Present").click()
    expect(app.player.locator(".vertices")).to_be_hidden()
    for button, key in [("Table", "ArrowRight"), ("Pseudocode", "l"), ("Debug", "End")]:
        app.button(button).click()
        app.press(key, 2)
        app.rest()
        size, text = app.player.evaluate(SMALLEST_TEXT)
        assert size > 15.99, text
    expect(app.player.locator(".vertices")).to_be_in_viewport(ratio=0.99)


def test_the_timeline_marks_the_run_and_leads_to_its_leaves(visit):
    app = visit("?sample=non-minimal-leaf")
    track = app.player.locator(".track")
    expect(track.locator(".best")).to_have_count(2)
    expect(track.locator(".leaf")).to_have_count(1)
    box = track.locator(".best").last.bounding_box()
    star = box["x"] + box["width"] / 2 + 3, box["y"] + 8
    app.page.mouse.move(*star)
    expect(track.locator(".preview")).to_contain_text("a new best, of size 1")
    app.page.mouse.click(*star)
    expect(app.narration).to_contain_text("Size 1 beats the best so far")
    expect(app.button("Next improvement")).to_be_disabled()
    app.button("Next leaf").click()
    expect(app.narration).to_contain_text("Size 1 ties")
    app.page.locator("li[data-line=update] button").click()
    expect(track.locator(".breakpoint")).to_have_count(3)


@pytest.mark.parametrize("first_visit", [True, False])
def test_play_is_the_first_stop_of_the_tab_key(visit, first_visit):
    app = visit(first_visit=first_visit, reduced_motion="reduce")
    app.press("Tab")
    expect(app.button("Play")).to_be_focused()


def test_nothing_in_the_debugger_is_clipped_and_its_symbols_have_tips(visit):
    app = visit("?sample=square")
    app.press("d")
    panel = app.player.locator(".debugger")
    panel.locator(".symbol", has_text="ψ").first.hover()
    expect(app.page.locator(".tip:popover-open")).to_contain_text("the drop in potential")
    app.button("What if").click()
    app.page.locator(".choices button", has_text="x = 2").click()
    expect(app.button("Keep this run")).to_be_in_viewport(ratio=0.99)
    assert panel.locator(".page").evaluate("e => e.scrollWidth <= e.clientWidth")
