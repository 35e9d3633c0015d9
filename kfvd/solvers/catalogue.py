"""The minimal solutions of a graph as a numbered list, however long, held as one list a part."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from kfvd.core.bitset import VertexSet, members
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import Graph
from kfvd.solvers.enumeration import independent_parts, search_of
from kfvd.solvers.room import require_room

_MOST_PER_PART = 50_000
_MOST_SIZES = 2_000


@dataclass
class Catalogue:
    parts: list[tuple[list[Hashable], list[VertexSet]]]  # its vertices; its solutions by size
    complete: bool

    @classmethod
    def of(cls, graph: Graph, deadline: Deadline) -> "Catalogue":
        """Raises `OutOfTime` only if some part has yielded nothing at all."""
        parts, names = independent_parts(graph), list(graph)
        require_room(parts, "listing the minimal solutions")
        searches = [search_of(graph, names, part, deadline).solutions() for part in parts]
        lists = [[next(search)] for search in searches]
        complete = False
        with suppress(OutOfTime):
            for found, search in zip(lists, searches, strict=True):
                # Appends one at a time, so what came before the deadline is kept.
                found.extend(islice(search, _MOST_PER_PART))
            complete = all(len(found) <= _MOST_PER_PART for found in lists)
        ordered = (sorted(found, key=int.bit_count) for found in lists)
        named = ([names[v] for v in part] for part in parts)
        return cls(list(zip(named, ordered, strict=True)), complete)

    @property
    def count(self) -> int:
        return math.prod(len(found) for _, found in self.parts)

    def solution(self, number: int) -> list[Hashable]:
        chosen: list[Hashable] = []
        for part, found in self.parts:
            number, digit = divmod(number, len(found))
            chosen += [part[v] for v in members(found[digit])]
        return chosen

    def contrasted(self, numbers: Iterable[int]) -> list[list[Hashable]]:
        """Those solutions, each with its rarest vertices first, since long ones are cut short."""
        solutions = list(map(self.solution, numbers))
        uses = Counter(v for solution in solutions for v in solution)
        return [sorted(solution, key=uses.__getitem__) for solution in solutions]

    def sizes(self) -> dict[int, int] | None:
        """How many solutions have each size. None when there are too many sizes to chart."""
        totals = Counter({0: 1})
        for _, found in self.parts:
            own = Counter(map(int.bit_count, found))
            previous, totals = totals, Counter()
            for size, ways in previous.items():
                for extra, more_ways in own.items():
                    totals[size + extra] += ways * more_ways
            if len(totals) > _MOST_SIZES:
                return None
        return dict(sorted(totals.items()))
