"""An instance (D, φ) and the sets that the paper defines on it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import wraps
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.costs import Costs
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph, Graph
from kfvd.core.errors import InputError

P = ParamSpec("P")
T = TypeVar("T")

# Potentials are counted in whole hundredths, so that the test against the threshold is exact.
UNDECIDED = 100
_REMEMBERED_PAIRS = 20_000_000  # of vertices, at two bits each


def in_units(hundredths: int) -> float:
    return hundredths / UNDECIDED


class Weights(NamedTuple):
    semi_decided: int
    threshold: int

    @classmethod
    def of(cls, semi_decided: float, threshold: float) -> Weights:
        if not (0 <= semi_decided <= 0.99 and 0 <= threshold <= 100):
            raise InputError("the weight must be from 0 to 0.99, and the threshold from 0 to 100")
        return cls(round(semi_decided * UNDECIDED), round(threshold * UNDECIDED))


PAPER_WEIGHTS = Weights(semi_decided=25, threshold=375)
THRESHOLD = PAPER_WEIGHTS.threshold


class Instance(NamedTuple):
    """D is the part of `graph` on `alive`; φ is 1 on `undecided`, and less on the rest.

    An algorithm puts in the `weights` of its own measure: see `Algorithm.weighed`.
    """

    graph: Digraph
    alive: VertexSet
    undecided: VertexSet
    weights: Weights = PAPER_WEIGHTS

    @classmethod
    def start(cls, graph: Digraph, deadline: Deadline | None = None) -> Instance:
        """With a deadline, work on the instance raises `OutOfTime` once it has passed."""
        instance = cls(graph, graph.vertices, graph.vertices)
        return instance.until(deadline) if deadline else instance

    @classmethod
    def of(
        cls,
        graph: Graph,
        vertices: Iterable[Hashable] | None = None,
        deadline: Deadline | None = None,
        costs: Costs | None = None,
    ) -> Instance:
        """The vertices whose attribute `phi` is 0.25 start semi-decided."""
        digraph = replace(Digraph.of(graph, vertices), costs=costs)
        marked = (v for v, name in enumerate(digraph.names) if graph.nodes[name].get("phi") == 0.25)
        return cls.start(digraph, deadline).with_non_sinks(set_of(marked))

    def until(self, deadline: Deadline) -> Instance:
        """The same instance under another deadline."""
        return self._replace(graph=replace(self.graph, deadline=deadline))

    @property
    def potential(self) -> int:
        _, alive, undecided, (light, _) = self
        return light * alive.bit_count() + (UNDECIDED - light) * undecided.bit_count()

    def n_plus(self, v: int) -> VertexSet:
        return self.graph.successors[v] & self.alive

    def n_minus(self, v: int) -> VertexSet:
        return self.graph.predecessors[v] & self.alive

    def undecided_neighbours(self, v: int) -> VertexSet:
        return (self.n_plus(v) | self.n_minus(v)) & self.undecided

    def r_minus(self, v: int) -> VertexSet:
        return reaching(self.graph, self.alive & ~self.n_plus(v), 1 << v)

    def r(self, v: int) -> VertexSet:
        return self.n_plus(v) | _reachability(self.graph, self.alive).r_minus[v]

    def r_plus(self, v: int) -> VertexSet:
        return _reachability(self.graph, self.alive).transposed[v] & self.undecided

    def r_plus_outside(self, v: int) -> VertexSet:
        """R⁺(v) ∖ R(v): what turns semi-decided when v becomes a sink."""
        return self.r_plus(v) & ~self.r(v)

    def claimants(self, v: int) -> VertexSet:
        """The undecided z with v in R(z): as sinks they would delete v, or be reached by it."""
        return self.n_minus(v) & self.undecided | self.r_plus(v)

    def psi(self, x: int) -> int:
        """The drop if x becomes a sink: a semi-decided weight for all of R, and the rest of 1
        for each undecided vertex of R or R⁺.
        """
        (r, r_plus), light = self._r_and_r_plus(x), self.weights.semi_decided
        undecided = r & self.undecided | r_plus
        return light * r.bit_count() + (UNDECIDED - light) * undecided.bit_count()

    def surviving_set(self, x: int) -> VertexSet:
        """S_x."""
        return sum(
            1 << y for y in members(self.n_plus(x)) if self.n_minus(y) & self.undecided == 1 << x
        )

    def candidate_sinks(self, x: int) -> VertexSet:
        """C_x."""
        candidates = 0
        for y in members(self.n_plus(x)):
            candidates |= self.r_plus(y)
        return candidates

    def without(self, vertices: VertexSet) -> Instance:
        return Instance(
            self.graph, self.alive & ~vertices, self.undecided & ~vertices, self.weights
        )

    def with_non_sinks(self, vertices: VertexSet) -> Instance:
        return Instance(self.graph, self.alive, self.undecided & ~vertices, self.weights)

    def with_sink(self, s: int) -> Instance:
        """The paper's update(D, φ, s, −)."""
        r, r_plus = self._r_and_r_plus(s)
        return Instance(self.graph, self.alive & ~r, self.undecided & ~(r | r_plus), self.weights)

    def _r_and_r_plus(self, v: int) -> tuple[VertexSet, VertexSet]:
        graph, alive, undecided, _ = self
        r_minus, transposed = _reachability(graph, alive)
        return graph.successors[v] & alive | r_minus[v], transposed[v] & undecided


