import json
import random
import zipfile

from playwright.sync_api import expect

from benchmarks.browser import popover
from kfvd.export.homework import Homework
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
            for answer in [*answers_to(question, posed), None]:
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
    expect(player.locator(".unkept")).to_be_visible()
    player.get_by_label("Your name").fill("A B")
    with site.expect_download():
        player.get_by_role("button", name="Hand in").click()
    requests, expected = zip(*every_marking(exercise("1417")), strict=True)
    ask = "({player}, requests) => Promise.all(requests.map(player.playback.host.ask))"
    marked = [{**reply, "totals": None} for reply in player.evaluate(ask, list(requests))]
    assert marked == json.loads(json.dumps([{**reply, "totals": None} for reply in expected]))


def test_first_answers_outlast_a_reload_a_look_and_another_round(visit, tmp_path):
    task = tmp_path / "task.html"
    task.write_text(Homework.of("task", Run(exercise("week3")), 4).page_for(), encoding="utf-8")
    app = visit(None, locale="en").open_hosted(task)
    page, tally = app.page, app.page.locator(".tally")

    def handed_in():
        hand_in = json.loads(app.download("Hand in").read_bytes())
        return hand_in["student"]["name"], [given["answer"] for given in hand_in["answers"]]

    app.click("Hand in")
    expect(page.get_by_label("Your name")).to_be_focused()
    page.keyboard.type("A B")
    assert handed_in() == ("A B", [])
    page.locator("h1").click()
    app.press("Enter")
    app.button("Rule 2").click()
    app.button("Continue").click()
    app.button("Next").click()
    app.button("Show answer").click()
    expect(page.locator(".question")).to_contain_text("counts as a miss. S1 applies")
    page.reload()
    expect(tally).to_have_text("1 of 2 right2 questions left")
    app.press("Enter")
    page.locator(".answers").get_by_text("e", exact=True).click()
    for name in ("Predict", "Show them all", "Last step", "Predict", "Start"):
        app.button(name).click()
    expect(tally).to_have_text("2 of 4 right")
    while not app.button("Practise again").is_visible():
        app.press("ArrowRight")
    for name in ("Practise again", "Start", "S4"):
        app.button(name).click()
    expect(page.locator(".question")).to_contain_text("Not quite")
    assert handed_in() == ("A B", ["Rule 2", None, ["e"], None])


def test_the_app_keeps_a_score_and_sets_homework_for_a_roster(visit):
    app = visit("?sample=triangle")
    for name in ("Predict", "Start", "S3", "Continue", "Predict", "Predict"):
        app.button(name).click()
    expect(app.page.locator(".score")).to_have_text("1 of 4 right")
    app.page.wait_for_function("sessionStorage['kfvd predicting'].length > 9")
    app.page.reload()
    expect(app.page.locator(".score")).to_have_text("1 of 4 right")
    popover(app.page, "Share")
    app.page.get_by_role("tab", name="Homework").click()
    app.click("Roster and questions")
    roster = {"name": "r.csv", "mimeType": "text/csv", "buffer": b"name\nA B\nA B\n"}
    dialog = app.page.get_by_role("dialog").filter(has_text="Canvas")
    dialog.locator("input[type=file]").set_input_files(roster)
    expect(dialog.frame_locator("iframe").locator(".student")).to_have_text("A B")
    app.click("Make 2 pages")
    assert zipfile.ZipFile(app.download("Save the zip")).namelist() == ["a-b.html", "a-b-2.html"]
