import csv
import io
from pathlib import Path

from playwright.sync_api import expect

from benchmarks.browser import popover
from benchmarks.grading import simulated
from kfvd.cli import main
from kfvd.rules.settings import RunSettings
from kfvd.teaching.homework.personal import Plan
from tests.support import ROOT


def give(app, answer):
    """Goes on to the next question and answers it. None looks at the answer."""
    answers = app.page.locator(".question .answers:not([data-form='']):visible")
    onward = app.page.locator(".onward:visible, .answers[data-form=''] button:visible")
    while answers.or_(onward).first.wait_for() or not answers.count():
        onward.click()
        app.settle()
    if isinstance(answer, float | int):
        answers.get_by_label("Your answer").fill(str(answer))
    words = {list: answer, str: [answer], type(None): ["Show answer"]}.get(type(answer), [])
    for word in words:
        answers.get_by_role("button", name=word, exact=True).click()
    if app.button("Check").count():
        app.button("Check").click()
    app.button("Continue").wait_for()


def test_the_whole_round_gives_the_grade_that_the_page_showed(visit, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("roster.csv").write_text("name,id\nStudent A,1\nStudent B,2\n")
    words = "export --exercise week3 --roster roster.csv --questions 9 -o pages"
    assert main(words.split()) == 0
    student = {"name": "Student A", "id": "1", "namesake": 0}
    planned = simulated(Plan.of("week3", 9, RunSettings()), student, slips=0.5)["answers"]
    answers = [*(given["answer"] for given in planned[:7]), None]
    app = visit(None, locale="en").open_hosted(tmp_path / "pages/student-a-1.html")
    for number, answer in enumerate(answers):
        if number == 4:
            app.page.reload()
            expect(app.page.locator(".score")).to_contain_text("of 4 right")
        give(app, answer)
    right, _, given, _ = app.page.locator(".score").inner_text().split()
    assert (0 < int(right) < 7, given) == (True, "8")
    Path("in").mkdir()
    Path("in/a.json").write_bytes(app.download("Hand in").read_bytes())
    capsys.readouterr()
    assert main(["grade", "in", "--roster", "roster.csv"]) == 0
    rows = list(csv.reader(io.StringIO(capsys.readouterr().out)))
    assert [row[:7] for row in rows[1:]] == [
        ["Student A", "1", right, "9", "7", "1", "graded"],
        ["Student B", "2", "", "9", "", "", "missing"],
    ]


def test_the_app_charts_the_mistakes_and_leads_to_the_step(visit):
    app = visit("?sample=square")
    app.settle()
    expect(app.page.get_by_role("link", name="Grade")).to_have_count(0)
    popover(app.page, "Share")
    app.page.get_by_role("tab", name="Homework").click()
    app.open_page("Grade the hand-ins")
    saved = (ROOT / "tests/saved/hand-in-v1.json").read_bytes().replace(b"Student A", b"<b>*A*")
    files = [
        {"name": name, "mimeType": "text/plain", "buffer": data}
        for name, data in (("a.json", saved), ("<i>.txt", b"hello"))
    ]
    app.page.get_by_text("a course system's zip").wait_for()
    app.page.locator("input[type=file]").first.set_input_files(files)
    assert "<b>*A*,1001,9,14" in app.download("Save the grade sheet").read_text("utf-8")
    expect(app.page.get_by_text("<i>.txt is left out")).to_be_attached()
    expect(app.page.get_by_text("<b>*A*")).to_be_attached()
    app.page.locator(".js-plotly-plot").nth(1).locator(".point").nth(1).click(force=True)
    expect(app.page.locator(".kfvd-example")).to_contain_text("b is in its own R")
    app.click("Show the step")
    expect(app.narration).to_contain_text("b is a sink")
    app.open_page("Grade")
    expect(app.page.get_by_text("Graded 1 of 1 student")).to_be_visible()
