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
    for key in ("Tab", *["ArrowLeft"] * 6):
        keys.press(key)
    expect(app.page.locator(".equation")).to_contain_text("1.3608")
    for key in ("Tab", "Enter"):
        keys.press(key)
    expect(app.page.get_by_role("heading", name="Why ¼")).to_be_focused()
    expect(prompt).to_contain_text("Raise the threshold")
    for key in ("Tab", "Tab", "ArrowRight", "Enter"):
        keys.press(key)
    expect(app.page.locator(".curves")).to_contain_text("S3 (3, 2, 3) 1.5214")
    for key in ("Tab", "End"):
        keys.press(key)
    expect(reply).to_contain_text("S1 is the worst")
    app.button("Practice").click()
    app.page.wait_for_url("**/learn?lesson=8*")
    for number, heading in [(11, "Why ¼"), (6, "How large can the tree get?")]:
        app.page.go_back()
        expect(app.page.get_by_role("heading", name=heading)).to_be_visible()
        app.page.wait_for_url(f"**/learn?lesson={number}*")
    app.page.go_forward()
    expect(app.page.get_by_role("heading", name="Why ¼")).to_be_visible()


def test_a_hint_leads_to_show_me_which_a_move_of_ones_own_stops(visit):
    app = visit("learn?lesson=3", reduced_motion="reduce")
    prompt, reply = parts(app)
    keys = app.page.keyboard
    expect(prompt).to_contain_text("must be deleted")
    expect(app.page.get_by_role("heading", name="What one sink settles")).to_be_focused()
    for _ in range(3):
        keys.press("Tab")
    expect(app.button("x")).to_be_focused()
    app.button("Hint").press("Enter")
    expect(app.page.locator(".lesson .hint")).to_contain_text("Follow each arrow")
    keys.press("Enter")
    expect(reply).to_contain_text("Done.")
    expect(app.button("Next task")).to_be_focused()
    keys.press("Enter")
    expect(prompt).to_contain_text("Now find")
    for name in ("Hint", "Show me", "g"):
        app.button(name).click()
    expect(reply).to_contain_text("Not quite.")
    for name in ("Show me", "Skip to the end"):
        app.button(name).click()
    expect(app.page.locator(".steps .finished")).to_have_count(2)


def test_names_and_sets_light_up_but_a_prompt_keeps_its_secret(visit):
    app = visit("learn?lesson=3", reduced_motion="reduce")
    prompt, _ = parts(app)

    def lit(target):
        target.hover()
        return app.page.locator(".kfvd.lesson").evaluate(
            "({lesson}) => lesson.panel.look.ripples?.[0].vertices.map((v) => lesson.names[v])"
        )

    assert lit(prompt.locator(".name")) == ["x"]
    assert lit(app.page.locator('.st-key-idea [data-named="R⁻(x)"]')) == [*"xcdf"]
    assert lit(app.button("Hint")) is None
    expect(prompt.locator("[data-named]")).to_have_count(0)
    for name in "ab":
        app.button(name).click()
    assert lit(prompt.locator("[data-named]")) == [*"ab"]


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
