from playwright.sync_api import expect

from tests.browser.test_getting_a_graph_in import text_file

PLACE = """(element, v) => {
  const {network} = element, box = element.getBoundingClientRect();
  const {x, y} = network.canvasToDOM(network.getPosition(v));
  return [box.left + x, box.top + y];
}"""
FETCHED = (
    "performance.getEntriesByType('resource').some(({name}) => /vis-network|clash/.test(name))"
)


def place(app, *vertices):
    """Of a vertex in the clash graph, or the mean of several."""
    app.page.locator(".clash canvas").wait_for()
    places = [app.page.locator(".clash .network").evaluate(PLACE, v) for v in vertices]
    return [sum(axis) / len(vertices) for axis in zip(*places, strict=True)]


def test_clashes_are_explained_and_picked_by_pointer_and_by_keyboard(visit):
    app = visit(script="performance.setResourceTimingBufferSize(9999)")
    page, reply, caption = app.page, app.page.locator(".reply"), app.page.locator(".caption")
    app.upload(text_file("square.txt", "<i>a b\nb c\nc d\nd <i>a\n"))
    assert not page.evaluate(FETCHED)
    app.open_page("Solutions")
    app.tab("Clashes")
    page.mouse.move(*place(app, 0, 1))
    expect(caption).to_contain_text("if <i>a is a sink, its out-neighbour b is deleted")
    assert page.evaluate(FETCHED)
    page.mouse.click(*place(app, 2))
    expect(reply).to_contain_text("A cover, and its solution is minimal.")
    page.mouse.move(0, 0)
    page.get_by_label("Explain a clash").press("ArrowDown")
    page.keyboard.press("ArrowDown")
    expect(caption).to_contain_text("c reaches it by c → d → <i>a")
    app.button("b, ruled out").press("Enter")
    expect(reply).to_contain_text("b is ruled out.")
    app.button("Open three triangles").press("Enter")
    expect(app.facts).to_contain_text("9 vertices")
    expect(caption).to_contain_text("9 of 36")
    app.tab("Knots")  # a network that is taken away must fall silent
    expect(page.get_by_text("The members of a knot")).to_be_visible()


def test_a_student_who_finished_the_first_two_tasks_goes_on_to_build_a_clash_graph(visit):
    saved = """localStorage.setItem('kfvd tasks done', '["7 three", "7 more"]')"""
    app = visit("learn?lesson=7", script=saved, reduced_motion="reduce")
    expect(app.page.locator(".prompt")).to_contain_text("Build the clash graph")
    expect(app.page.locator(".steps .finished")).to_have_count(2)
    for vertex, reply in [(5, "With f as a sink"), (2, "2 more to find")]:
        app.page.mouse.click(*place(app, vertex))
        expect(app.page.locator(".reply")).to_contain_text(reply)
    app.page.mouse.move(*place(app, 2, 5, 5))
    expect(app.page.locator(".caption")).to_contain_text("c reaches it by c → e → f")
