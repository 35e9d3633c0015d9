from playwright.sync_api import expect

from tests.browser.test_getting_a_graph_in import text_file


def test_from_two_sides_to_the_cheapest_victim(visit):
    app = visit("?sample=triangle")
    page = app.page
    app.paste("P1 -> tape\ntape -> P2\nP2 -> disk\ndisk -> P1")
    app.replacing_player(lambda: app.click("Yes, protect them"))
    app.press("End")
    expect(page.locator(".sheet .leaf.struck")).to_have_text(["size 1"] * 2)

    app.click("Costs")
    page.get_by_role("button", name="Apply").wait_for()
    costs = text_file("costs.csv", "P1,0.1\nP2,0.2\n")
    app.replacing_player(lambda: page.locator(":visible input[type=file]").set_input_files(costs))
    expect(app.facts).to_contain_text("least cost 0.1")
    expect(page.locator(".sheet .leaf.best")).to_have_text("cost 0.1")

    app.click("Edit")
    page.locator(".editor canvas").wait_for()
    page.mouse.click(*app.vertex("P1", "editor"))
    cost = page.locator(".editor").get_by_label("Cost")
    cost.fill("-3")
    cost.press("Enter")
    expect(page.locator(".editor .status")).to_contain_text("A cost is a positive number")
    cost.fill("7")
    cost.press("Enter")
    expect(app.facts).to_contain_text("least cost 0.2")
    for name, left in (("P2", "least cost 7"), ("P1", "no solution")):
        page.mouse.click(*app.vertex(name, "editor"))
        app.button("Protected").click()
        expect(app.facts).to_contain_text(left)

    app.click("Done")
    app.press("End")
    expect(app.narration).to_contain_text("So there is no solution.")
    expect(page.locator(".sheet .leaf:not(.struck)")).to_have_count(0)
    app.open_page("Solutions")
    expect(page.get_by_text("There is no solution. Each vertex in the knot")).to_be_visible()
