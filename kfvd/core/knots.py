"""Knots, sinks and the first reductions, in linear time on networkx graphs."""

from collections import deque
from collections.abc import Collection, Hashable

import networkx as nx

from kfvd.core.digraph import Graph, require_digraph


def knots(G: Graph) -> list[list[Hashable]]:
    """The knots of a digraph.

    A knot is a strongly connected component of two or more vertices that no arc leaves.

    Parameters
    ----------
    G : networkx.DiGraph
        Self-loops make no difference.

    Returns
    -------
    list of lists
        Knots and their members come in the graph's vertex order.

    Examples
    --------
    >>> import kfvd, networkx as nx
    >>> kfvd.knots(nx.DiGraph([("a", "b"), ("b", "a"), ("c", "a")]))
    [['a', 'b']]

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 1.
    """
    require_digraph(G)
    knot_of: dict[Hashable, int] = {}
    for number, component in enumerate(nx.strongly_connected_components(G)):
        if len(component) > 1 and all(w in component for v in component for w in G.succ[v]):
            knot_of.update(dict.fromkeys(component, number))
    found: dict[int, list[Hashable]] = {}
    for v in G:
        if v in knot_of:
            found.setdefault(knot_of[v], []).append(v)
    return list(found.values())


def sinks(graph: Graph, deleted: Collection[Hashable] = ()) -> list[Hashable]:
    """The sinks of the graph less `deleted`. Self-loops do not count as arcs."""
    gone = set(deleted)
    return [
        v
        for v, heads in graph.adjacency()
        if v not in gone and all(w in gone or w is v or w == v for w in heads)
    ]


def routes_to_sinks(graph: Graph, deleted: Collection[Hashable] = ()) -> dict[Hashable, Hashable]:
    """For each survivor that reaches a sink, the next vertex on a shortest way there.

    A sink maps to itself. The rest is knot-free exactly when every survivor is a key.
    """
    gone = set(deleted)
    next_vertex = {v: v for v in sinks(graph, gone)}
    queue = deque(next_vertex)
    predecessors = dict(graph.pred)
    while queue:
        v = queue.popleft()
        for u in predecessors[v]:
            if u not in next_vertex and u not in gone:
                next_vertex[u] = v
                queue.append(u)
    return next_vertex


def is_solution(graph: Graph, deleted: Collection[Hashable]) -> bool:
    return len(routes_to_sinks(graph, deleted)) + len(set(deleted)) == len(graph)


def kernel(graph: Graph) -> list[Hashable]:
    """What Rules 2 and 3 leave, in vertex order. The order of the rules makes no difference."""
    safe = routes_to_sinks(graph)
    in_degree = {
        v: sum(u != v and u not in safe for u in graph.pred[v]) for v in graph if v not in safe
    }
    sources = [v for v, degree in in_degree.items() if degree == 0]
    while sources:
        v = sources.pop()
        del in_degree[v]
        for w in graph.succ[v]:
            if w in in_degree:
                in_degree[w] -= 1
                if in_degree[w] == 0:
                    sources.append(w)
    return list(in_degree)
