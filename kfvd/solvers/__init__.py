"""Smallest solutions, each checked before it is given."""

import html
from collections.abc import Callable, Collection, Hashable
from contextlib import suppress
from dataclasses import dataclass, field

from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import Graph, require_digraph
from kfvd.core.errors import InputError
from kfvd.core.knots import is_solution, sinks
from kfvd.core.wording import count, listed, quoted
from kfvd.solvers.incumbent import Incumbent, Progress
from kfvd.solvers.methods import METHODS
from kfvd.solvers.sparse import Sparse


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


def solve(G: Graph, method: str = "auto", time_limit: float | None = None) -> Solution:
    """A smallest set of vertices whose deletion leaves no knot.

    Parameters
    ----------
    G : networkx.DiGraph
    method : {"auto", "branching", "clashes", "brute"}
        "branching" is the paper's algorithm, with no pruning. "auto" is far faster. "clashes"
        takes O*(1.4259ⁿ) time: this project's own result, checked by machine, not peer reviewed.
    time_limit : float, optional
        After so many seconds, or at Ctrl-C, the best solution so far is returned.

    Returns
    -------
    Solution
        Its `optimal` says whether it is proved to be smallest.

    Examples
    --------
    >>> import kfvd, networkx as nx
    >>> solution = kfvd.solve(nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")]))
    >>> solution.size, solution.optimal
    (1, True)

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 1, states the problem.
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"the time limit must be 0 or more seconds, not {time_limit}")
    return solve_by(Deadline(time_limit), G, method)


def solve_by(
    deadline: Deadline,
    graph: Graph,
    method: str = "auto",
    progress: Progress | None = None,
    announce: Callable[[str], None] | None = None,
) -> Solution:
    require_digraph(graph)
    if method not in METHODS:
        raise InputError(f"unknown method {quoted(method)}; choose from {', '.join(METHODS)}")
    sparse, best = Sparse(graph), Incumbent(deadline, progress, announce)
    improve = METHODS[method](graph, sparse, best)
    with suppress(KeyboardInterrupt, OutOfTime):
        improve()
    return checked_solution(
        graph, [sparse.names[v] for v in best.deleted], best.lower_bound, best.notice
    )
