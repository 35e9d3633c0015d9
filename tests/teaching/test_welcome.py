import pytest

from kfvd.runs.beats import Level
from kfvd.runs.run import Run
from kfvd.samples import samples
from kfvd.teaching.welcome import story, what_is_stuck
from tests.runs.claims import named
from tests.runs.test_playback import walk
from tests.support import from_pairs


@pytest.mark.parametrize(
    ("arcs", "ending"),
    [
        ("01 10", "in it."),
        ("01 10 20 30 34", "in it; @2 is stuck behind them."),  # 3 can go on once 4 has
        ("01 10 23 32", "in it; @2 and @3 are stuck too."),
    ],
)
def test_only_those_that_reach_no_sink_are_called_stuck(arcs, ending):
    text = what_is_stuck(from_pairs(arcs))
    assert text.startswith("@0 and @1 are stuck in a knot")
    assert text.endswith(ending)


def test_the_first_run_is_told_at_every_decision_with_the_runs_own_costs():
    graph = samples()["deadlock"].load()
    told, frames = story(graph), walk(Run(graph), Level.DECISIONS, 1)[1:]
    assert list(told) == [frame["key"] for frame in frames]
    for frame in frames:
        text = told[frame["key"]]["text"]
        assert text.isascii()
        if frame["kind"] == "leaf":
            assert f"costs {len(frame['deleted'])} deletion" in text
        if frame["kind"] in ("enter", "answer") and frame["deleted"]:
            assert f"delete {named(frame['deleted'])}," in text
