"""A checked answer."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass

from kfvd.core.digraph import Graph
from kfvd.core.knots import is_solution, sinks


@dataclass(frozen=True)
class Solution:
    """Vertices whose deletion leaves no knot. Both lists follow the graph's vertex order."""

    deleted: list[Hashable]
    sinks: list[Hashable]  # of the graph that is left
    lower_bound: int  # no solution is smaller

    @property
    def size(self) -> int:
        return len(self.deleted)

    @property
    def optimal(self) -> bool:
        return self.size == self.lower_bound


def checked_solution(graph: Graph, deleted: Collection[Hashable], lower_bound: int) -> Solution:
    chosen = set(deleted)
    if not is_solution(graph, chosen):
        raise RuntimeError("internal error: the solver's answer leaves a knot")
    return Solution([v for v in graph if v in chosen], sinks(graph, chosen), lower_bound)
