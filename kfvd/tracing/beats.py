"""The moments within one node that the player can stop at, and the pseudocode that they light."""

from enum import IntEnum
from typing import Literal, NamedTuple

from kfvd.core.instance import Instance
from kfvd.core.rules import Reduction
from kfvd.core.search import Node


class Level(IntEnum):
    LINES = 0
    DECISIONS = 1
    BRANCHINGS = 2


Kind = Literal[
    "start",
    "case",  # back at the parent, about to take one of its cases
    "enter",
    "source",
    "sink",
    "reductions",  # all of the node's, folded into one
    "no-source",
    "no-sink",
    "undecided",
    "threshold",
    "pick",
    "surviving",
    "neighbour",
    "branch",
    "leaf",
    "answer",
]


class Beat(NamedTuple):
    kind: Kind
    reductions_done: int = 0

    def shown_at(self, level: Level) -> bool:
        return level in _LEVELS.get(self.kind, (Level.LINES,))


_LEVELS: dict[Kind, tuple[Level, ...]] = {
    "start": tuple(Level),
    "enter": (Level.LINES, Level.DECISIONS),
    "reductions": (Level.DECISIONS,),
    "branch": tuple(Level),
    "leaf": (Level.LINES, Level.DECISIONS),
    "answer": tuple(Level),
}

_TESTS: dict[str | None, tuple[Kind, ...]] = {
    None: ("leaf",),
    "S1": ("undecided", "threshold", "branch"),
    "S2": ("undecided", "threshold", "pick", "surviving", "branch"),
    "S3": ("undecided", "threshold", "pick", "surviving", "neighbour", "branch"),
    "S4": ("undecided", "threshold", "pick", "surviving", "neighbour", "branch"),
}


def beats(node: Node) -> list[Beat]:
    reductions, _, branching = node.decision
    done = len(reductions)
    found = [Beat("case"), Beat("enter")] if node.parent else [Beat("start")]
    found += [Beat("source" if r.rule == "R2" else "sink", i) for i, r in enumerate(reductions, 1)]
    if reductions:
        found.append(Beat("reductions", done))
    tests: tuple[Kind, ...] = (
        "no-source",
        "no-sink",
        *_TESTS[branching.rule if branching else None],
    )
    return found + [Beat(kind, done) for kind in tests]


def instance_at(node: Node, beat: Beat) -> Instance:
    if beat.kind == "case" and node.parent:
        return node.parent.decision.reduced
    done = node.decision.reductions[: beat.reductions_done]
    return node.instance.without(sum(reduction.removed for reduction in done))


def reductions_at(node: Node, beat: Beat) -> tuple[Reduction, ...]:
    """Those that this beat shows."""
    done = node.decision.reductions[: beat.reductions_done]
    return done if beat.kind == "reductions" else done[-1:] * (beat.kind in ("source", "sink"))


def step_counts(node: Node) -> tuple[int, int, int]:
    """How many of the node's beats each level shows. Counting runs this for every node."""
    reductions, _, branching = node.decision
    root = node.parent is None
    tests = len(_TESTS[branching.rule if branching else None])
    return (4 - root + len(reductions) + tests, 2 + bool(reductions), root + bool(branching))


class Line(NamedTuple):
    id: str
    indent: int
    tag: str
    text: str


PSEUDOCODE = (
    Line("R2", 0, "Rule 2", "if D has a source: remove it, start over"),
    Line("R3", 0, "Rule 3", "if D has a sink x: remove R(x), start over"),
    Line("R1", 0, "Rule 1", "if nothing is undecided: delete the rest; a leaf"),
    Line("threshold", 0, "", "if some undecided x has ψ(x) ≥ 3.75:"),
    Line("S1", 1, "S1", "try x as a sink, then x as not a sink"),
    Line("pick", 0, "", "else take the x with most undecided neighbours"),
    Line("surviving", 0, "", "if Sₓ is empty:"),
    Line("S2", 1, "S2", "try x, then each s in Cₓ, as a sink"),
    Line("neighbour", 0, "", "else take y in Sₓ; if x has an undecided neighbour:"),
    Line("S3", 1, "S3", "try x, then each s in Bₓ, as a sink"),
    Line("S4", 0, "S4", "else try x, then one s in R⁺(y), as a sink"),
    Line("update", 0, "s sink", "delete N⁺(s), remove R(s), semi-decide R⁺(s)"),
    Line("answer", 0, "", "the answer is the smallest leaf"),
)

_LINE_OF = {
    "source": "R2",
    "no-source": "R2",
    "sink": "R3",
    "no-sink": "R3",
    "undecided": "R1",
    "leaf": "R1",
}


def lit_lines(node: Node, beat: Beat) -> list[str]:
    if beat.kind == "start":
        return []
    if beat.kind == "reductions":
        return sorted({reduction.rule for reduction in node.decision.reductions})
    if beat.kind == "enter" and node.arrival and node.arrival.is_sink:
        return ["update"]
    if beat.kind in ("case", "enter", "branch"):
        owner = node if beat.kind == "branch" else node.parent
        return [owner.decision.branching.rule] if owner and owner.decision.branching else []
    return [_LINE_OF.get(beat.kind, beat.kind)]
