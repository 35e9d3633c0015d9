import re
from itertools import chain, combinations

import pytest
from hypothesis import given, settings

import kfvd
from kfvd.core.bitset import members
from kfvd.core.instance import Instance
from kfvd.rules.paper import PAPER
from kfvd.runs.beats import Level
from kfvd.runs.timeline import Timeline
from kfvd.samples import samples
from kfvd.teaching.exercises import exercise
from kfvd.teaching.questions import options, questions
from tests.support import digraphs, from_pairs, paper_tree


def asked_at(graph):
    timeline = Timeline(paper_tree(Instance.of(graph)))
    return questions(timeline.decision_at(timeline.tree.root))[-1]


@given(digraphs(5))
@settings(max_examples=40)
def test_every_question_has_a_right_answer_and_every_answer_a_reason(graph):
    timeline = Timeline(paper_tree(Instance.of(graph)))
    subsets = [list(c) for c in chain.from_iterable(combinations(graph, k) for k in range(6))]
    possible = {
        "option": list(options(PAPER)),
        "vertex": [[v] for v in graph],
        "vertices": subsets,
        "number": [quarters / 4 for quarters in range(21)],
    }
    for place in timeline.forward(timeline.start, Level.DECISIONS):
        for question in questions(place)[-1]:
            marks = [question.mark(answer) for answer in possible[question.form]]
            right = sum(mark["right"] for mark in marks)
            assert right == 1 or (right > 1 and question.form in ("option", "vertex"))
            assert all(mark["text"].endswith(".") and "  " not in mark["text"] for mark in marks)


def test_any_choice_that_the_paper_allows_is_right():
    _, vertex, *_, psi = asked_at(samples()["all-rules"].load())
    choices = []
    kfvd.trace(
        samples()["all-rules"].load(), policy=lambda offered: choices.extend(offered) or offered[0]
    )
    assert [v for v in range(7) if vertex.mark([v])["right"]] == sorted(
        int(c.vertex) for c in choices
    )
    assert psi.mark(7)["right"]


def test_a_wrong_vertex_is_explained_and_shown():
    # With 0 a sink, 1 is deleted, and that is the only way from 3 to 0.
    graph = from_pairs("01 12 20 13 31")
    for v in (1, 2, 3):
        graph.nodes[v]["phi"] = 0.25
    mark = asked_at(graph)[2].mark([0, 1, 2, 3])
    assert mark["text"].startswith("@3 reaches @0 only through @1, which is deleted.")
    assert (mark["look"]["tags"]["wrong"], mark["look"]["litArcs"]) == (
        [3],
        [(3, 1), (1, 2), (2, 0)],
    )


def test_no_marking_gives_a_later_answer_away():
    branchings = 0
    for seed in ["1417", *map(str, range(150))]:
        timeline = Timeline(paper_tree(Instance.of(exercise(seed))))
        for place in timeline.forward(timeline.start, Level.BRANCHINGS):
            if place.is_end:
                break
            branchings += 1
            _, instance, (rule, vertex, r, *_) = questions(place)
            x, everyone = r.about, list(members(instance.alive))
            assert (rule.about, vertex.about, "@" in rule.prompt + vertex.prompt) == (None, None, 0)
            for marking in map(rule.mark, options(PAPER)):
                # Who is undecided can be seen on the graph.
                text = re.sub(r"Rule 1 waits [^.]*", "", marking["text"])
                assert not re.search(r"\d", re.sub(r"Rule \d|S\d|3\.75", "", text)), text
                assert not any(marking["look"].values())
            for marking in (vertex.mark([v]) for v in everyone):
                assert not re.search(rf"ψ\(@{x}\)|R[⁺⁻(]", marking["text"]), marking["text"]
                assert "sets" not in marking["look"]
            for marking in (r.mark([v]) for v in everyone):
                assert not re.search("ψ|R⁺|semi", marking["text"])
                sets = marking["look"]["sets"]
                assert sets["rPlus"] == sets["rPlusOutside"] == []
    assert branchings > 300


def test_a_seed_always_gives_the_same_exercise():
    assert " ".join(u + v for u, v in exercise("monday").edges) == "ad af bc ca cb cd da ed fa"


@pytest.mark.parametrize("seed", ["1", "2", ""])
def test_exercises_differ_and_use_two_subroutines(seed):
    graph = exercise(seed)
    assert set(graph.edges) != set(exercise("monday").edges)
    assert len({step.rule for step in kfvd.trace(graph) if step.kind == "branch"}) > 1
