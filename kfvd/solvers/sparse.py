"""The fast solver's graph: adjacency lists, on which every operation here takes linear time."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Collection, Set
from typing import NamedTuple

from kfvd.core.costs import Costs
from kfvd.core.digraph import Graph
from kfvd.core.knots import AdjacencyLists, take

_FREEING_TRIES = 6


class Part(NamedTuple):
    """A weakly connected piece with no source and no sink. It can be solved on its own."""

    vertices: frozenset[int]
    knots: list[list[int]]  # in the order that a search through the part meets them
    costs: list[int]  # of each knot's cheapest sink: some member must become one

    @property
    def lower_bound(self) -> int:
        return sum(self.costs)


class Sparse(AdjacencyLists):
    """Without costs, the price of a set is its size."""

    def __init__(self, graph: Graph, costs: Costs | None = None) -> None:
        super().__init__(graph)
        self.prices = [costs.prices[v] for v in self.names] if costs else [1] * len(self.names)
        self.barrier = costs.barrier if costs else math.inf
        self.all_alike = max(self.prices, default=1) == 1 < self.barrier
        self.price: Callable[[Collection[int]], int] = len if self.all_alike else self._sum

    def _sum(self, vertices: Collection[int]) -> int:
        return sum(map(self.prices.__getitem__, vertices))

    def n_plus(self, v: int, alive: Set[int]) -> list[int]:
        return [w for w in self.successors[v] if w in alive]

    def after_sink(self, s: int, alive: Set[int]) -> set[int]:
        rest = set(alive).difference(self.successors[s])
        take(rest, [s], self.predecessors)
        return rest

    def parts(self, alive: set[int]) -> list[Part]:
        """Reduces `alive`, and uses it up."""
        self.reduce(alive)
        found = []
        for v in list(alive):
            if v in alive:
                order = take(alive, [v], self.successors, self.predecessors)
                vertices = frozenset(order)
                knots = self.knots(vertices)
                if len(knots) > 2:
                    place = {u: i for i, u in enumerate(order)}
                    knots.sort(key=lambda knot: place[knot[0]])
                costs = [
                    min(self.price(vertices.intersection(self.successors[u])) for u in knot)
                    for knot in knots
                ]
                found.append(Part(vertices, knots, costs))
        return found

    def simplify(self, alive: set[int]) -> tuple[list[int], list[Part]]:
        """Deletions that some cheapest solution makes, and the parts that are left after them."""
        take(alive, [v for v in alive if alive.isdisjoint(self.successors[v])], self.predecessors)
        deleted = []
        for knot in self.knots(alive):
            if (s := self._freeing_sink(knot, alive)) is not None:
                deleted += self.n_plus(s, alive)
                alive.difference_update(knot)
                take(alive, knot, self.predecessors)
        return deleted, self.parts(alive) if alive else []

    def _freeing_sink(self, knot: list[int], alive: set[int]) -> int | None:
        """A cheapest sink of the knot that everything upstream can still reach.

        No solution pays less for the knot, and this one pays nothing upstream, so it is safe.
        """
        inside = set(knot)
        prices = [self.price(inside.intersection(self.successors[v])) for v in knot]
        least = min(prices)
        cheapest = [v for v, price in zip(knot, prices, strict=True) if price == least]
        for s in cheapest[:: 1 + len(cheapest) // (_FREEING_TRIES + 1)]:
            deleted = inside.intersection(self.successors[s])
            survivors = inside - deleted
            upstream = (
                u for v in deleted for u in self.predecessors[v] if u in alive and u not in inside
            )
            if not any(survivors.isdisjoint(self.successors[u]) for u in upstream):
                take(survivors, [s], self.predecessors)
                if not survivors:
                    return s
        return None

    def greedy(self, alive: Set[int], already: Collection[int] = ()) -> list[int]:
        """A solution that extends `already`, by always making the cheapest vertex a sink."""
        stuck, deleted = set(alive).difference(already), list(already)
        take(stuck, [v for v in stuck if stuck.isdisjoint(self.successors[v])], self.predecessors)
        price = {v: self.price(stuck.intersection(self.successors[v])) for v in stuck}
        # A new knot must hold a vertex that has lost an out-neighbour, so only those are added.
        queue = sorted((price[v], v) for knot in self.knots(stuck) for v in knot)
        while stuck:
            _, s = heapq.heappop(queue)
            if s in stuck:
                heads = self.n_plus(s, stuck)
                deleted += heads
                stuck.difference_update(heads)
                take(stuck, [s], self.predecessors)
                for w in heads:
                    for u in stuck.intersection(self.predecessors[w]):
                        price[u] -= self.prices[w]
                        heapq.heappush(queue, (price[u], u))
        return deleted
