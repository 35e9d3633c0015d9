import json
import re

import pytest

from kfvd.export.homework import file_names
from kfvd.teaching.exercises import exercise
from kfvd.teaching.homework.hand_in import reopen


def recording(path):
    return json.loads(re.search('id="recording">(.*?)</script>', path.read_text("utf-8"))[1])


def test_an_exercise_is_the_seeds_graph_with_the_chosen_algorithms_questions(
    kfvd_command, tmp_path
):
    task = tmp_path / "task.html"
    status, _, notes = kfvd_command(f"export --exercise monday --algorithm naive -o {task}")
    assert (status, "practice and not an exam" in notes) == (0, True)
    held = recording(task)
    scene = held["stage"]["scene"]
    arcs = {(scene["names"][arc["from"]], scene["names"][arc["to"]]) for arc in scene["edges"]}
    assert arcs == set(exercise("monday").edges)
    assert "S1" not in [option["title"] for option in held["quizzes"][":0"]["quiz"]["options"]]


def test_a_page_holds_answers_only_if_asked(kfvd_command, tmp_path):
    task = tmp_path / "task.html"
    for flag in ("", "--predict"):
        assert kfvd_command(f"export FILE -o {task} {flag}")[0] == 0
        assert bool(recording(task)["quizzes"]) == bool(flag)


def prompts(path):
    """Those that the page asks, which its hand-in must give back."""
    held = recording(path)
    asked = [q["prompt"] for each in held["quizzes"].values() for q in each["quiz"]["questions"]]
    again = reopen(held["scorecard"]["handIn"]["exercise"]).asked
    assert [each.question.prompt for each in again] == asked
    return asked


def test_a_roster_gets_a_page_each_that_names_no_other_student(kfvd_command, tmp_path):
    roster, out = tmp_path / "roster.csv", tmp_path / "out"
    roster.write_text("name,id\n../</script>Qx,71\nZq,72\n")
    command = f"export --exercise w --roster {roster} --questions 7 -o {out}"
    assert kfvd_command(command)[0] == 0
    one, other = pages = sorted(out.iterdir())
    assert [page.name for page in pages] == ["script-qx-71.html", "zq-72.html"]
    assert [len(prompts(page)) for page in pages] == [7, 7]
    student = recording(one)["scorecard"]["handIn"]["student"]
    assert student == {"name": "../</script>Qx", "id": "71", "namesake": 0}
    assert '"Zq"' not in one.read_text("utf-8")
    before = other.read_bytes()
    other.unlink()
    roster.write_text("name,id\nZq,72\n")
    assert "already held 1 other page" in kfvd_command(command)[2]
    assert other.read_bytes() == before


def test_file_names_are_plain_and_distinct():
    names = ["A B", "a/b", "a-b-2", "..", "NUL", "\U00020000" * 200]
    *short, long = file_names({"name": name, "id": ""} for name in names)
    assert short == ["a-b.html", "a-b-2.html", "a-b-2-2.html", "student.html", "nul-2.html"]
    assert len(long.encode()) < 255


@pytest.mark.parametrize(("source", "questions"), [("FILE", 3), ("--exercise week3", 25)])
def test_so_many_questions_without_a_roster(kfvd_command, tmp_path, source, questions):
    task = tmp_path / "task.html"
    assert kfvd_command(f"export {source} --questions {questions} -o {task}")[0] == 0
    assert len(prompts(task)) == questions


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("-o x.html", "either FILE or --exercise"),
        ("FILE --exercise 1 -o x.html", "either FILE or --exercise"),
        ("--exercise 1 --reverse -o x.html", "reads no file"),
        ("FILE --predict -o x.svg", "must end in .html"),
        ("FILE --questions 3 -o x.svg", "must end in .html"),
        ("FILE --questions 999 -o x.html", "cannot ask 999"),
        ("FILE --roster r.csv -o x.html", "must name a folder"),
        ("--exercise 1 --roster r.csv -o x.d", "r.csv: cannot read"),
        ("FILE --predict --at 0 -o x.html", "are for figures"),
        ("--exercise 1 --figure tree -o x.html", "are for figures"),
    ],
)
def test_flags_that_do_not_go_together(kfvd_command, tmp_path, monkeypatch, words, complaint):
    monkeypatch.chdir(tmp_path)
    status, _, error = kfvd_command(f"export {words}")
    assert (status, complaint in error, list(tmp_path.glob("x.*"))) == (2, True, [])
