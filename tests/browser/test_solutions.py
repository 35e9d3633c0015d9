import pytest
from playwright.sync_api import expect

from benchmarks.families import two_way
from tests.browser.test_getting_a_graph_in import draw_triangle, text_file


@pytest.mark.main_path
def test_a_minimal_solution_leads_to_its_leaf(visit):
    app = visit("?sample=all-rules")
    app.open_page("Solutions")
    expect(app.facts).to_contain_text("optimum 2")
    expect(app.page.get_by_text("A smallest solution deletes 2 vertices.")).to_be_visible()
    app.tab("All minimal")
    expect(app.page.get_by_text("5 minimal solutions: sets")).to_be_visible()
    assert len(app.download("Save all").read_text().splitlines()) == 1 + 5
    app.button("No. 2").click()
    expect(app.button("No. 2")).to_have_attribute("kind", "primary")
    app.click("Go to its leaf")
    expect(app.narration).to_contain_text("this is a leaf: deleting 1 and 5")


def test_try_your_own(visit):
    app = visit("?sample=deadlock")
    app.open_page("Solutions")
    app.tab("Try your own")
    app.page.get_by_text("Click vertices to delete them").wait_for()
    for name, verdict in [
        ("cache", "New: disk log"),
        ("disk", "but not minimal: cache can be put back"),
        ("cache", "A smallest solution, of size 1"),
    ]:
        app.page.mouse.click(*app.vertex(name, "picture"))
        expect(app.page.get_by_text(verdict)).to_be_visible()


def test_a_drawing_and_its_undo_outlast_a_page_switch(visit):
    app = visit()
    draw_triangle(app)
    expect(app.facts).to_contain_text("optimum 1")
    app.open_page("Solutions")
    app.page.get_by_text("A smallest solution deletes 1 vertex.").wait_for()
    app.open_page("Step through")
    app.button("Undo").click()
    expect(app.facts).to_contain_text("3 vertices · 2 arcs · 0 knots · optimum 0")


def test_a_hard_graph_steps_while_it_is_being_solved(visit):
    app = visit()
    app.upload(text_file("hard.txt", "".join(f"{u} {v}\n" for u, v in two_way(250, 16).edges)))
    app.press("ArrowRight", 3)
    expect(app.counter).to_contain_text("step 4")
    expect(app.facts).to_contain_text("solving…")
    app.choose("Sample: triangle")
    expect(app.facts).to_contain_text("3 vertices · 3 arcs · 1 knot · optimum 1")


def test_the_page_fits_the_screen_and_its_chosen_tab_is_legible_in_the_dark(visit):
    app = visit(color_scheme="dark")
    app.open_page("Solutions")
    app.page.locator(".kfvd.picture canvas").first.wait_for()
    main = app.page.get_by_test_id("stMain")
    expect(main).to_have_js_property("scrollHeight", main.evaluate("main => main.clientHeight"))
    text_colour = app.facts.evaluate("facts => getComputedStyle(facts).color")
    expect(app.page.get_by_role("radio", name="Smallest")).to_have_css("color", text_colour)
    app.tab("Knots")  # now with the pointer and the focus on it
    expect(app.page.get_by_text("A smallest solution deletes")).to_be_hidden()
    expect(app.page.get_by_role("radio", name="Knots")).to_have_css("color", text_colour)
