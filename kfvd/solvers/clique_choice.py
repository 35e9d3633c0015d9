"""A leaf of the search for a cheapest cover: one vertex of each clique, meeting every clause."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import MAX_BITSET_VERTICES
from kfvd.solvers.branch_and_bound import GaveUp

# Counting takes a digit for each price. No price is higher than this while all vertices cost 1.
_DEAREST_COUNTED = MAX_BITSET_VERTICES


@dataclass(frozen=True)
class CliqueChoice:
    cliques: list[VertexSet]  # disjoint
    prices: Mapping[int, int]
    clauses: list[VertexSet]  # the pick must hold a vertex of each
    deadline: Deadline

    def cheapest(self, limit: int) -> VertexSet | None:
        """A cheapest pick, or None if none costs less than the limit."""
        options = list(members(sum(self.cliques)))
        if max(map(self.prices.__getitem__, options), default=0) > _DEAREST_COUNTED:
            return self.by_trying(limit)
        # Trying mostly ends far short of its worst case, so it gets the steps that counting needs.
        try:
            return self.by_trying(limit, steps=(1 + len(options)) << len(self.clauses))
        except GaveUp:
            return self.by_counting(limit)

    def by_trying(self, limit: int, steps: float = math.inf) -> VertexSet | None:
        """Takes each clique's cheapest, and branches on a clause that this fails."""
        by_price = [sorted(members(clique), key=self.prices.__getitem__) for clique in self.cliques]
        clique_of = {z: clique for clique in self.cliques for z in members(clique)}
        best, stack = None, [sum(self.cliques)]
        while stack:
            self.deadline.check()
            if (steps := steps - 1) < 0:
                raise GaveUp
            options = stack.pop()
            if not all(clique & options for clique in self.cliques):
                continue
            chosen = [next(z for z in clique if options >> z & 1) for clique in by_price]
            price, pick = sum(map(self.prices.__getitem__, chosen)), set_of(chosen)
            if price >= limit:
                continue
            if failed := [clause & options for clause in self.clauses if not clause & pick]:
                for z in members(min(failed, key=int.bit_count)):
                    stack.append(options & ~clique_of[z] | 1 << z)
                    options ^= 1 << z
            else:
                best, limit = pick, price
        return best

    def by_counting(self, limit: int) -> VertexSet | None:
        """Counting gives only the least price, so the cliques are then fixed one at a time."""
        options = sum(self.cliques)
        least = self._least_price(options)
        if least is None or least >= limit:
            return None
        for clique in self.cliques:
            fixed = [options & ~clique | 1 << z for z in members(clique)]
            options = next((f for f in fixed[:-1] if self._least_price(f) == least), fixed[-1])
        return options

    def _least_price(self, options: VertexSet) -> int | None:
        """Inclusion and exclusion over the sets of clauses that a pick fails.

        The number of picks of each price is one digit of a long number, so multiplying such
        numbers adds the prices. No digit of the total overflows, as none exceeds the picks.
        """
        width = math.prod(map(int.bit_count, self.cliques)).bit_length()
        # A clause that holds all that is left of a clique cannot fail.
        left = [clique & options for clique in self.cliques]
        clauses = [c for c in self.clauses if all(clique & ~c for clique in left)]
        total, stack = 0, [(options, 0, 1)]
        while stack:
            self.deadline.check()
            options, start, sign = stack.pop()
            picks = 1
            for clique in self.cliques:
                picks = sum(picks << width * self.prices[z] for z in members(clique & options))
            if picks:  # otherwise failing more clauses leaves none either
                total += sign * picks
                stack += [(options & ~clauses[i], i + 1, -sign) for i in range(start, len(clauses))]
        return ((total & -total).bit_length() - 1) // width if total else None
