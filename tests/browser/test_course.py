import pytest
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}


def parts(app):
    return app.page.locator(".prompt"), app.page.locator(".reply")


@pytest.mark.main_path
def test_a_lesson_is_done_by_touch_and_its_progress_is_kept(visit):
    app = visit("learn", reduced_motion="reduce", **PHONE)
    prompt, reply = parts(app)

    def tap(*names):
        for name in names:
            app.page.locator(".lesson .stage").scroll_into_view_if_needed()
            app.page.touchscreen.tap(*app.vertex(name, "lesson"))
            expect(app.page.locator(".kfvd.lesson")).to_have_attribute("aria-busy", "false")

    expect(prompt).to_contain_text("The shaded group")
    tap("web")
    expect(reply).to_contain_text("Not quite. Deleting web does not touch the knot.")
    expect(reply).to_be_in_viewport()
    tap("disk")
    for words, names in [("makes a knot", "da"), ("breaks the knot", "cg")]:
        app.button("Next task").tap()
        expect(prompt).to_contain_text(words)
        tap(*names)
    app.button("Next: Sinks").tap()
    expect(app.page.get_by_role("heading", name="Choose who finishes first")).to_be_in_viewport()
    assert app.page.get_by_test_id("stMain").evaluate("e => e.scrollWidth <= e.clientWidth")
    app.page.evaluate("sessionStorage.clear()")
    app.page.goto(app.page.url.partition("?")[0])
    expect(app.button("Deadlock, done")).to_be_attached()
    expect(prompt).to_contain_text("make them sinks")


def test_the_keyboard_is_enough_and_back_retraces_the_lessons(visit):
    app = visit("learn?lesson=6", reduced_motion="reduce")
    prompt, reply = parts(app)
    keys = app.page.keyboard
    expect(app.page.locator(".katex").first).to_be_visible()
    expect(app.page.locator(".equation")).to_contain_text("1.4549")
    app.page.get_by_role("slider").first.focus()
    keys.press("Home")
    expect(reply).to_contain_text("Done.")
    for key in ("Tab", "Tab", "Enter"):
        keys.press(key)
    expect(prompt).to_contain_text("add up to 4.5")
    for key in ("Tab", "Tab", *["ArrowLeft"] * 6):
        keys.press(key)
    expect(app.page.locator(".equation")).to_contain_text("1.3608")
    for key in ("Tab", "Enter"):
        keys.press(key)
    expect(prompt).to_contain_text("three minimal solutions")
    for key in ("Tab", "Enter", "Tab", "Enter"):
        keys.press(key)
    expect(reply).to_contain_text("no knot")
    app.button("Practice").click()
    app.page.wait_for_url("**/learn?lesson=8*")
    for number, heading in [(7, "Beat the triangle"), (6, "How large can the tree get?")]:
        app.page.go_back()
        expect(app.page.get_by_role("heading", name=heading)).to_be_visible()
        app.page.wait_for_url(f"**/learn?lesson={number}*")
    app.page.go_forward()
    expect(app.page.get_by_role("heading", name="Beat the triangle")).to_be_visible()


def test_the_last_lesson_leads_to_an_exercise_that_a_link_repeats(visit):
    app = visit("learn?lesson=8")
    app.click("Start the exercise")
    expect(app.page.locator(".score")).to_contain_text("0 of 0 right")
    expect(app.page.get_by_role("button", name="Start", exact=True)).to_be_focused()
    app.page.wait_for_url("**/?exercise=*")
    expect(visit(app.page.url).facts).to_have_text(app.facts.inner_text())
    app.page.bring_to_front()
    app.open_page("Learn")
    expect(app.page.get_by_text("Be the algorithm")).to_be_visible()
