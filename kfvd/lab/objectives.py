"""What makes a small digraph bad. A digraph here is a bit set of out-neighbours for each vertex."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from kfvd.core.algorithm import Algorithm
from kfvd.core.analysis import Counting, is_above, moon_moser, sets_the_bound
from kfvd.core.bitset import VertexSet, members
from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.errors import InputError, RuleError
from kfvd.core.instance import Instance
from kfvd.core.lazy import lazy
from kfvd.core.policies import named_policy
from kfvd.core.rule import Policy
from kfvd.core.search import SearchTree
from kfvd.lab.leaf_count import LeafCounter
from kfvd.lab.vectors import Survey
from kfvd.rules.paper import PAPER
from kfvd.solvers.minimality import minimal_by_definition

MAX_VERTICES = 18
OBJECTIVES = ("minimal", "leaves", "branching")
_RECOUNT_WEIGHT = 0.05  # so that a child's drop moves the height by a few temperatures
Successors = Sequence[VertexSet]


@cache
def _alive_tables(n: int) -> list[int]:
    """For each vertex, a truth table over all 2^n deletion sets: is the vertex alive?"""
    return [int(("0" * 2**v + "1" * 2**v) * 2 ** (n - v - 1), 2) for v in range(n)]


@cache
def _members(vertices: VertexSet) -> tuple[int, ...]:
    return tuple(members(vertices))


@cache
def _size_tables(n: int) -> list[int]:
    """For each size, a truth table over all 2^n deletion sets: has the set that size?"""
    if not n:
        return [1]
    fewer = _size_tables(n - 1)
    return [a | b << 2 ** (n - 1) for a, b in zip([*fewer, 0], [0, *fewer], strict=True)]


def _solution_table(successors: Successors) -> int:
    """Tries every deletion set at once, one bit of a long integer each."""
    n = len(successors)
    alive, heads = _alive_tables(n), [_members(out) for out in successors]
    reaches_sink = list(alive)
    for v in range(n):
        for w in heads[v]:
            reaches_sink[v] &= ~alive[w]
    previous = None
    while reaches_sink != previous:
        previous = list(reaches_sink)
        for v in range(n):
            through = 0
            for w in heads[v]:
                through |= reaches_sink[w]
            reaches_sink[v] |= through & alive[v]
    stuck = 0
    for v in range(n):
        stuck |= alive[v] ^ reaches_sink[v]
    return ((1 << (1 << n)) - 1) ^ stuck


def optimum_size(successors: Successors) -> int:
    solves = _solution_table(successors)
    return next(size for size, sets in enumerate(_size_tables(len(successors))) if sets & solves)


def minimal_count(successors: Successors) -> int:
    solves, can_spare_one = _solution_table(successors), 0
    for v, alive in enumerate(_alive_tables(len(successors))):
        can_spare_one |= (solves & alive) << (1 << v)
    return (solves & ~can_spare_one).bit_count()


@cache
def _names(n: int) -> tuple[str, ...]:
    return tuple(map(str, range(n)))


def as_digraph(successors: Successors, deadline: Deadline | None = None) -> Digraph:
    """Its names are text, as a rule sees them when the digraph comes from a file."""
    predecessors = [0] * len(successors)
    for u, out in enumerate(successors):
        for v in _members(out):
            predecessors[v] |= 1 << u
    names = _names(len(successors))
    return Digraph(names, tuple(successors), tuple(predecessors), deadline or Deadline())


@dataclass(frozen=True)
class Objective:
    """What to maximise, with all that its value depends on besides the digraph."""

    name: str
    algorithm: Algorithm = PAPER
    counting: Counting = "paper"
    policy: str = "first"
    seed: int = 0  # of the random policy

    def value(self, successors: Successors) -> float:
        return self.rated(successors)[0]

    def rated(
        self, successors: Successors, deadline: Deadline | None = None
    ) -> tuple[float, float]:
        """The value, and the height for a search to climb. May raise `OutOfTime`."""
        if self.name == "minimal":
            return (count := minimal_count(successors)), count
        graph = as_digraph(successors, deadline)
        try:
            if self.name == "leaves":
                return (count := self._leaf_counter.leaves(graph, self._policy)), count
            return self._worst_number(graph)
        except RuleError as error:
            raise error.on_digraph(len(successors), arcs_of(successors)) from None

    def is_record(self, value: float, successors: Successors) -> bool:
        """More than g(n) minimal solutions, or leaves of the paper's tree, counted twice over."""
        eligible = self.name == "minimal" or (self.name == "leaves" and self.algorithm is PAPER)
        if not eligible or value <= moon_moser(len(successors)):
            return False
        graph = as_digraph(successors)
        if self.name == "minimal":
            again = len(minimal_by_definition(graph, graph.vertices))
        else:
            tree = SearchTree(Instance.start(graph), PAPER, self._policy)
            again = sum(not node.cases for node in tree.walk())
        if again != value:
            raise RuntimeError("internal error: brute force does not confirm the count")
        return True

    def standing(self, value: float, successors: Successors) -> str:
        """A sentence that holds a value against what is known."""
        n = len(successors)
        known = f"g({n}) = {moon_moser(n):,}"
        if self.name == "branching":
            side = "above" if is_above(value, bound := self.algorithm.measure.bound) else "within"
            return f"That is {side} the algorithm's bound, {bound:g}."
        if self.is_record(value, successors):
            return f"A record: more than {known}, confirmed by a second count. Save this digraph."
        if value < moon_moser(n):
            return f"That is below {known}, the minimal solutions of triangles and 2-cycles."
        return f"That is {'above' if value > moon_moser(n) else 'level with'} {known}."

    @property
    def _policy(self) -> Policy:
        return named_policy(self.policy, self.seed)

    @lazy
    def _leaf_counter(self) -> LeafCounter:
        return LeafCounter(self.algorithm)

    def _worst_number(self, graph: Digraph) -> tuple[float, float]:
        survey = Survey(self.counting)
        survey.add_run(Instance.start(graph), self.algorithm, self._policy, graph.deadline)
        if not survey.complete:
            graph.deadline.check()
            raise InputError(f"a tree on {len(graph.names)} vertices is too wide to survey in full")
        # A rule that meets the bound almost anywhere, and never passes it, would level the climb.
        level, bound = self._rules_that_set_the_bound, self.algorithm.measure.bound
        numbers = (branching_number(vectors[-1]) for _, vectors in survey.recounts)
        heights = (_height(drops, bound) for rule, drops in survey.recounts if rule not in level)
        # Rounded, so that machines agree on ties.
        return round(max(numbers, default=1), 9), round(max(heights, default=1), 9)

    @lazy
    def _rules_that_set_the_bound(self) -> set[str]:
        rules, measure = self.algorithm.subroutines, self.algorithm.measure
        return {rule.name for rule in rules if sets_the_bound(rule, measure)}


def _height(vectors: tuple[Vector, ...], bound: float) -> float:
    """Of a node, from its drops in each way of counting, the paper's first.

    A later way never gives a larger number, and on its own is highest on disjoint triangles, which
    lead nowhere. So each way earns height only once those before it have passed the bound.
    """
    height, weight = 1.0, 1.0
    for number in map(branching_number, vectors):
        if not is_above(number, bound):
            return height + weight * (number - 1)
        height, weight = height + weight * (bound - 1), _RECOUNT_WEIGHT
    return height + number - bound


def arcs_of(successors: Successors) -> list[tuple[int, int]]:
    return [(u, v) for u, out in enumerate(successors) for v in members(out)]


def successors_from(n: int, arcs: Iterable[tuple[int, int]]) -> tuple[VertexSet, ...]:
    successors = [0] * n
    for u, v in arcs:
        successors[u] |= (u != v) << v
    return tuple(successors)
