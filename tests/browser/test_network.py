from playwright.sync_api import expect

from tests.browser.test_getting_a_graph_in import text_file

NAME = "</script><img src=x onerror=alert(1)>"
PLACE = "(main) => main.network.canvasToDOM(main.network.getPosition(0))"


def first_vertex(main):
    expect(main).not_to_have_attribute("aria-busy", "true")
    box, place = main.bounding_box(), main.evaluate(PLACE)
    return box["x"] + place["x"], box["y"] + place["y"]


def test_a_network_outlasts_a_rerun_and_works_from_a_file(visit, tmp_path):
    app = visit(color_scheme="dark")
    app.upload(text_file("g.dot", f'digraph {{ "{NAME}" -> "007" -> 7 -> "{NAME}" }}'))
    app.open_page("Solutions")
    app.tab("Network")
    frame = app.page.frame_locator("iframe")
    expect(frame.locator("body")).to_have_attribute("data-theme", "dark")
    frame.get_by_label("Physics").uncheck()
    x, y = first_vertex(frame.locator("main"))
    app.drag((x, y), (x + 90, y + 40))
    dragged = first_vertex(frame.locator("main"))
    assert dragged[0] > x + 40

    app.click("Download")  # a rerun
    app.page.get_by_text("Save the graph").wait_for()
    app.page.keyboard.press("Escape")
    assert first_vertex(frame.locator("main")) == dragged

    saved = tmp_path / "network.html"
    saved.write_bytes(app.download("Save this network").read_bytes())
    page, requests = visit(None, offline=True).page, []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(saved.as_uri())
    expect(page.locator("body")).to_have_attribute("data-theme", "light")
    page.mouse.move(*first_vertex(page.locator("main")), steps=2)
    expect(page.locator(".vis-tooltip")).to_contain_text(NAME)
    assert requests == [saved.as_uri()]
