"""Smallest solutions."""

from kfvd.core.digraph import Digraph, Graph, require_digraph
from kfvd.core.instance import Instance
from kfvd.core.knots import kernel
from kfvd.core.search import SearchTree
from kfvd.solvers.solution import Solution, checked_solution

__all__ = ["Solution", "solve"]


def solve(G: Graph) -> Solution:
    """A smallest set of vertices whose deletion leaves no knot.

    >>> import networkx as nx
    >>> solve(nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")])).size
    1
    """
    require_digraph(G)
    tree = SearchTree(Instance.start(Digraph.of(G, kernel(G))))
    best = min((node.leaf_solution for node in tree.walk() if not node.cases), key=int.bit_count)
    return checked_solution(G, tree.graph.named(best), best.bit_count())
