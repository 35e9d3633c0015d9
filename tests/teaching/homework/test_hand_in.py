import json

import msgspec
import pytest

from kfvd.core.errors import InputError
from kfvd.protocol.hand_in import HandIn
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.teaching.exercises import exercise
from kfvd.teaching.homework.hand_in import asked_in, blank, exercise_of, reopen
from tests.support import ROOT


def saved():
    return msgspec.json.decode((ROOT / "tests/saved/hand-in-v1.json").read_bytes(), type=HandIn)


def test_the_saved_hand_in_is_marked_as_it_was():
    hand_in = saved()
    asked = reopen(hand_in["exercise"]).asked
    answers = [given["answer"] for given in hand_in["answers"]]
    marks = "".join(
        "?" if answer is None else "-+"[each.mark(answer)["right"]]
        for each, answer in zip(asked, answers, strict=False)
    )
    assert (marks, len(asked)) == ("+++++?+-+--++", 14)


@pytest.mark.parametrize("algorithm", BUILT_IN.values(), ids=BUILT_IN)
def test_an_exercise_gives_its_questions_back(algorithm):
    graph = exercise("back")
    graph.nodes["a"]["phi"] = 0.25
    run = Run(graph, Bookmark(RunSettings("random", 2**70, (), algorithm)))
    asked = list(asked_in(run.timeline.tree))
    text = json.dumps(blank(exercise_of("", run, [a.name for a in asked]), None))
    again = reopen(msgspec.json.decode(text, type=HandIn)["exercise"]).asked
    assert asked
    assert [(a.place.key, a.question.prompt, a.question.solution) for a in again] == [
        (a.place.key, a.question.prompt, a.question.solution) for a in asked
    ]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"algorithm": "mine.py"}, "needs the algorithm"),
        ({"policySeed": "x"}, "no policy"),
        ({"questions": [{"path": [], "kind": "psi"}]}, "not in its run"),
        ({"questions": [{"path": [], "kind": "rule"}] * 2}, "twice"),
        ({"graph": {"vertices": [], "arcs": [("a", "b")], "semiDecided": []}}, "each of its"),
    ],
)
def test_an_exercise_that_could_not_have_been_set_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        reopen(saved()["exercise"] | change)


@pytest.mark.parametrize(("index", "answer"), [(1, "S9"), (2, []), (3, ["z"]), (4, "5")])
def test_what_no_page_could_have_answered_is_refused(index, answer):
    with pytest.raises(InputError, match="is no answer"):
        reopen(saved()["exercise"]).asked[index].mark(answer)
