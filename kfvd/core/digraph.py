"""A networkx digraph, frozen into bit sets."""

from __future__ import annotations

import math
from collections import OrderedDict, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import networkx as nx

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.costs import Costs, spelled
from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.lazy import lazy

if TYPE_CHECKING:
    Graph: TypeAlias = nx.DiGraph[Any]
else:
    Graph = nx.DiGraph

T = TypeVar("T")

# Bit sets take memory quadratic in the number of vertices: about 100 MB at this size.
MAX_BITSET_VERTICES = 20_000


def require_digraph(graph: object) -> None:
    if not isinstance(graph, nx.DiGraph):
        hint = "; use G.to_directed() for two-way arcs" if isinstance(graph, nx.Graph) else ""
        raise TypeError(f"expected a networkx DiGraph, got {type(graph).__name__}{hint}")


class Memo(OrderedDict[Hashable, Any]):
    """Results that a graph keeps for itself, so that no visitor's work pushes out another's."""

    def keep(self, key: Hashable, value: T, most: int) -> T:
        self[key] = value
        if len(self) > most:
            self.popitem(last=False)
        return value

    def __reduce__(self) -> tuple[Any, ...]:
        """Empty when pickled: it can be far larger than its graph."""
        return Memo, ()


@dataclass(frozen=True, eq=False)
class Digraph:
    """Vertices 0 … n−1 in input order, without self-loops."""

    names: tuple[Hashable, ...]
    successors: tuple[VertexSet, ...]
    predecessors: tuple[VertexSet, ...]
    # Checked within a node too, since one decision can take minutes.
    deadline: Deadline = field(default_factory=Deadline)
    memos: defaultdict[str, Memo] = field(default_factory=lambda: defaultdict(Memo), repr=False)
    costs: Costs | None = None  # the search never looks at them: they only rank its leaves

    @classmethod
    def of(cls, graph: Graph, vertices: Iterable[Hashable] | None = None) -> Digraph:
        """The subgraph on `vertices`, in the order given; by default the whole graph."""
        names = tuple(graph if vertices is None else vertices)
        if len(names) > MAX_BITSET_VERTICES:
            raise InputError(
                f"{len(names):,} vertices are left after the first reductions; "
                f"the paper's algorithm is limited to {MAX_BITSET_VERTICES:,}"
            )
        index = {name: v for v, name in enumerate(names)}

        def neighbours(adjacency: Any) -> tuple[VertexSet, ...]:
            return tuple(
                set_of(index[w] for w in adjacency[name] if w in index) & ~(1 << v)
                for v, name in enumerate(names)
            )

        return cls(names, neighbours(graph.succ), neighbours(graph.pred))

    @property
    def vertices(self) -> VertexSet:
        return (1 << len(self.names)) - 1

    @lazy
    def index(self) -> dict[Hashable, int]:
        return {name: v for v, name in enumerate(self.names)}

    def named(self, vertices: VertexSet) -> tuple[Hashable, ...]:
        return tuple(map(self.names.__getitem__, members(vertices)))

    def price(self, vertices: VertexSet) -> int:
        """Without costs, their number."""
        return self.costs.price(self.named(vertices)) if self.costs else vertices.bit_count()

    @property
    def barrier(self) -> float:
        """The least price of a set that holds a protected vertex."""
        return self.costs.barrier if self.costs else math.inf

    def amount(self, price: int) -> str:
        return spelled(self.costs.amount(price)) if self.costs else str(price)

    def in_words(self, price: int) -> str:
        """As "size 3" or "cost 2.5"."""
        return f"{self.costs.word if self.costs else 'size'} {self.amount(price)}"

    def protected(self, vertices: VertexSet) -> VertexSet:
        return set_of(v for v in members(vertices) if self.price(1 << v) >= self.barrier)
