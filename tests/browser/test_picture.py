import json

import pytest
from playwright.sync_api import expect

from benchmarks.browser import popover, triangles_text
from kfvd.cli import main


def graph(app, code):
    return app.player.evaluate(f"({{player: {{graph}}}}) => {code}")


def in_view(app, name):
    (x, y), box = app.vertex(name), app.page.locator(".graph .stage").bounding_box()
    return 0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"]


def redrawn(app):
    expect(app.page.locator(".panel.graph")).to_have_attribute("aria-busy", "false")


def test_a_dragged_vertex_stays_in_saves_links_and_figures_and_tidy_can_be_undone(visit):
    app = visit("?sample=square")
    app.press("ArrowRight", 2)
    before = graph(app, "graph.scene.nodes")
    x, y = app.vertex("1")
    app.drag((x, y), (x + 150, y + 40))
    redrawn(app)
    after = graph(app, "graph.scene.nodes")
    assert [a == b for a, b in zip(before, after, strict=True)] == [True, False, True, True]
    assert after[1]["x"] > before[1]["x"] + 50
    expect(app.counter).to_contain_text("step 3 of")
    for label in ("Tidy", "Undo tidy"):
        app.button(label).click()
        redrawn(app)
        assert (graph(app, "graph.scene.nodes") == after) == (label == "Undo tidy")
    app.page.wait_for_url("**/?g=*")
    linked = visit(app.page.url)
    linked.settle()
    assert graph(linked, "graph.scene.nodes") == after
    app.page.bring_to_front()
    popover(app.page, "Share")
    assert f'cx="{after[1]["x"]:.1f}"' in app.download("Save the figure").read_text()
    app.page.keyboard.press("Escape")
    app.click("Download")
    assert json.loads(app.download().read_text())["nodes"][1]["x"] == after[1]["x"]


def test_the_view_follows_the_step_until_it_is_panned_and_finds_names(visit):
    app = visit()
    app.paste(triangles_text(100))
    app.press("ArrowRight", 61)
    expect(app.narration).to_contain_text("Unless a30 is a sink")
    assert [in_view(app, name) for name in ("a30", "c30", "a99")] == [True, True, False]
    assert graph(app, "graph.camera.scale") > 0.7
    expect(app.page.locator(".overview")).to_be_visible()
    box = app.page.locator(".graph .stage").bounding_box()
    app.drag((box["x"] + 2, box["y"] + 2), (box["x"] + 60, box["y"] + 60))
    held = graph(app, "graph.camera")
    app.press("ArrowRight", 10)
    assert graph(app, "graph.camera") == held
    app.page.get_by_label("Find a vertex").fill("B99")
    app.page.keyboard.press("Enter")
    expect(app.page.locator(".sets")).to_contain_text("Sets ofb99")
    assert in_view(app, "b99")


@pytest.mark.parametrize("exported", [False, True])
def test_past_the_drawing_limit_the_steps_surroundings_are_drawn(visit, exported, tmp_path):
    (file := tmp_path / "g.txt").write_text(triangles_text(700))
    if exported:
        main(["export", str(file), "-o", str(tmp_path / "run.html")])
    app = visit((tmp_path / "run.html").as_uri() if exported else "")
    if not exported:
        app.upload(file)
    app.press("ArrowRight", 3)
    app.page.wait_for_function(
        "root => root.player.graph.nodes.has(3)", arg=app.player.element_handle()
    )
    expect(app.page.locator(".panel.graph")).to_contain_text("of 2,100 vertices")
    assert all(in_view(app, name) for name in ("a1", "b1", "c1"))


def test_a_step_is_acted_out_in_order_and_the_next_key_cuts_it_short(visit):
    app = visit("?sample=square", reduced_motion="no-preference")
    app.press("ArrowRight")
    # The clock is ours, so that a slow machine sees what a quick one does.
    seen = app.player.evaluate(
        """({player}) => {
          let now = performance.now();
          performance.now = () => now;
          const press = () => { now += 500; player.controls.step(1); player.render() };
          const watch = (ms) => {
            const seen = new Set();
            for (const end = now + ms; now < end; now += 20) {
              player.panel.director.tick();
              seen.add([...player.graph.look.states].join(""));
            }
            return [...seen];
          };
          press();
          const whole = watch(3000);
          press(), press();
          const backtracking = watch(3000);
          player.controls.step(-3), player.render(), press(), now -= 400, press();
          return [whole, backtracking, watch(20)];
        }"""
    )
    assert seen == [["uuuu", "kuuu", "kduu", "kdus", "kdss"], ["kdss", "uuuu", "muuu"], ["kdss"]]


def test_one_set_is_painted_on_request_and_reduced_motion_is_still(visit):
    app = visit("?sample=square")
    app.press("ArrowRight", 2)
    assert graph(app, "[graph.look.states, graph.look.marks]") == [
        "kdss",
        {"nPlus": [1], "rMinus": [0, 2, 3]},
    ]
    app.button("Paint R⁺").click()
    assert graph(app, "graph.look.marks") == {"rPlus": [0, 1, 2]}
