"""A checked answer."""

import html
from collections.abc import Collection, Hashable
from dataclasses import dataclass, field

from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.core.digraph import Graph
from kfvd.core.knots import is_solution, sinks
from kfvd.core.wording import count, listed


@dataclass(frozen=True)
class Solution:
    """Vertices whose deletion leaves no knot, as `solve` returns them.

    Attributes
    ----------
    deleted, sinks : list
        What to delete, and the sinks of what is left, both in the graph's vertex order.
    size, lower_bound : int
        How many are deleted, and how many at least must be.
    optimal : bool
        Whether those two meet.
    cycle : list
        If the graph has cycles but no knot, one of them.
    notice : str
        Anything to know about how it was found.
    """

    deleted: list[Hashable]
    sinks: list[Hashable]
    lower_bound: int
    cycle: list[Hashable] = field(default_factory=list, repr=False, compare=False)
    notice: str = field(default="", repr=False, compare=False)

    @property
    def size(self) -> int:
        return len(self.deleted)

    @property
    def optimal(self) -> bool:
        return self.size == self.lower_bound

    def _repr_html_(self) -> str:
        names = listed([f"<code>{html.escape(str(v))}</code>" for v in self.deleted], 50)
        quality = "optimal" if self.optimal else f"at least {self.lower_bound:,} needed"
        answer = f"Delete {count(self.size, 'vertex')} ({quality}){': ' * bool(names)}{names}"
        paragraphs = answer, html.escape(cycle_sentence(self.cycle)), html.escape(self.notice)
        return "".join(f"<p>{text}</p>" for text in paragraphs if text)


def checked_solution(
    graph: Graph, deleted: Collection[Hashable], lower_bound: int, notice: str = ""
) -> Solution:
    chosen = set(deleted)
    if not is_solution(graph, chosen):
        raise RuntimeError("internal error: the solver's answer leaves a knot")
    cycle = [] if chosen else knotless_cycle(graph)
    return Solution(
        [v for v in graph if v in chosen], sinks(graph, chosen), lower_bound, cycle, notice
    )
