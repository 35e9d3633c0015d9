"""What rules make of an instance: reductions, and a branching into cases."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from kfvd.core.bitset import VertexSet, first, set_of
from kfvd.core.branching_number import branching_number
from kfvd.core.instance import Instance, in_units

if TYPE_CHECKING:
    from kfvd.core.rule import BranchingRule, ReductionRule

NO_VERTEX = -1


class Reduction(NamedTuple):
    rule: ReductionRule
    vertex: int
    removed: VertexSet


class Case(NamedTuple):
    """One child of a branching."""

    sinks: tuple[int, ...]  # in the order in which they are made; the paper makes one at most
    non_sinks: VertexSet  # the paper's NS
    deleted: VertexSet
    instance: Instance
    drop: int

    @classmethod
    def of(cls, parent: Instance, *sinks: int, non_sinks: VertexSet = 0) -> Case:
        child, deleted = parent, 0
        for s in sinks:
            child, deleted = child.with_sink(s), deleted | child.n_plus(s)
        if non_sinks:
            child = child.with_non_sinks(non_sinks)
        return cls(sinks, non_sinks, deleted, child, parent.potential - child.potential)

    @property
    def is_sink(self) -> bool:
        return bool(self.sinks)

    @property
    def vertex(self) -> int:
        """The one that the case is named after."""
        return self.sinks[0] if self.sinks else first(self.non_sinks)

    @property
    def decided(self) -> VertexSet:
        """The sinks or, if there are none, the vertices ruled out as sinks."""
        return set_of(self.sinks) or self.non_sinks

    @property
    def role(self) -> str:
        """What follows the vertex's name in the tree."""
        if more := self.decided.bit_count() - 1:
            return f"{'sink' if self.sinks else 'non-sink'} +{more}"
        return "sink" if self.sinks else "not a sink"

    def suits(self, sinks: VertexSet) -> bool:
        """Whether what it supposes is true of a solution with these sinks."""
        made = set_of(self.sinks)
        # A rule may rule a vertex out and then make it a sink. Only the second has any effect.
        return not made & ~sinks and not self.non_sinks & ~made & sinks

    def sinks_in_turn(self, parent: Instance) -> Iterator[tuple[Instance, int]]:
        """Each sink, with the instance in which it is made."""
        for s in self.sinks:
            yield parent, s
            parent = parent.with_sink(s)


class Branching(NamedTuple):
    """With no cases it ends the branch, and all that is left is deleted."""

    rule: BranchingRule
    x: int
    cases: tuple[Case, ...]
    y: int | None = None
    passed_x: int = NO_VERTEX  # the x of earlier rules that did not apply, if this rule has its own

    @property
    def drops(self) -> tuple[float, ...]:
        return tuple(in_units(case.drop) for case in self.cases)

    @property
    def number(self) -> float:
        return branching_number(self.drops)

    @property
    def goes_on(self) -> bool:
        """Whether its last case makes no sink, so that what follows adds to the sinks tried."""
        return len(self.cases) > 1 and not self.cases[-1].is_sink

    @property
    def alternatives(self) -> VertexSet:
        """The sinks tried in place of x."""
        return set_of(case.vertex for case in self.cases[1:] if case.is_sink)


@dataclass(slots=True)
class Decision:
    """All that happens in one node."""

    reductions: tuple[Reduction, ...]
    reduced: Instance
    outcome: Branching

    @property
    def branching(self) -> Branching | None:
        """None at a leaf."""
        return self.outcome if self.outcome.cases else None


# Picks one of the branchings that the rules allow. The default comes first.
Policy = Callable[[Iterator[Branching]], Branching]
