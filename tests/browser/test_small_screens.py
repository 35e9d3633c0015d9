import pytest
from playwright.sync_api import expect

NAMES = [f"payment-service-worker-{i}" for i in range(7)]
RING = "".join(f"{u} {v}\n" for u, v in zip(NAMES, NAMES[1:] + NAMES[:1], strict=True))


def screen(width, height, touch=True):
    return {"viewport": {"width": width, "height": height}, "is_mobile": touch, "has_touch": touch}


def whole_box(app, selector):
    """Its place, once it is known to be on the screen with nothing cut off."""
    part = app.player.locator(selector)
    expect(part).to_be_in_viewport(ratio=0.99)
    assert part.evaluate("e => e.scrollHeight <= e.clientHeight && e.scrollWidth <= e.clientWidth")
    return part.bounding_box()


@pytest.mark.parametrize(
    ("width", "height", "touch", "presenting", "least_share"),
    [
        (390, 844, True, False, 0.45),
        (844, 390, True, False, 0.33),
        (1024, 768, False, True, 0.4),
        (1100, 720, False, False, 0.25),
    ],
)
def test_a_long_sentence_is_whole_and_moves_nothing(
    visit, width, height, touch, presenting, least_share
):
    app = visit(**screen(width, height, touch))
    app.paste(RING)
    if presenting:
        app.button("Present").click()
    app.press("ArrowRight")
    graph, transport = whole_box(app, ".graph"), whole_box(app, ".transport")
    assert graph["width"] * graph["height"] > least_share * width * height
    app.press("ArrowRight")
    assert len(app.narration.inner_text()) > 250
    whole_box(app, ".narration")
    assert (whole_box(app, ".graph"), whole_box(app, ".transport")) == (graph, transport)


def test_a_phone_shows_a_question_with_its_answers(visit):
    app = visit(**screen(390, 844))
    app.paste(RING)
    app.button("Predict").tap()
    app.press("ArrowRight")
    app.button("S1").tap()
    app.button("Continue").tap()
    expect(app.player.locator(".answers [data-vertex]")).to_have_count(len(NAMES))
    app.page.get_by_role("combobox", name="Graph").scroll_into_view_if_needed()
    for part in (".graph", ".transport", ".question"):
        whole_box(app, part)


def test_a_tap_opens_the_remark_and_the_next_tap_still_steps(visit):
    app = visit(**screen(390, 844))
    app.settle()
    remark = app.page.locator(".kfvd-remark")
    cut = remark.bounding_box()
    remark.tap()
    assert remark.bounding_box()["height"] > 2 * cut["height"]
    app.button("Forward").tap()
    expect(app.counter).to_have_text("step 2 of 15")


def test_a_swipe_over_the_tree_scrolls_the_page(visit):
    app = visit(**screen(390, 844))
    app.settle()
    tree = app.player.locator(".tree")
    tree.evaluate("e => e.scrollIntoView({block: 'end'})")
    expect(app.player.locator(".vertices")).not_to_be_in_viewport()
    finger = app.page.context.new_cdp_session(app.page)
    for kind, heights in [("Start", [820]), ("Move", [700]), ("Move", [400]), ("End", [])]:
        touches = [{"x": 30, "y": y} for y in heights]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    expect(app.player.locator(".vertices")).to_be_in_viewport()


def test_the_debugger_opens_in_view_on_a_phone(visit):
    app = visit(**screen(390, 844))
    app.button("Debug").tap()
    expect(app.player.locator(".debugger")).to_be_in_viewport(ratio=0.95)
