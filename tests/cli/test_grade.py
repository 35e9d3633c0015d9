import copy
import csv
import io
import json
import zipfile
from functools import cache
from pathlib import Path

import pytest

from benchmarks.grading import simulated
from kfvd.rules.settings import RunSettings
from kfvd.teaching.grading import collecting
from kfvd.teaching.homework.personal import Plan
from tests.support import ROOT

SAVED = ROOT / "tests/saved/hand-in-v1.json"


@pytest.fixture
def grade(kfvd_command, tmp_path, monkeypatch):
    """Of these files in a folder: the rows, and standard error."""
    monkeypatch.chdir(tmp_path)

    def run(files, words="", roster=None):
        Path("in").mkdir(exist_ok=True)
        for name, content in files.items():
            data = content if isinstance(content, bytes) else json.dumps(content).encode()
            Path("in", name).write_bytes(data)
        if roster:
            Path("roster.csv").write_text(roster, "utf-8")
        status, out, error = kfvd_command(
            f"grade in {words}{' --roster roster.csv' * bool(roster)}"
        )
        assert status == 0, error
        return list(csv.DictReader(io.StringIO(out))), error

    return run


def saved(name="Student A", id="1001", **exercise):
    hand_in = json.loads(SAVED.read_bytes())
    hand_in["student"] |= {"name": name, "id": id}
    hand_in["exercise"] |= exercise
    return hand_in


@cache
def plan():
    return Plan.of("week3", 6, RunSettings())


def personal(name, id="", namesake=0):
    return simulated(plan(), {"name": name, "id": id, "namesake": namesake}, slips=0)


def columns(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def test_the_saved_hand_in_grades_as_it_did(grade):
    rows, error = grade({"a.json": SAVED.read_bytes()}, "--mistakes m.csv")
    assert [list(row.values()) for row in rows] == [
        ["Student A", "1001", "9", "14", "12", "1", "graded", "", "a.json"]
    ]
    mistakes = csv.DictReader(io.StringIO(Path("m.csv").read_text("utf-8-sig")))
    assert columns(mistakes, "kind", "reason") == [
        ("psi", "too-low"),
        ("r", "itself"),
        ("rule", "does-not-apply"),
        ("rule", "looked"),
    ]
    assert "R(x): 1 of 3" in error


def test_a_score_in_the_file_is_not_trusted(grade):
    hand_in = saved() | {"right": 14, "score": 14}
    hand_in["answers"] = [answer | {"right": True} for answer in hand_in["answers"]]
    assert grade({"a.json": hand_in})[0][0]["right"] == "9"


def test_bad_files_are_named_and_the_rest_graded(grade):
    good = SAVED.read_bytes()
    bad = {
        "cut.json": (good[:200], "damaged or cut off"),
        "empty.json": (b"", "empty"),
        "essay.pdf": (b"%PDF-\xff\xfe", "no hand-in"),
        "deep.json": (b"[" * 100_000, "no hand-in"),
        "list.json": (b"[]", "no hand-in"),
        "page.html": (b"<!DOCTYPE html><p>", "a web page"),
        "huge.json": (good + b" " * collecting.MAX_BYTES, "too large"),
        "new.json": (saved() | {"version": 2}, "newer release"),
        "odd.json": (saved() | {"answers": 3}, "damaged"),
        "cut.zip": (zipped({"a": good})[:-30], "damaged or cut off"),
    }
    rows, error = grade({"a.json": good, **{name: data for name, (data, _) in bad.items()}})
    assert columns(rows, "right") == [("9",)]
    for name, (_, cause) in bad.items():
        assert any(name in line and cause in line for line in error.splitlines()), name


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ({"path": [], "kind": "rule", "answer": "S1"}, "one question twice"),
        ({"path": [7], "kind": "rule", "answer": "S1"}, "not asked"),
        ({"path": [1, 0, 0], "kind": "psi", "answer": ["a"]}, "is no answer"),
    ],
)
def test_answers_that_no_page_saves_get_no_grade(grade, answer, cause):
    (hand_in := saved())["answers"].append(answer)
    rows, error = grade({"a.json": hand_in})
    assert (columns(rows, "right", "status"), cause in error) == ([("", "not graded")], True)


def test_a_course_systems_zip(grade):
    members = {
        "A_1_assignsubmission_file_/hand-in.json": SAVED.read_bytes(),
        "../b.zip": zipped({"x.json": json.dumps(saved("Student B", "2"))}),
        "__MACOSX/._x": b"?",
        "big.json": bytes(2 * collecting.MAX_BYTES),
    }
    rows, error = grade({"all.zip": zipped(members)})
    assert columns(rows, "name", "right") == [("Student A", "9"), ("Student B", "9")]
    assert (error.count("left out"), "all.zip/big.json is left out" in error) == (1, True)


