import pytest
from hypothesis import given, settings

from kfvd.runs.beats import Level
from kfvd.runs.run import Run
from tests.runs.test_playback import walk
from tests.support import ask, digraphs, from_pairs, triangles


def marked(run, level, *breakpoints):
    ask(run, "open", level)
    return ask(run, "landmarks", level, breakpoints=list(breakpoints))


@pytest.mark.parametrize("level", [Level.LINES, Level.DECISIONS])
@given(graph=digraphs())
@settings(max_examples=40)
def test_each_leaf_and_each_stop_is_marked_at_its_step(level, graph):
    due, stops = [], []
    for frame in walk(Run(graph), level, 1):
        place = {"step": frame["step"], "key": frame["key"]}
        if frame["kind"] == "leaf":
            kind = "dead end" if "a dead end" in frame["text"] else "leaf"
            kind = "best" if frame["best"]["path"] == frame["path"] else kind
            due.append({**place, "kind": kind, "deleted": frame["deleted"]})
        if frame["kind"] == "enter" and len(frame["path"]) == 2:
            stops.append({**place, "kind": "breakpoint", "deleted": []})
    found = marked(Run(graph), level, {"kind": "depth", "value": 2})
    assert (found["landmarks"], found["note"]) == (due + stops, "")


def test_a_huge_run_marks_only_its_improvements_and_says_so():
    graph = from_pairs("01 02 12 20")
    graph.add_edges_from((u + 3, v + 3) for u, v in triangles(19).edges)
    found = marked(Run(graph), Level.DECISIONS)
    assert [(m["kind"], len(m["deleted"])) for m in found["landmarks"]] == [
        ("best", 21),
        ("best", 20),
    ]
    assert "too many leaves" in found["note"]
