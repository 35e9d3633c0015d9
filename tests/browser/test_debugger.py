import json

import pytest
from playwright.sync_api import expect

from benchmarks.browser import triangles_text


def go_to(app, path):
    app.press("g")
    app.page.get_by_label("Path", exact=True).fill(path)
    app.press("Enter")


@pytest.mark.main_path
def test_a_breakpoint_stops_the_run_both_ways(visit):
    app = visit("?sample=all-rules")
    path = app.page.get_by_label("Path", exact=True)
    app.page.locator("li[data-line=S4]").click()
    for key, expected in [
        ("c", "1.1.0"),
        ("c", "1.1.1"),
        ("C", "1.1.0"),
        ("u", "1.1"),
        ("l", "1.1.0.0"),
    ]:
        app.press(key)
        expect(path).to_have_value(expected)
    app.page.locator(".crumbs").get_by_text("3 not a sink").click()
    expect(path).to_have_value("1")
    app.press("C")
    expect(app.narration).to_contain_text("No breakpoint between here and the start")


def test_a_what_if_regrows_the_subtree(visit):
    app = visit("?sample=square")
    go_to(app, "root")
    app.button("What if").click()
    app.page.locator(".choices button", has_text="x = 2").click()
    expect(app.narration).to_contain_text("S1: ψ(2) = 4")
    expect(app.page.locator(".debugger")).to_contain_text("paper, 1 what-if")
    app.press("End")
    expect(app.narration).to_contain_text("The answer: delete 3.")
    app.button("Go to the first difference").click()
    expect(app.narration).to_contain_text("S1: ψ(2) = 4")


def test_twenty_triangles(visit):
    app = visit()
    app.paste(triangles_text(20))
    expect(app.player).to_contain_text("3,486,784,401 leaves in all")
    go_to(app, "last")
    expect(app.counter).to_have_text("step 10,460,353,202 of 10,460,353,203")
    assert len(app.tree_lines()) < 300
    app.button("Overview").click()
    box = app.page.get_by_label("Overview of the whole tree").bounding_box()
    app.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + 2.5 * box["height"] / 21)
    expect(app.page.get_by_label("Path", exact=True)).to_have_value("1.1")


def test_a_node_over_the_bound_is_checked_saved_and_opened_alone(visit):
    app = visit("?sample=four-way")
    go_to(app, "1.1")
    panel = app.page.locator(".debugger")
    expect(panel).to_contain_text("a gap in the proof as written")
    app.button("Check this node").click()
    expect(panel).to_contain_text("Lost: none")
    saved = json.loads(app.download("Save").read_text())
    assert [node["id"] for node in saved["nodes"] if node.get("phi")] == ["2", "4"]
    app.replacing_player(app.button("Open as a run").click)
    app.press("ArrowRight")
    expect(app.narration).to_contain_text("That makes 4 cases")
