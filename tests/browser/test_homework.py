import json
import random

from playwright.sync_api import expect

from benchmarks.browser import popover
from kfvd.runs.beats import Level
from kfvd.runs.run import Run
from kfvd.teaching import quiz
from kfvd.teaching.exercises import exercise


def answers_to(question, posed):
    present = [v for v, state in enumerate(posed["states"]) if state in "um"]
    rng = random.Random(0)
    return {
        "option": [option["title"] for option in posed["options"]],
        "vertex": [[v] for v in present],
        "vertices": [rng.sample(present, rng.randint(0, len(present))) for _ in range(40)],
        "number": [quarters / 4 for quarters in range(28)],
    }[question["form"]]


def every_marking(graph):
    timeline = (run := Run(graph)).timeline
    for place in [timeline.start, *timeline.forward(timeline.start, Level.DECISIONS)]:
        posed = quiz.pose(run, {"at": place.key})
        for index, question in enumerate(posed["questions"]):
            for answer in answers_to(question, posed):
                request = {"at": place.key, "key": posed["key"], "index": index, "answer": answer}
                yield {"op": "mark", **request}, quiz.mark(run, request)


def finish_by_keyboard(page, player):
    """With the first answer on offer each time."""
    player.get_by_role("button", name="Start", exact=True).focus()
    while "Finished" not in player.locator(".narration").text_content():
        before = player.inner_html()
        if player.locator("input:focus").count():
            page.keyboard.type("3")
        elif player.locator(".question p:focus").count():
            for _ in range(player.locator(".question .symbol[tabindex='0']").count() + 1):
                page.keyboard.press("Tab")
            if player.locator("[data-form=vertices]").count():
                while not player.locator(".answers .primary:focus").count():
                    page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        for _ in range(200):
            if player.inner_html() != before:
                break
            page.wait_for_timeout(25)
        else:
            raise AssertionError(f"Enter did nothing at: {player.inner_text()}")
    return player.locator(".score").inner_text()


def test_saved_homework_marks_as_the_app_does_even_in_a_sandbox(visit, tmp_path):
    app = visit("?exercise=1417")
    finished = "localStorage.getItem('kfvd exercise finished')"
    app.page.evaluate("localStorage.removeItem('kfvd exercise finished')")
    score = finish_by_keyboard(app.page, app.player)
    assert app.page.evaluate(finished) == "true"
    popover(app.page, "Share")
    app.page.get_by_role("tab", name="Homework").click()
    task = tmp_path / "exercise-1417-task.html"
    task.write_bytes(app.download("Save the homework").read_bytes())
    snippet = app.page.get_by_test_id("stCode").filter(has_text="<iframe").text_content()
    (tmp_path / "course.html").write_text(snippet, encoding="utf-8")

    site = visit((tmp_path / "course.html").as_uri(), offline=True).page
    frame = site.frame_locator("iframe")
    expect(frame.locator("body > header")).to_contain_text("practice and not an exam")
    player = frame.locator(".player[data-step]")
    assert finish_by_keyboard(site, player) == score
    requests, expected = zip(*every_marking(exercise("1417")), strict=True)
    ask = "({player}, requests) => Promise.all(requests.map(player.playback.host.ask))"
    marked = [{**reply, "totals": None} for reply in player.evaluate(ask, list(requests))]
    assert marked == json.loads(json.dumps([{**reply, "totals": None} for reply in expected]))
