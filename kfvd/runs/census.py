"""Sorts the leaves of a whole run, for its last step."""

from collections import Counter
from typing import NamedTuple

from kfvd.core.bitset import VertexSet
from kfvd.core.deadline import Deadline
from kfvd.core.search import SearchTree
from kfvd.runs.subtree_counts import Summary
from kfvd.solvers.minimality import is_minimal

_MOST_NODES = 4_000  # each leaf must be visited, since its kind depends on the way there
_SECONDS = 1.0


class Census(NamedTuple):
    """A leaf counts as the first of these four that it is."""

    dead_ends: int
    repeats: int
    minimal: int
    not_minimal: int
    prices: Counter[int]


def census(tree: SearchTree, total: Summary) -> Census | None:
    """None if it would take too long."""
    if total.nodes > _MOST_NODES:
        return None
    deadline, prices = Deadline(_SECONDS), Counter[int]()
    is_it_minimal: dict[VertexSet, bool] = {}
    dead_ends = 0
    for node in tree.walk():
        if deadline.passed:
            return None
        if node.cases:
            continue
        prices[tree.graph.price(solution := node.leaf_solution)] += 1
        if node.decision.reduced.alive:
            dead_ends += 1
        elif solution not in is_it_minimal:
            is_it_minimal[solution] = is_minimal(tree.graph, solution)
    distinct, minimal = len(is_it_minimal), sum(is_it_minimal.values())
    repeats = total.leaves - dead_ends - distinct
    return Census(dead_ends, repeats, minimal, distinct - minimal, prices)
