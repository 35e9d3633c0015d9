"""What a run can be told to stop at."""

from collections.abc import Sequence

from kfvd.core.algorithm import UPDATE
from kfvd.core.bitset import VertexSet
from kfvd.core.deadline import Deadline
from kfvd.core.search import Node
from kfvd.protocol.debugger import Stop
from kfvd.runs.beats import Level, lit_lines, reductions_at
from kfvd.runs.debugging.scan import Stopover, scan
from kfvd.runs.timeline import Place, Timeline


def is_hit(point: Stop, place: Place, level: Level) -> bool:
    """A subroutine is known by its line."""
    node, beat, value = place.node, place.beat, point["value"]
    if test := beat.test:  # shown only line by line, so the player will switch to that
        # A line that both tests and acts stops the run only when it acts.
        return point["kind"] == "line" and value == test.line == test.name
    if beat.kind in ("start", "case") or not beat.shown_at(min(level, Level.DECISIONS)):
        return False
    branching = node.decision.branching if beat.kind == "branch" else None
    match point["kind"]:
        case "line" if beat.kind == "enter":
            return [value] == lit_lines(node, beat) == [UPDATE.id]
        case "line":
            return value in lit_lines(node, beat)
        case "branched":
            return bool(branching and branching.x == value)
        case "changed":
            return bool(changed_by(place) >> int(value) & 1)
        case "depth":
            return beat.kind == "enter" and len(node.path) == value
        case _:
            return bool(branching and branching.number > float(value))


def next_stop(
    timeline: Timeline,
    here: Place,
    breakpoints: Sequence[Stop],
    level: Level,
    deadline: Deadline,
    forward: bool = True,
) -> Stopover:
    by_depth = any(point["kind"] == "depth" for point in breakpoints)
    return scan(
        timeline,
        here,
        forward,
        lambda place: any(is_hit(point, place, level) for point in breakpoints),
        lambda node: by_depth and len(node.path),
        deadline,
    )


def changed_by(place: Place) -> VertexSet:
    node, kind = place.node, place.beat.kind
    if kind == "enter":
        return changed_on_arrival(node)
    if kind == "leaf":
        return node.decision.reduced.alive
    return sum(reduction.removed for reduction in reductions_at(node, place.beat))


def changed_on_arrival(node: Node) -> VertexSet:
    before, after = node.parent.decision.reduced if node.parent else node.instance, node.instance
    return (before.alive ^ after.alive) | (before.undecided ^ after.undecided)
