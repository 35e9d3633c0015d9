import pytest
from playwright.sync_api import expect


def lab(visit, tab, address=""):
    app = visit(address)
    app.open_page("Lab")
    app.click(f"{tab}:")
    return app


def test_growth_of_triangles_and_one_member_in_the_stepper(visit):
    app = lab(visit, "Growth")
    expect(app.page.locator(".js-plotly-plot")).to_contain_text("leaves: fitted base 1.4422")
    expect(app.page.locator(".js-plotly-plot")).to_contain_text("g(n), the most minimal solutions")
    assert app.download("CSV").read_text().endswith("60,5230176601,3486784401,3486784401\n")
    app.click("Step through it")
    expect(app.player).to_contain_text("27 leaves in all")


def test_a_gadget_is_counted_while_it_is_drawn(visit):
    app = lab(visit, "Gadget", "?sample=triangle")
    expect(app.page.get_by_text("Level with g(3) = 3")).to_be_visible()
    x, y = app.vertex("0", "editor")
    app.page.mouse.click(x + 200, y)
    expect(app.page.get_by_text("Below g(4) = 4")).to_be_visible()
    app.choose("naive", "Algorithm")
    expect(app.page.get_by_text("Its tree has 7 nodes and 4 leaves")).to_be_visible()
    app.click("Step through it")
    expect(app.player).to_contain_text("4 leaves in all")


def test_weights_respond_and_a_vector_leads_to_its_node(visit):
    app = lab(visit, "Weights", "?sample=four-way")
    row = app.page.get_by_role("row", name="worst number observed")
    expect(row.get_by_text("1.4860")).to_have_count(2)
    app.page.get_by_role("slider", name="Threshold").press("Home")
    expect(row.get_by_text("1.4860")).to_have_count(1)
    app.tab("Your rules")
    app.tab("Vectors")
    app.click("Go to a node")
    expect(app.narration).to_contain_text("That makes 4 cases")


def test_a_stopped_hunt_keeps_its_best(visit):
    app = lab(visit, "Hunt")
    app.button("Start").click()
    expect(app.page.get_by_text("12. That is level with g(7) = 12.")).to_be_visible()
    app.click("Stop and keep")
    expect(app.page.get_by_text("Finished, after")).to_contain_text(
        "12. That is level with g(7) = 12."
    )
    app.click("Step through it")
    expect(app.facts).to_contain_text("7 vertices")
    app.settle()


@pytest.mark.parametrize("behind", ["poll", "picture"])
def test_a_request_behind_the_click_does_not_undo_a_move_to_the_stepper(visit, behind):
    app, held = lab(visit, "Hunt"), []
    if behind == "picture":
        app.page.route("**/picture.js", lambda route: held.append(route))
    app.page.get_by_role("slider", name="Seconds").press("End")  # its end would move on too
    app.button("Start").click()
    app.page.get_by_text("12. That is level with g(7) = 12.").wait_for()
    if behind == "picture":
        app.click("Stop and keep")
        app.page.get_by_text("Finished, after").wait_for()
    app.page.evaluate(
        """() => { // a connection slower than the polling
          const send = WebSocket.prototype.send;
          WebSocket.prototype.send = function (data) {
            setTimeout(send.bind(this), 600, data.slice());
          };
        }"""
    )
    app.click("Step through it")
    app.page.wait_for_timeout(200)
    for route in held:
        route.continue_()
    app.settle()
    expect(app.facts).to_contain_text("7 vertices")


def test_the_gallery_opens_an_extremal_digraph_in_the_player(visit):
    app = visit("lab")
    app.click("Gallery:")
    expect(app.page.get_by_text("All 882,033,440 digraphs on 7 vertices")).to_be_visible()
    app.click("Step through it")
    app.settle()
    expect(app.facts).to_contain_text("7 vertices")
