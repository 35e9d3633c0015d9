"""What a run can be told to stop at."""

from dataclasses import dataclass

from kfvd.core.bitset import VertexSet
from kfvd.core.search import Node
from kfvd.tracing.beats import Level, lit_lines
from kfvd.tracing.timeline import Cursor

_TESTS = ("threshold", "pick", "surviving", "neighbour")
_ACTIONS = ("enter", "source", "sink", "reductions", "branch", "leaf", "answer")


@dataclass(frozen=True)
class Breakpoint:
    kind: str  # "line", "branched", "changed", "depth" or "number"; a subroutine is its line
    value: str | float

    def hit_by(self, cursor: Cursor, level: Level) -> bool:
        node, beat = cursor.node, cursor.beat
        if beat.kind in _TESTS:  # shown only line by line, so the player will switch to that
            return self.kind == "line" and self.value == beat.kind
        if beat.kind not in _ACTIONS or not beat.shown_at(min(level, Level.DECISIONS)):
            return False
        branching = node.decision.branching if beat.kind == "branch" else None
        match self.kind:
            case "line" if beat.kind == "enter":
                return self.value == "update" and lit_lines(node, beat) == ["update"]
            case "line":
                return self.value in lit_lines(node, beat)
            case "branched":
                return bool(branching and branching.x == self.value)
            case "changed":
                return bool(changed_by(cursor) >> int(self.value) & 1)
            case "depth":
                return beat.kind == "enter" and len(node.path) == self.value
            case _:
                return bool(branching and branching.number > float(self.value))


def changed_by(cursor: Cursor) -> VertexSet:
    node, (kind, done) = cursor.node, cursor.beat
    reductions = node.decision.reductions
    if kind == "enter":
        return changed_on_arrival(node)
    if kind in ("source", "sink", "reductions"):
        return sum(r.removed for r in reductions[0 if kind == "reductions" else done - 1 : done])
    return node.decision.reduced.alive if kind == "leaf" else 0


def changed_on_arrival(node: Node) -> VertexSet:
    before, after = node.parent.decision.reduced if node.parent else node.instance, node.instance
    return (before.alive ^ after.alive) | (before.undecided ^ after.undecided)
