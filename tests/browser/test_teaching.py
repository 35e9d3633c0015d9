import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


@pytest.mark.main_path
def test_predict_hides_answers_explains_mistakes_and_counts_each_question_once(visit):
    app = visit("?sample=triangle")
    question, score = app.page.locator(".question"), app.page.locator(".score")

    def continued(verdict):
        expect(question).to_contain_text(verdict)
        app.page.keyboard.press("Enter")

    app.button("Predict").click()
    app.press("ArrowRight")
    expect(question).to_contain_text("Which rule applies next?")
    for spoiler in ("3.00", "of 9", "leaves", "optimum", "Watch for", "Potential along"):
        expect(app.page.get_by_text(spoiler).filter(visible=True)).to_have_count(0)
    assert app.tree_lines() == [""]
    app.button("S1").click()
    continued("Not quite. No ψ reaches 3.75.")
    expect(question).to_contain_text("Pick a vertex that S3 may branch on")
    app.page.mouse.click(*app.vertex("2"))
    continued("Right. The paper allows 0, 1 and 2; this run takes 0.")
    expect(question).to_contain_text("Pick the vertices of R(0)")
    for name in "01":
        app.page.mouse.click(*app.vertex(name))
    app.button("Check").click()
    continued("Not quite. 2 reaches 0 by 2 → 0.")
    app.page.get_by_label("Your answer").fill("12/4")
    app.page.keyboard.press("Enter")
    continued("Right.")
    expect(app.narration).to_contain_text("That makes 3 cases")
    app.press("ArrowLeft")
    app.press("ArrowRight")
    expect(app.counter).to_have_text("step 2")
    expect(score).to_have_text("2 of 4 right")


def test_type_grows_for_presenting(visit):
    app = visit()
    app.press("p")
    assert app.narration.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= 22


def test_drawing_by_touch_on_a_tablet(visit):
    app = visit(viewport={"width": 820, "height": 1180}, has_touch=True)
    app.click("Draw")
    app.page.get_by_text("Click anywhere").wait_for()
    ends = [(300, 600), (500, 600)]
    for point in ends:
        app.page.touchscreen.tap(*point)
    screen = app.page.context.new_cdp_session(app.page)
    for start, end in (ends, ends[::-1]):
        for kind, points in [
            ("Start", [start]),
            ("Move", [(400, 600)]),
            ("Move", [end]),
            ("End", []),
        ]:
            touches = [{"x": x, "y": y} for x, y in points]
            screen.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches}
            )
    expect(app.facts).to_contain_text("2 vertices · 2 arcs · 1 knot")


def test_drawing_by_keyboard(visit):
    app = visit()
    app.click("Draw")
    app.page.get_by_label("From vertex").focus()
    for tail, head in ("pq", "qp"):
        for key in (tail, "Tab", head, "Enter"):
            app.page.keyboard.press(key)
    expect(app.facts).to_contain_text("2 vertices · 2 arcs · 1 knot")
    for key in ("p", "Tab", "Tab", "Tab", "Enter", "Delete"):
        app.page.keyboard.press(key)
    expect(app.facts).to_contain_text("1 vertex · 0 arcs")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_components(visit, scheme):
    app = visit("?sample=four-way", color_scheme=scheme)
    found = []

    def audit():
        ours = "axe.run({fromShadowDom: ['[data-testid^=stBidi]', '.kfvd']})"
        response = app.page.evaluate(ours)
        assert any(rule["id"] == "button-name" for rule in response["passes"])
        serious = [v for v in response["violations"] if v["impact"] in ("serious", "critical")]
        found.extend((v["id"], node["html"][:90]) for v in serious for node in v["nodes"])

    app.settle()
    app.page.evaluate(Axe().axe_script)
    audit()
    app.press("ArrowRight", 10)
    app.press("d")
    for name in ("Node", "Breakpoints", "What if", "Symbols", "Close", "Predict", "Forward"):
        app.button(name).click()
        app.page.wait_for_timeout(400)
        audit()
    app.click("Edit")
    app.page.locator(".editor canvas").wait_for()
    audit()
    app.open_page("Solutions")
    app.page.locator(".picture canvas").first.wait_for()
    audit()
    app.open_page("Learn")
    app.button("web").click()
    app.page.get_by_text("Not quite").wait_for()
    audit()
    assert sorted(set(found)) == []