def kept_with_graph(
    compute: Callable[Concatenate[Instance, P], T],
) -> Callable[Concatenate[Instance, P], T]:
    """Remembers the last few results in the instance's own graph, and they go when it does."""
    name = f"{compute.__module__}.{compute.__qualname__}"

    @wraps(compute)
    def remembering(instance: Instance, /, *more: P.args, **named: P.kwargs) -> T:
        memo, key = instance.graph.memos[name], (instance[1:], more, *named.items())
        found: T | None = memo.get(key)
        return memo.keep(key, compute(instance, *more, **named), most=8) if found is None else found

    return remembering


def reaching(graph: Digraph, within: VertexSet, targets: VertexSet) -> VertexSet:
    """`targets`, and the vertices of `within` that have a path to one through `within`."""
    return _spread(graph.predecessors, within, targets)


def knots_within(graph: Digraph, within: VertexSet) -> list[VertexSet]:
    """The knots of the subgraph on `within`.

    `AdjacencyLists.knots` again, since each frame asks: on a tournament of 300 vertices this is
    over 100 times as fast. The lists are 3 times as fast on 20,000 sparse ones, and need no limit.
    """
    # A component that no arc leaves is reached backwards only from inside, so holds one root.
    roots, unseen = [], within
    while unseen:
        roots.append(unseen & -unseen)
        unseen &= ~reaching(graph, unseen, roots[-1])
    # Any other root reaches a later one.
    closed, unseen = [], within
    for root in reversed(roots):
        if root & unseen:
            closed.append(_spread(graph.successors, unseen, root))
            unseen &= ~reaching(graph, unseen, root)
    return [component for component in reversed(closed) if component.bit_count() > 1]


def _spread(neighbours: tuple[VertexSet, ...], within: VertexSet, targets: VertexSet) -> VertexSet:
    unseen = within & ~targets
    frontier = targets
    while frontier and unseen:
        v = frontier.bit_length() - 1
        found = neighbours[v] & unseen
        unseen ^= found
        frontier ^= (1 << v) | found
    return targets | (within & ~unseen)


class _Reachability(NamedTuple):
    r_minus: dict[int, VertexSet]
    transposed: dict[int, VertexSet]


def _reachability(graph: Digraph, alive: VertexSet) -> _Reachability:
    # Keyed without φ: along a chain of "x is not a sink" branches D stays the same.
    memo = graph.memos["reachability"]
    found: _Reachability | None = memo.get(alive)
    if found:
        return found
    r_minus, transposed = {}, dict.fromkeys(members(alive), 0)
    large = len(transposed) > 200
    for u in transposed:
        if large:
            graph.deadline.check()
        bit = 1 << u
        rest = r_minus[u] = _spread(graph.predecessors, alive & ~graph.successors[u], bit)
        while rest:  # the innermost loop of a walk, where `members` is too slow
            v = rest.bit_length() - 1
            transposed[v] |= bit
            rest ^= 1 << v
    most = min(16, 2 + _REMEMBERED_PAIRS // (1 + len(graph.names)) ** 2)
    return memo.keep(alive, _Reachability(r_minus, transposed), most)
