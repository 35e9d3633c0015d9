"""What a rule is, and what it makes of an instance: reductions, or a branching into cases.

Sentences write vertex v as `@v`: see `phrases`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple

from kfvd.core.bitset import VertexSet, first, set_of
from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.instance import Instance, Weights, in_units

NO_VERTEX = -1
_NOTHING: Mapping[str, Any] = MappingProxyType({})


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


class Line(NamedTuple):
    """Of pseudocode."""

    id: str
    indent: int
    tag: str
    text: str


class Statement(NamedTuple):
    """A sentence of narration, and what it is about: all that the picture marks unasked."""

    text: str
    tags: Mapping[str, VertexSet] = _NOTHING
    marks: Mapping[str, VertexSet] = _NOTHING  # disjoint, so that a vertex wears one ring at most
    focus: tuple[Instance, int] | None = None  # whose sets are spelled out


class Test(NamedTuple):
    """A stop on the way to a node's outcome, shown when stepping line by line."""

    name: str  # links hold it, so it must never change
    line: str
    result: Callable[[Instance, int, Branching], Statement]  # given x, and the node's outcome


class Pick(NamedTuple):
    """A choice of x that several rules share. Which of them applies then depends on x."""

    candidates: Callable[[Instance], list[int]]  # the default first
    line: Line
    test: Test
    why_not: Callable[[Instance, int, int], str]  # why v is no candidate, given one that is


class Rule(ABC):
    """All that the search needs. What explains a rule to a student is its `Teaching`."""

    name: str  # in traces and JSON
    lines: tuple[Line, ...]  # the one that acts has the id `tag`
    is_reduction = False  # in the paper's sense: it does not branch

    @property
    def title(self) -> str:
        """In sentences."""
        return self.name

    @property
    def tag(self) -> str:
        """Short enough for a node of the tree."""
        return self.name

    def lines_under(self, weights: Weights) -> tuple[Line, ...]:
        """For a rule that acts otherwise under another measure."""
        return self.lines

    def renamed(self, number: int) -> Rule | None:
        """For an algorithm that already has its name or tag. None if it must keep them."""
        return None

    def __repr__(self) -> str:
        return f"<rule {self.name}>"


class ReductionRule(Rule):
    """Removes vertices without deleting any, after which the node starts over."""

    is_reduction = True
    beat: str  # the name of a step that applies it; links hold it
    makes_sink: bool  # whether its vertex stays a sink, which all else that is removed reaches

    @abstractmethod
    def candidates(self, instance: Instance, among: VertexSet) -> VertexSet:
        """Those that it applies to. For each, that may depend on its own arcs alone."""

    @abstractmethod
    def removes(self, instance: Instance, v: int) -> VertexSet: ...

    @abstractmethod
    def narrate(self, reductions: Sequence[Reduction], alone: bool) -> str:
        """`alone` when the step shows one reduction, and there is room for more words."""

    @abstractmethod
    def in_a_trace(self, vertex: str, removed: str) -> str: ...


class BranchingRule(Rule):
    """Ends a node: with its children, or as a leaf."""

    pick: Pick | None = None
    worst_vectors: tuple[Vector, ...] = ()  # by the paper's analysis
    dead_end_line = ""  # the id of the line that acts when there is no case, if not `tag`

    @abstractmethod
    def branchings(self, instance: Instance, x: int) -> Iterator[Branching]:
        """All that it allows, the default first, and none if it does not apply.

        `x` is one of the candidates of `pick`, for a rule that has one.
        """

    @abstractmethod
    def narrate(self, instance: Instance, branching: Branching) -> Statement: ...

    @property
    def worst_vector(self) -> Vector | None:
        return max(self.worst_vectors, key=branching_number, default=None)

    def location(self, instance: Instance) -> str:
        """For errors: the line of a user's file that answered for this instance."""
        return ""
