"""A checked answer."""

import html
from collections.abc import Collection, Hashable
from dataclasses import dataclass

from kfvd.core.digraph import Graph
from kfvd.core.knots import is_solution, sinks
from kfvd.core.wording import count, listed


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

    def _repr_html_(self) -> str:
        names = listed([f"<code>{html.escape(str(v))}</code>" for v in self.deleted], 50)
        quality = "optimal" if self.optimal else f"at least {self.lower_bound:,} needed"
        return f"<p>Delete {count(self.size, 'vertex')} ({quality}){': ' * bool(names)}{names}</p>"


def checked_solution(graph: Graph, deleted: Collection[Hashable], lower_bound: int) -> Solution:
    chosen = set(deleted)
    if not is_solution(graph, chosen):
        raise RuntimeError("internal error: the solver's answer leaves a knot")
    return Solution([v for v in graph if v in chosen], sinks(graph, chosen), lower_bound)
