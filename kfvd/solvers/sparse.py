"""The fast solver's graph: adjacency lists, on which every operation here takes linear time."""

from __future__ import annotations

import heapq
from collections.abc import Collection, Iterable, Set
from typing import NamedTuple

from kfvd.core.digraph import Graph

_FREEING_TRIES = 6


class Part(NamedTuple):
    """A weakly connected piece with no source and no sink. It can be solved on its own."""

    vertices: frozenset[int]
    knots: list[list[int]]  # in the order that a search through the part meets them
    costs: list[int]  # each knot's smallest out-degree: some member must become a sink

    @property
    def lower_bound(self) -> int:
        return sum(self.costs)


class Sparse:
    def __init__(self, graph: Graph) -> None:
        self.names = list(graph)
        index = {name: v for v, name in enumerate(self.names)}
        self.successors = [[index[w] for w in heads] for _, heads in graph.adjacency()]
        self.predecessors: list[list[int]] = [[] for _ in self.names]
        for v, heads in enumerate(self.successors):
            if v in heads:
                heads.remove(v)
            for w in heads:
                self.predecessors[w].append(v)

    def n_plus(self, v: int, alive: Set[int]) -> list[int]:
        return [w for w in self.successors[v] if w in alive]

    def after_sink(self, s: int, alive: Set[int]) -> set[int]:
        rest = set(alive).difference(self.successors[s])
        take(rest, [s], self.predecessors)
        return rest

    def knots(self, alive: Set[int]) -> list[list[int]]:
        """Of a graph with no sink.

        Sweeping backwards from arbitrary vertices starts once in each knot, and the last start
        that no later knot accounts for is always in one.
        """
        unseen = set(alive)
        starts = [v for v in alive if v in unseen and take(unseen, [v], self.predecessors)]
        unseen, found = set(alive), []
        for start in reversed(starts):
            if start in unseen:
                found.append(take(unseen, [start], self.successors))
                if len(starts) > 1:
                    take(unseen, found[-1], self.predecessors)
        return found

    def reduce(self, alive: set[int]) -> None:
        """Rules 2 and 3, in place."""
        successors, predecessors = self.successors, self.predecessors
        take(alive, [v for v in alive if alive.isdisjoint(successors[v])], predecessors)
        in_degree = {v: len(alive.intersection(predecessors[v])) for v in alive}
        sources = [v for v, degree in in_degree.items() if not degree]
        for v in sources:
            alive.remove(v)
            for w in successors[v]:
                if w in alive:
                    in_degree[w] -= 1
                    if not in_degree[w]:
                        sources.append(w)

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
                    min(len(vertices.intersection(self.successors[u])) for u in knot)
                    for knot in knots
                ]
                found.append(Part(vertices, knots, costs))
        return found

    def simplify(self, alive: set[int]) -> tuple[list[int], list[Part]]:
        """Deletions that some smallest solution makes, and the parts that are left after them."""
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
        degrees = [len(inside.intersection(self.successors[v])) for v in knot]
        least = min(degrees)
        cheapest = [v for v, degree in zip(knot, degrees, strict=True) if degree == least]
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
        degree = {v: len(stuck.intersection(self.successors[v])) for v in stuck}
        # A new knot must hold a vertex that has lost an out-neighbour, so only those are added.
        queue = sorted((degree[v], v) for knot in self.knots(stuck) for v in knot)
        while stuck:
            _, s = heapq.heappop(queue)
            if s in stuck:
                heads = self.n_plus(s, stuck)
                deleted += heads
                stuck.difference_update(heads)
                take(stuck, [s], self.predecessors)
                for u in (u for w in heads for u in self.predecessors[w] if u in stuck):
                    degree[u] -= 1
                    heapq.heappush(queue, (degree[u], u))
        return deleted


def take(pool: set[int], starts: Iterable[int], *adjacencies: list[list[int]]) -> list[int]:
    """Remove from `pool` the starts and all that they lead to within it, and return those."""
    taken = list(starts)
    pool.difference_update(taken)
    for v in taken:
        for adjacency in adjacencies:
            for w in adjacency[v]:
                if w in pool:
                    pool.remove(w)
                    taken.append(w)
    return taken
