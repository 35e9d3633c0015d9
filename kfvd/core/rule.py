"""What a rule is. The player, debugger, lab and exports know rules only through these classes.

Sentences write vertex v as `@v`: see `phrases`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from kfvd.core.bitset import VertexSet
from kfvd.core.branching import Branching, Reduction
from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.instance import Instance

_NOTHING: Mapping[str, Any] = MappingProxyType({})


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


class Threshold(NamedTuple):
    """What the table of vertices says at the line that parts the heavy from the light."""

    met: str
    unmet: str


class AnalysisCase(NamedTuple):
    """A kind of branching that the paper's proof treats. It is no `Case` of the search."""

    shape: str
    promise: Vector
    heading: str = ""  # in the paper

    def holds_for(self, drops: Vector) -> bool:
        return all(d >= least for d, least in zip(sorted(drops), sorted(self.promise), strict=True))


class Rule(ABC):
    name: str  # in traces and JSON
    title: str  # in sentences
    cue = ""  # when it applies, in a few words for a button
    source = ""  # where the paper states or proves it
    lines: tuple[Line, ...]  # the one that acts has the id `tag`
    terms: tuple[tuple[str, str], ...] = ()  # for the glossary
    is_reduction = False  # in the paper's sense: it does not branch

    @property
    def tag(self) -> str:
        """Short enough for a node of the tree."""
        return self.name

    @property
    @abstractmethod
    def tests(self) -> tuple[Test, ...]:
        """Those that decide whether it applies."""

    # Predict mode's reasons. `where` holds the vertices that the rule may act on.

    def why(self, instance: Instance, where: VertexSet) -> str:
        return f"{self.title} applies."

    def why_not(self, instance: Instance) -> str:
        return f"{self.title} does not apply here."

    def why_before(self, later: Rule) -> str | None:
        """None if the later rule does not merely wait, but cannot apply together with this one."""
        return f"{self.title} comes before {later.title}."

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
    threshold: Threshold | None = None
    worst_vectors: tuple[Vector, ...] = ()  # by the paper's analysis
    colour = ""  # in overviews of the tree; an algorithm chooses one if there is none
    explains_vertex = False  # whether predict mode may ask where it branches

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

    def analysis_case(self, instance: Instance, branching: Branching) -> AnalysisCase | None:
        """The paper's case whose conditions a branching with two or more children meets."""
        only = self.worst_vectors[0] if len(self.worst_vectors) == 1 else None
        return AnalysisCase(f"any branching by {self.title}", only) if only else None

    def details(self, instance: Instance, branching: Branching) -> dict[str, list[str]]:
        """Titled paragraphs for the inspector."""
        return {}

    def why_at(self, instance: Instance, x: int) -> str:
        """What `why` must leave unsaid if predict mode asks for x next. ψ(x) is asked after it."""
        return ""

    def why_not_at(self, instance: Instance, v: int) -> str:
        """For an undecided vertex that `pick`, if there is one, allows."""
        return f"{self.title} does not apply at @{v}."

    def location(self, instance: Instance) -> str:
        """For errors: the line of a user's file that answered for this instance."""
        return ""