def test_a_roster_gives_the_order_the_ids_and_who_is_missing(grade):
    files = {
        "1.json": saved("one   STUDENT", ""),
        "2.json": saved("Twin", "4"),
        "3.json": saved("Twin", ""),
        "4.json": saved("Guest", "9"),
    }
    rows, error = grade(files, roster='name,id\nTwin,3\nTwin,4\n"Student, One",007\n')
    assert columns(rows, "name", "id", "right", "status") == [
        ("Twin", "3", "", "missing"),
        ("Twin", "4", "9", "graded"),
        ("Student, One", "007", "9", "graded"),
        ("Guest", "9", "9", "check"),
        ("Twin", "", "9", "check"),
    ]
    for words in ("Missing: Twin (3).", "Guest (9): Not on", "2 students of this name"):
        assert words in error


def test_of_two_hand_ins_the_fuller_counts_but_not_a_second_attempt(grade):
    early, again = saved("a", ""), saved("A", "")
    del early["answers"][2:]
    rows, error = grade({"1.json": early, "2.json": saved("A", "")})
    assert columns(rows, "right", "status", "file") == [("9", "check", "2.json")]
    assert "2 hand-ins: 1.json with 2 right and 2.json with 9 right. They agree" in error
    again["answers"][7]["answer"] = ["b", "c", "d"]
    rows, error = grade({"0.json": again})
    assert columns(rows, "right", "file") == [("9", "2.json")]
    assert ("0.json with 10 right" in error, "first answers differ" in error) == (True, True)


def test_another_exercise_or_graph_gets_no_grade(grade):
    turned, short = saved("D", "4"), saved("E", "5")
    turned["exercise"]["graph"]["arcs"].append(["f", "a"])
    del short["exercise"]["questions"][5:], short["answers"][5:]
    files = [saved("C", "3", seed="week2"), turned, short, saved("A", "1"), saved("B", "2")]
    rows, error = grade({f"{i}.json": file for i, file in enumerate(files)})
    assert [row["right"] for row in rows] == ["9", "9", "", "", ""]
    for words in ("another exercise: exercise `week2`", "another graph", "(5 questions"):
        assert words in error
    assert [row["right"] for row in grade({}, "--exercise week2")[0]] == ["", "", "9", "", ""]


def test_a_tie_between_exercises_is_pointed_out(grade):
    assert "As many students" in grade({"1": saved(), "2": saved("B", "2", seed="x")})[1]


def test_a_graph_is_held_against_its_seed(grade):
    (turned := saved())["exercise"]["graph"]["arcs"].append(["f", "a"])
    assert "another graph than its seed gives" in grade({"1": turned})[1]
    assert columns(grade({"2": saved("Student B", "2")})[0], "right") == [("",), ("9",)]


def test_a_copy_of_anothers_graph_gets_no_grade(grade):
    copied = copy.deepcopy(own := personal("Twin"))
    copied["student"]["name"] = "Zed"
    rows, error = grade({"1.json": copied, "2.json": own, "3.json": personal("Twin", namesake=1)})
    assert columns(rows, "name", "right") == [("Twin", "6"), ("Twin", "6"), ("Zed", "")]
    assert "another graph than the one drawn for this student" in error


def test_names_stay_text(grade):
    names = ["=1+1", "\t@SUM(A1)", "a;=1+1", 'b"\r\n-x', "c\x1b[2J", "Łódź"]
    files = {f"+{i}.json": saved(name, f"={i}") for i, name in enumerate(names)}
    rows, error = grade(files)
    assert sorted(columns(rows, "id", "name", "file")) == [
        (f"'={i}", name, f"'+{i}.json")
        for i, name in enumerate(["'=1+1", "'@SUM(A1)", "a;'=1+1", 'b" -x', r"c\x1b[2J", "Łódź"])
    ]
    assert "\x1b" not in error
    grade({}, "-o grades.csv")
    assert Path("grades.csv").read_bytes().startswith(b"\xef\xbb\xbfname,id,right,questions")


def test_nothing_to_grade_is_an_error(kfvd_command, tmp_path):
    for path, cause in ((tmp_path, "there is no hand-in"), (tmp_path / "x", "no folder or file")):
        status, out, error = kfvd_command(f"grade {path}")
        assert (status, out, cause in error) == (2, "", True)
