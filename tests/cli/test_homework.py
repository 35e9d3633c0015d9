import json
import re

import pytest

from kfvd.teaching.exercises import exercise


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


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("-o x.html", "either FILE or --exercise"),
        ("FILE --exercise 1 -o x.html", "either FILE or --exercise"),
        ("--exercise 1 --reverse -o x.html", "reads no file"),
        ("FILE --predict -o x.svg", "must end in .html"),
        ("FILE --predict --at 0 -o x.html", "are for figures"),
        ("--exercise 1 --figure tree -o x.html", "are for figures"),
    ],
)
def test_flags_that_do_not_go_together(kfvd_command, tmp_path, monkeypatch, words, complaint):
    monkeypatch.chdir(tmp_path)
    status, _, error = kfvd_command(f"export {words}")
    assert (status, complaint in error, list(tmp_path.glob("x.*"))) == (2, True, [])
