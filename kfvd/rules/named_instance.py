"""The `d` that a user's rule is given: an instance in the user's own vertex names."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from collections.abc import Set as AbstractSet
from typing import Any

import networkx as nx

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.digraph import Graph
from kfvd.core.instance import Instance, in_units
from kfvd.core.lazy import lazy
from kfvd.core.rule import Case


class Vertices(frozenset[Hashable]):
    """A set that lists its members in the input's order, so that "first" is the same in every run.

    So do the results of `&`, `|`, `-` and `^`.
    """

    _order: dict[Hashable, int]

    @classmethod
    def of(cls, names: Iterable[Hashable], order: dict[Hashable, int]) -> Vertices:
        made = cls(names)
        made._order = order
        return made

    def __iter__(self) -> Iterator[Hashable]:
        order = self._order
        return iter(sorted(super().__iter__(), key=lambda v: order.get(v, len(order))))

    def __getitem__(self, index: Any) -> Any:
        return list(self)[index]

    def __and__(self, other: AbstractSet[Any]) -> Vertices:
        return self.of(self.intersection(other), self._order)

    def __or__(self, other: AbstractSet[Any]) -> Vertices:
        return self.of(self.union(other), self._order)

    def __sub__(self, other: AbstractSet[Any]) -> Vertices:
        return self.of(self.difference(other), self._order)

    def __xor__(self, other: AbstractSet[Any]) -> Vertices:
        return self.of(self.symmetric_difference(other), self._order)

    def __repr__(self) -> str:
        return f"{{{', '.join(map(repr, self))}}}"


class NamedInstance:
    """The digraph D and the weights φ at one node. It never changes."""

    def __init__(self, origin: Instance, case: Case | None = None) -> None:
        self._origin = origin
        self._case = case or Case((), 0, 0, origin, 0)
        self._instance = self._case.instance
        self._index = origin.graph.index

    @lazy
    def graph(self) -> Graph:
        """D, read-only, with vertices and their neighbours in the input's order."""
        instance, names = self._instance, self._instance.graph.names
        graph: Graph = nx.DiGraph()
        graph.add_nodes_from(instance.graph.named(instance.alive))
        graph.add_edges_from(
            (names[u], names[v])
            for u in members(instance.alive)
            for v in members(instance.n_plus(u))
        )
        frozen: Graph = nx.freeze(graph)
        return frozen

    @lazy
    def undecided(self) -> Vertices:
        """The vertices that may still become sinks."""
        return self._named(self._instance.undecided)

    def n_plus(self, v: Hashable) -> Vertices:
        """N⁺(v): the out-neighbours of v."""
        return self._named(self._instance.n_plus(self._in_d(v)))

    def r_minus(self, v: Hashable) -> Vertices:
        """R⁻(v): v, and the vertices that reach v in D − N⁺(v)."""
        return self._named(self._instance.r_minus(self._in_d(v)))

    def r(self, v: Hashable) -> Vertices:
        """R(v): N⁺(v) with R⁻(v), which is all that leaves D if v becomes a sink."""
        return self._named(self._instance.r(self._in_d(v)))

    def r_plus(self, v: Hashable) -> Vertices:
        """R⁺(v): the undecided u with v in R⁻(u)."""
        return self._named(self._instance.r_plus(self._in_d(v)))

    def claimants(self, v: Hashable) -> Vertices:
        """The undecided s with v in R(s): as a sink, each would delete v or be reached by it."""
        return self._named(self._instance.claimants(self._in_d(v)))

    def psi(self, v: Hashable) -> float:
        """ψ(v): the drop in potential if v becomes a sink, by the algorithm's measure."""
        return in_units(self._instance.psi(self._in_d(v)))

    def with_sink(self, s: Hashable) -> NamedInstance:
        """The child in which N⁺(s) is deleted, R(s) has left D, and R⁺(s) is semi-decided."""
        return self._child((*self._case.sinks, self._in_d(s)), self._case.non_sinks)

    def with_non_sinks(self, vertices: Iterable[Hashable] | Hashable) -> NamedInstance:
        """The child in which these vertices, or this one, are semi-decided."""
        one = isinstance(vertices, str) or (
            isinstance(vertices, Hashable) and vertices in self._index
        )
        listed = vertices if isinstance(vertices, Iterable) and not one else [vertices]
        newly = set_of(map(self._in_input, listed)) & self._instance.undecided
        return self._child(self._case.sinks, self._case.non_sinks | newly)

    def _child(self, sinks: tuple[int, ...], non_sinks: VertexSet) -> NamedInstance:
        return NamedInstance(self._origin, Case.of(self._origin, *sinks, non_sinks=non_sinks))

    def _named(self, vertices: VertexSet) -> Vertices:
        return Vertices.of(self._instance.graph.named(vertices), self._index)

    def _in_input(self, name: Any) -> int:
        if not isinstance(name, Hashable) or name not in self._index:
            raise ValueError(f"{name!r} is not a vertex")
        return self._index[name]

    def _in_d(self, name: Hashable) -> int:
        if not self._instance.alive >> (v := self._in_input(name)) & 1:
            raise ValueError(f"the vertex {name!r} has already left the graph")
        return v

    def __repr__(self) -> str:
        return f"<D on {self._named(self._instance.alive)}, with {self.undecided} undecided>"


def case_of(child: NamedInstance, parent: Instance) -> Case | None:
    """None if it was made from another instance."""
    return child._case if child._origin == parent else None
