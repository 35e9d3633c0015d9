"""Cheapest solutions. Without costs, those are the smallest."""

import math
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress

from kfvd.core.costs import Costs
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import Graph, require_digraph
from kfvd.core.errors import InputError
from kfvd.core.knots import kernel, knots
from kfvd.core.wording import quoted
from kfvd.solvers.incumbent import Incumbent, NoSolution, Progress
from kfvd.solvers.methods import METHODS
from kfvd.solvers.solution import Solution, checked_solution
from kfvd.solvers.sparse import Sparse

__all__ = ["Solution", "checked_solution", "solve", "solve_by"]


def solve(
    G: Graph,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    weight: str | None = None,
    protect: Iterable[Hashable] | None = None,
) -> Solution:
    """A smallest, or cheapest, set of vertices whose deletion leaves no knot.

    Parameters
    ----------
    G : networkx.DiGraph
    method : {"auto", "branching", "clashes", "brute"}
        "branching" is the paper's algorithm, with no pruning. "auto" is far faster. "clashes"
        takes O*(1.4259ⁿ) time: this project's own result, checked by machine, not peer reviewed.
    time_limit : float, optional
        After so many seconds, or at Ctrl-C, the best solution so far is returned.
    weight : str, optional
        The attribute that holds a vertex's cost, a positive number. A vertex without it costs 1.
    protect : iterable of vertices, optional
        These may not be deleted, so there may be no solution.

    Returns
    -------
    Solution
        Its `optimal` says whether it is proved to be cheapest, and `feasible` whether there is one.

    Examples
    --------
    >>> import kfvd, networkx as nx
    >>> solution = kfvd.solve(nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")]))
    >>> solution.size, solution.optimal
    (1, True)
    >>> G = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")])
    >>> nx.set_node_attributes(G, {"a": 1, "b": 5, "c": 2.5}, "cost")
    >>> kfvd.solve(G, weight="cost", protect=["a"])
    Solution(deleted=['c'], sinks=['b'], lower_bound=2.5, cost=2.5)

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 1, states the problem.
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"the time limit must be 0 or more seconds, not {time_limit}")
    require_digraph(G)
    deadline = Deadline(time_limit)
    return solve_by(
        deadline, G, method, costs=Costs.of(G, weight, () if protect is None else protect)
    )


def solve_by(
    deadline: Deadline,
    graph: Graph,
    method: str = "auto",
    progress: Progress | None = None,
    announce: Callable[[str], None] | None = None,
    costs: Costs | None = None,
) -> Solution:
    """`progress` is told prices."""
    if method not in METHODS:
        raise InputError(f"unknown method {quoted(method)}; choose from {', '.join(METHODS)}")
    sparse = Sparse(graph, costs)
    best = Incumbent(deadline, progress, announce, sparse.price, sparse.barrier)
    try:
        improve = METHODS[method](graph, sparse, best)
        with suppress(KeyboardInterrupt, OutOfTime):
            improve()
    except NoSolution as proof:
        assert costs
        part = proof.piece if isinstance(proof.piece, frozenset) else None
        return _blamed(graph, costs, [sparse.names[v] for v in sorted(part or ())] or kernel(graph))
    deleted = [sparse.names[v] for v in best.deleted]
    return checked_solution(graph, deleted, best.lower_bound, best.notice, costs)


def _blamed(graph: Graph, costs: Costs, part: list[Hashable]) -> Solution:
    """A knot that cannot be broken says more than the part that has no solution."""

    def can_be_a_sink(v: Hashable) -> bool:
        return not any(costs.protects(w) for w in graph.succ[v] if w != v)

    hopeless = (knot for knot in knots(graph) if not any(map(can_be_a_sink, knot)))
    knot = min(hopeless, key=len, default=[])
    blame = [v for v in knot or part if costs.protects(v)]
    return Solution([], [], math.inf, feasible=False, blame=blame, knot=knot)
