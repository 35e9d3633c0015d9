"""The moments within one node that the player can stop at, and the pseudocode that they light."""

from enum import IntEnum
from typing import NamedTuple

from kfvd.core.algorithm import UPDATE
from kfvd.core.instance import Instance
from kfvd.core.rule import Reduction, Test
from kfvd.core.search import Node


class Level(IntEnum):
    LINES = 0
    DECISIONS = 1
    BRANCHINGS = 2


# Every algorithm has these kinds of beat. Its rules name the others: their reductions and tests.
_LEVELS: dict[str, tuple[Level, ...]] = {
    "start": tuple(Level),
    "case": (Level.LINES,),  # back at the parent, about to take one of its cases
    "enter": (Level.LINES, Level.DECISIONS),
    "reductions": (Level.DECISIONS,),  # all of the node's, folded into one
    "branch": tuple(Level),
    "leaf": (Level.LINES, Level.DECISIONS),
    "answer": tuple(Level),
}


class Beat(NamedTuple):
    kind: str
    reductions_done: int = 0
    test: Test | None = None

    def shown_at(self, level: Level) -> bool:
        return level in _LEVELS.get(self.kind, (Level.LINES,))


def beats(node: Node) -> list[Beat]:
    reductions, outcome = node.decision.reductions, node.decision.outcome
    done = len(reductions)
    found = [Beat("case"), Beat("enter")] if node.parent else [Beat("start")]
    found += [Beat(reduction.rule.beat, i) for i, reduction in enumerate(reductions, 1)]
    if reductions:
        found.append(Beat("reductions", done))
    found += [Beat(test.name, done, test) for test in node.algorithm.tests(outcome)]
    return [*found, Beat("branch" if outcome.cases else "leaf", done)]


def instance_at(node: Node, beat: Beat) -> Instance:
    if beat.kind == "case" and node.parent:
        return node.parent.decision.reduced
    return instance_after(node, beat.reductions_done)


def instance_after(node: Node, reductions: int) -> Instance:
    return node.instance.without(sum(r.removed for r in node.decision.reductions[:reductions]))


def reductions_at(node: Node, beat: Beat) -> tuple[Reduction, ...]:
    """Those that this beat shows."""
    done = node.decision.reductions[: beat.reductions_done]
    if beat.kind == "reductions":
        return done
    return done[-1:] if done and beat.kind == done[-1].rule.beat else ()


def step_counts(node: Node) -> tuple[int, int, int]:
    """How many of the node's beats each level shows. Counting runs this for every node."""
    reductions, outcome = node.decision.reductions, node.decision.outcome
    root, tests = node.parent is None, len(node.algorithm.tests(outcome))
    return (3 - root + len(reductions) + tests, 2 + bool(reductions), root + bool(outcome.cases))


def lit_lines(node: Node, beat: Beat) -> list[str]:
    if beat.test:
        return [beat.test.line]
    if done := reductions_at(node, beat):
        return sorted({reduction.rule.tag for reduction in done})
    if beat.kind == "enter" and node.arrival and node.arrival.is_sink:
        return [UPDATE.id]
    if beat.kind in ("case", "enter") and node.parent:
        return [node.parent.decision.outcome.rule.tag]
    if beat.kind in ("branch", "leaf"):
        rule = node.decision.outcome.rule
        return [(beat.kind == "leaf" and rule.dead_end_line) or rule.tag]
    return ["answer"] if beat.kind == "answer" else []
