import re

import pytest
from hypothesis import given, settings

from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance
from kfvd.rules.paper import PAPER
from kfvd.runs.beats import Level, beats, step_counts
from kfvd.runs.run import Run
from kfvd.runs.subtree_counts import SubtreeCounter
from tests.support import ask, digraphs, from_pairs, minimal_by_brute_force, paper_tree, triangles


def tree_of(graph):
    return paper_tree(Instance.start(Digraph.of(graph)))


def frames_of(reply):
    return [{**frame, "table": reply["tables"][frame["table"]]} for frame in reply["frames"]]


def jump(run, level, **target):
    reply = ask(run, "jump", level, **target)
    return frames_of(reply)[reply["index"]]


def walk(run, level, direction):
    frames = [jump(run, level, key=":0" if direction > 0 else "end")]
    while more := frames_of(ask(run, "extend", level, direction=direction, key=frames[-1]["key"])):
        frames += more
    return frames


@pytest.mark.parametrize("level", Level)
@given(graph=digraphs())
@settings(max_examples=30)
def test_stepping_either_way_and_jumping_show_the_same(level, graph):
    run = Run(graph)
    frames = walk(run, level, 1)
    assert [frame["step"] for frame in frames] == list(range(len(frames)))
    assert walk(Run(graph), level, -1) == frames[::-1]
    for frame in frames[::3]:
        assert jump(Run(graph), level, key=frame["key"]) == frame
        assert jump(run, level, step=frame["step"]) == frame
    assert len(frames[-1]["deleted"]) == len(minimal_by_brute_force(graph)[0])


@given(digraphs())
@settings(max_examples=50)
def test_frames_are_consistent(graph):
    best = None
    for frame in walk(Run(graph), Level.LINES, 1):
        states = frame["states"]
        assert [v for v in graph if states[v] == "d"] == frame["deleted"]
        assert float(frame["potential"]) == states.count("u") + states.count("m") / 4
        assert set(frame["lines"]) <= {line.id for line in PAPER.pseudocode}
        assert not re.search(r"None|  | \.|\(\)", frame["text"]), frame["text"]
        if frame["kind"] == "leaf" and (best is None or len(frame["deleted"]) < len(best)):
            best = frame["deleted"]
        assert (frame["best"] and frame["best"]["deleted"]) == best


@given(digraphs())
def test_step_counts_agree_with_the_beats(graph):
    for node in tree_of(graph).walk():
        shown = [sum(beat.shown_at(level) for beat in beats(node)) for level in Level]
        assert list(step_counts(node)) == shown


def test_the_sets_that_a_rule_uses_are_tagged():
    frame = jump(Run(triangles(1)), Level.DECISIONS, path=[])
    assert frame["tags"] == {"x": [0], "y": [1], "Bₓ": [1, 2]}
    assert (frame["focus"]["nPlus"], frame["focus"]["rMinus"]) == ([1], [0, 2])


def test_repeating_instances_are_counted_once():
    assert SubtreeCounter(tree_of(triangles(20))).advance(Deadline()).leaves == 3**20


def test_counting_is_right_when_memory_runs_short():
    graph = from_pairs("01 02 10 12 21 25 34 36 43 45 52 53 54 65")
    cramped = SubtreeCounter(tree_of(graph))
    cramped._capacity = 2
    assert cramped.advance(Deadline()) == SubtreeCounter(tree_of(graph)).advance(Deadline())


def test_a_jump_to_an_uncounted_end_says_that_it_fell_short(monkeypatch):
    monkeypatch.setattr("kfvd.runs.run._COUNT_SLICE_SECONDS", 0)
    reply = ask(Run(triangles(3)), "jump", key="end")
    assert (reply["short"], reply["totals"]["size"]) == (True, None)


def test_a_path_that_leaves_the_tree_is_explained():
    reply = ask(Run(triangles(1)), "jump", path=[3])
    assert (
        reply["error"] == "there is no node 3: the root has 3 cases, which a path writes as 0 to 2"
    )


@given(digraphs(9))
@settings(max_examples=40)
def test_a_set_said_the_short_way_is_the_same_set(graph):
    for frame in walk(Run(graph), Level.DECISIONS, 1):
        rows = frame["table"]["rows"]
        for row in rows:
            for name, (words, but) in row["briefly"].items():
                whole = {r["vertex"] for r in rows if "undecided" not in words or r["undecided"]}
                assert whole - set(but) == set(row[name])
                assert words.endswith("but") == bool(but)
