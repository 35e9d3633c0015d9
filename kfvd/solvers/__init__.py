"""Smallest solutions."""

from collections.abc import Callable
from contextlib import suppress

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import Graph, require_digraph
from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.solvers.incumbent import Incumbent, Progress
from kfvd.solvers.methods import METHODS
from kfvd.solvers.solution import Solution, checked_solution
from kfvd.solvers.sparse import Sparse

__all__ = ["Solution", "solve", "solve_by"]


def solve(G: Graph, method: str = "auto", time_limit: float | None = None) -> Solution:
    """A smallest set of vertices whose deletion leaves no knot.

    Parameters
    ----------
    G : networkx.DiGraph
    method : {"auto", "branching", "brute"}
        "branching" is the paper's algorithm, with no pruning. "auto" is far faster.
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
