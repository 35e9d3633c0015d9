import pytest
from playwright.sync_api import expect

from benchmarks.browser import serving
from tests.support import KNOT_FIRST

NAME = "<b>mine.py"


@pytest.fixture(scope="module")
def started(browser, tmp_path_factory):
    (file := tmp_path_factory.mktemp("rules") / NAME).write_text(KNOT_FIRST)
    with serving("-m", "kfvd", "app", "--no-browser", "--algorithm", str(file), "--port") as server:
        yield server.url, file


@pytest.fixture
def own(started):
    started[1].write_text(KNOT_FIRST)
    return started


def test_a_saved_file_is_followed_at_the_same_step_and_its_link_names_it(visit, own):
    url, file = own
    app = visit(f"{url}/?sample=square")
    expect(app.page.locator(".algorithm")).to_have_text(NAME)
    app.press("d")
    app.button("Breakpoints").click()
    app.button("Add").click()
    app.press("c")
    expect(app.narration).to_contain_text("smallest knot is a sink. That makes 4 cases")
    app.rest()
    file.write_text(KNOT_FIRST.replace("in knot if", "in knot[:3] if"))
    expect(app.narration).to_contain_text("That makes 3 cases")
    expect(app.button("Remove Subroutine KF")).to_be_visible()
    app.button("What if").click()
    expect(app.page.locator(".debugger")).to_contain_text(f"{NAME}, before it was saved")
    file.write_text("def (")
    expect(app.error).to_contain_text(f"({NAME}, line 1)")
    expect(app.narration).to_contain_text("That makes 3 cases")
    elsewhere = visit("?" + app.page.url.partition("?")[2])
    expect(elsewhere.error).to_contain_text(f"needs the algorithm in the file {NAME}")
    expect(elsewhere.facts).to_contain_text("4 vertices")


def test_a_counterexample_opens_at_the_guilty_node(visit, own):
    url, file = own
    file.write_text(KNOT_FIRST.replace("in knot if", "in knot[:3] if"))
    app = visit(f"{url}/lab")
    app.click("Refute:")
    app.button("Start").click()
    app.click("Open it in the debugger")
    expect(app.narration).to_contain_text("is lost here")
    expect(app.page.locator(".debugger .result")).to_contain_text("Lost: 1")
    lost = app.player.evaluate("({player}) => player.panel.look.tags.lost")
    expect(app.narration.locator(".note .name")).to_have_text(list(map(str, lost)))


def test_another_algorithm_is_compared_and_stays_for_the_next_graph(visit):
    app = visit("?sample=triangle")
    app.press("d")
    app.button("What if").click()
    app.replacing_player(lambda: app.page.get_by_label("Algorithm").select_option("naive"))
    expect(app.page.locator(".pseudocode")).not_to_contain_text("S1")
    app.button("Show both trees").click()
    trees = app.page.locator(".two-trees")
    expect(trees).to_contain_text("They first part at the root")
    expect(trees.get_by_text("they part")).to_have_count(2)
    expect(trees.locator("header b")).to_have_text(["paper", "naive"])
    app.replacing_player(trees.locator(".leaf").first.click)
    expect(app.page.get_by_label("Algorithm")).to_have_value("paper")
    app.replacing_player(lambda: app.page.get_by_label("Algorithm").select_option("knot-first"))
    app.paste("a b\nb a")
    expect(app.page.locator(".algorithm")).to_have_text("knot-first")
    app.rest()
    app.page.reload()
    expect(app.page.locator(".algorithm")).to_have_text("knot-first")


def test_fewest_claims_has_its_own_table_and_the_paper_is_one_click_away(visit):
    app = visit("?sample=all-rules", viewport={"width": 1280, "height": 720})
    controls, menu = app.page.locator(".controls"), app.page.get_by_label("Algorithm")
    app.settle()
    height = controls.bounding_box()["height"]
    expect(app.button("Beside the paper")).to_have_count(0)
    app.replacing_player(lambda: menu.select_option("fewest-claims"))
    assert controls.bounding_box()["height"] == height
    expect(app.page.locator(".vertices thead")).to_have_text("vertexφcountclaimantsR")
    expect(app.page.locator(".pseudocode")).to_contain_text("not peer reviewed")
    expect(app.page.get_by_text("In the paper's run:")).to_be_visible()
    app.press("p")
    app.button("Beside the paper").click()
    trees = app.page.locator(".two-trees")
    expect(trees.locator("header b")).to_have_text(["paper", "fewest-claims"])
    app.replacing_player(trees.locator(".leaf").first.click)
    expect(menu).to_have_value("paper")
    expect(app.button("Present")).to_have_attribute("aria-pressed", "true")


@pytest.mark.main_path
def test_the_lab_compares_two_trees_and_a_click_steps_from_there(visit):
    app = visit("lab?sample=square")
    app.click("Compare:")
    app.page.locator(".two-trees section").last.locator(".leaf").first.click()
    expect(app.page.locator(".algorithm")).to_have_text("naive")
    expect(app.narration).to_contain_text("leaf")
