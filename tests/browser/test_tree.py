import random
import re

import networkx as nx
import pytest
from playwright.sync_api import expect

import kfvd
from benchmarks.browser import triangles_text
from tests.support import SHARED, needs_shared, ordinary

NAMES = [f"payment-service-worker-{i}" for i in range(6)]
TWO_TRIANGLES = "".join(f"{NAMES[v]} {NAMES[v - v % 3 + (v + 1) % 3]}\n" for v in range(6))
# The lines that can be read in full: within the panel, with no part cut or overlapped.
READABLE = """panel => [...panel.querySelectorAll(".line")].flatMap((line) => {
  const view = panel.querySelector("[role=tree]").getBoundingClientRect();
  const parts = [...line.querySelectorAll(":scope > :not(.ending), .ending > *")];
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const whole = boxes.every((box, i) =>
    box.top >= view.top - 1 && box.bottom <= view.bottom + 1 && box.right <= view.right + 1 &&
    box.left >= (boxes[i - 1]?.right ?? view.left) - 1 &&
    parseFloat(getComputedStyle(parts[i]).fontSize) >= 12);
  const name = line.querySelector(".name");
  return whole && name.scrollWidth <= name.clientWidth + 1
    ? [[line.dataset.path, [name.textContent, line.querySelector(".leaf")?.textContent]]] : [];
})"""


def as_text(graph):
    return "".join(f"{u} -> {v}\n" for u, v in graph.edges)


def readable(app):
    return dict(app.player.locator(".tree").evaluate(READABLE))


def assert_the_last_step_shows_the_whole_tree(app, graph):
    steps = list(kfvd.trace(graph))
    sizes = {step.path: f"size {len(step.deleted)}" for step in steps if step.kind == "leaf"}
    due = {
        ".".join(map(str, step.path)): [step.vertex, sizes.get(step.path)]
        for step in steps
        if step.kind == "enter" and (step.is_sink or step.path in sizes)
    }
    app.press("End")
    expect(app.player.locator(".tree .line")).to_have_count(len(due))
    app.rest()
    assert readable(app) == due
    expect(app.player.locator(".tree .leaf.best")).to_have_text(f"size {kfvd.solve(graph).size}")


@needs_shared
@pytest.mark.parametrize("name", ["shop-12.csv", "services-25.csv"])
def test_an_ordinary_upload_ends_on_its_whole_tree(visit, name):
    app = visit()
    app.upload(SHARED / "trees" / name)
    assert_the_last_step_shows_the_whole_tree(app, kfvd.read_graph(SHARED / "trees" / name))


def test_random_graphs_end_on_their_whole_trees(visit):
    app = visit()
    for seed, n in enumerate([12, 12, 18, 25, 25, 25]):
        text = as_text(ordinary(n, random.Random(seed)))
        app.paste(text)
        graph = nx.DiGraph(line.split(" -> ") for line in text.splitlines())
        assert_the_last_step_shows_the_whole_tree(app, graph)


def test_neither_the_pseudocode_nor_the_sets_scroll_at_any_step(visit):
    app = visit()
    app.paste(as_text(ordinary(25, random.Random(4))))
    overflows = """async (root) => {
      const found = [], {playback} = root.player;
      while (!playback.atEnd) {
        playback.step(1);
        do await new Promise(requestAnimationFrame); while (root.ariaBusy === "true");
        for (const part of root.querySelectorAll(".pseudocode ol, .sets"))
          if (part.scrollHeight > part.clientHeight) found.push(part.innerText);
      }
      return found;
    }"""
    assert app.player.evaluate(overflows) == []


def test_a_name_is_cut_only_where_the_room_is_lacking(visit):
    app = visit()
    app.paste(TWO_TRIANGLES)
    expect(app.page.locator("tbody .name")).to_have_text(NAMES)
    app.press("End")
    assert readable(app)["0"][0] == NAMES[0]
    app.page.get_by_role("separator", name="Room for the tree").focus()
    app.page.keyboard.press("Tab")
    app.page.keyboard.press("Shift+Tab")
    app.press("ArrowRight", 9)
    cut = app.player.locator(".tree .name").all_inner_texts()
    assert any("…" in name for name in cut)
    assert len(set(cut)) == len(NAMES)
    expect(app.line("0")).to_have_accessible_name(re.compile(f"Case 1: “{NAMES[0]}” sink"))


def test_a_long_list_scrolls_with_the_current_line_and_the_best_in_view(visit):
    app = visit()
    app.paste(as_text(nx.cycle_graph([f"v{i}" for i in range(50)], nx.DiGraph)))
    app.press("End")
    app.press("ArrowLeft")
    expect(app.player.locator(".line.current")).to_be_in_viewport(ratio=0.9)
    expect(app.player.locator(".pinned")).to_contain_text("★ best")
    app.player.locator(".pinned .name").click()
    expect(app.narration).to_contain_text("It is the first solution")
    expect(app.line("0")).to_be_in_viewport(ratio=0.9)


@pytest.mark.main_path
def test_pointing_at_a_line_paints_its_solution_until_the_next_step(visit):
    app = visit("?sample=all-rules")
    states = "({player}) => [...player.graph.look.states].join('')"
    app.press("End")
    answer = app.player.evaluate(states)
    app.line("1.1.0").locator(".name").hover()
    expect(app.player.locator(".graph")).to_contain_text("not the current step")
    pointed = app.player.evaluate(states)
    app.line("1.1.0.1").click()
    expect(app.narration).to_contain_text("this is a leaf")
    expect(app.player.locator(".graph")).not_to_contain_text("not the current step")
    assert answer != pointed == app.player.evaluate(states)


def test_the_keyboard_walks_folds_and_jumps(visit):
    app = visit()
    app.paste(triangles_text(2))
    app.press("End")
    tree = app.page.get_by_role("tree", name="The branch tree")
    app.button("Enlarge the tree").focus()
    app.page.keyboard.press("Tab")
    expect(tree).to_have_attribute("aria-activedescendant", "line-0.0")
    app.press("ArrowLeft", 2)
    expect(app.line("0")).to_have_attribute("aria-expanded", "false")
    expect(app.line("0")).to_have_accessible_name(re.compile("3 leaves, best 2, the best so far"))
    app.press("ArrowDown", 3)
    app.press("Enter")
    expect(app.player).to_have_attribute("data-step", re.compile(r"^1\.1:"))
