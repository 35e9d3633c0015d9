"""Branch and reduce, for small kernels, and for all of them when OR-Tools is absent."""

from kfvd.core.deadline import Deadline
from kfvd.core.trampoline import Recursive, evaluate
from kfvd.solvers.branch_and_bound import GaveUp
from kfvd.solvers.vertex_cover.cliques import clique_bound
from kfvd.solvers.vertex_cover.kernel import Kernel, Neighbours, components, reduce

_Search = Recursive[set[int] | None]


class BranchAndReduce:
    def __init__(self, work: float, deadline: Deadline) -> None:
        self.work = work  # vertices that it may still visit
        self._deadline = deadline

    def smallest_below(self, graph: Neighbours, limit: int) -> set[int] | None:
        """A smallest cover, or None if none has fewer than `limit` vertices."""
        return evaluate(self._branch(graph, limit))

    def _branch(self, graph: Neighbours, limit: int) -> _Search:
        v, best = max(graph, key=lambda v: len(graph[v])), None
        for taken in ({v}, graph[v]):
            self.work -= len(graph)
            if self.work < 0 or self._deadline.passed:
                raise GaveUp
            kernel = Kernel(graph)
            kernel.changed = {v}  # the rest is reduced already
            kernel.take(taken)
            if (found := (yield self._split(kernel, limit))) is not None:
                best, limit = found, len(found)
        return best

    def _split(self, kernel: Kernel, limit: int) -> _Search:
        reduce(kernel, self._deadline)
        pieces = sorted(components(kernel.near), key=len)
        bounds = [clique_bound(piece) for piece in pieces]
        slack = limit - kernel.spent - sum(bounds)
        if slack <= 0:
            return None
        cover: set[int] = set()
        for piece, bound in zip(pieces, bounds, strict=True):
            if (found := (yield self._branch(piece, bound + slack))) is None:
                return None
            slack -= len(found) - bound
            cover |= found
        return kernel.lift(cover)
