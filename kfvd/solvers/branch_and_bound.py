"""Branches on which vertex of a knot is a sink, splitting and remembering parts as it goes."""

from kfvd.core.deadline import Deadline
from kfvd.core.trampoline import Recursive, evaluate
from kfvd.solvers.sparse import Part, Sparse

_Search = Recursive[list[int] | None]
_REMEMBERED_VERTICES = 5_000_000


class GaveUp(Exception):
    """The work allowed, or the time, has run out."""


class BranchAndBound:
    def __init__(self, graph: Sparse, work: float, deadline: Deadline) -> None:
        self.graph = graph
        self.work = work  # vertices that it may still visit
        self._deadline = deadline
        self._room = _REMEMBERED_VERTICES
        self._solved: dict[frozenset[int], list[int]] = {}
        self._at_least: dict[frozenset[int], int] = {}

    def cheapest_below(self, part: Part, limit: int) -> list[int] | None:
        """A cheapest solution, or None if none has a price under `limit`."""
        return evaluate(self._branch(part, limit))

    def _bound(self, part: Part) -> int:
        return self._at_least.get(part.vertices) or part.lower_bound

    def _branch(self, part: Part, limit: int) -> _Search:
        graph, vertices, bound = self.graph, part.vertices, self._bound(part)
        if bound >= limit or vertices in self._solved:
            return self._solved.get(vertices) if bound < limit else None
        # A small knot near the middle: few children, and likely to cut the part in two.
        middle = len(part.knots) // 2
        nearby = range(max(0, middle - 1), min(middle + 2, len(part.knots)))
        chosen = min(nearby, key=lambda i: len(part.knots[i]))
        other_knots = part.lower_bound - part.costs[chosen]
        best = None
        heads = {s: graph.n_plus(s, vertices) for s in part.knots[chosen]}
        prices = {s: graph.price(deleted) for s, deleted in heads.items()}
        for s in sorted(heads, key=prices.__getitem__):
            if max(prices[s] + other_knots, bound) >= limit:
                break
            self.work -= len(vertices)
            if self.work < 0 or self._deadline.passed:
                raise GaveUp
            rest = yield self._split(graph.after_sink(s, vertices), limit - prices[s])
            if rest is not None:
                best = heads[s] + rest
                limit = graph.price(best)
        self._room -= len(vertices)
        if self._room < 0:
            self._room, self._solved, self._at_least = _REMEMBERED_VERTICES, {}, {}
        self._at_least[vertices] = limit
        if best is not None:
            self._solved[vertices] = best
        return best

    def _split(self, alive: set[int], limit: int) -> _Search:
        deleted, parts = self.graph.simplify(alive)
        bounds = [self._bound(part) for part in parts]
        slack = limit - self.graph.price(deleted) - sum(bounds)
        if slack <= 0:
            return None
        for part, bound in zip(parts, bounds, strict=True):
            found = yield self._branch(part, bound + slack)
            if found is None:
                return None
            slack -= self.graph.price(found) - bound
            deleted += found
        return deleted
