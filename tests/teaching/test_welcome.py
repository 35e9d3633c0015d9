import pytest

from kfvd.teaching.welcome import what_is_stuck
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
