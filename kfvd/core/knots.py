"""Knots, sinks and the first reductions, in linear time on networkx graphs."""

from collections import deque
from collections.abc import Collection, Hashable, Iterable, Set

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
    lists = AdjacencyLists(G)
    found = sorted(sorted(knot) for knot in lists.knots(set(range(len(G)))) if len(knot) > 1)
    return [[lists.names[v] for v in knot] for knot in found]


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
    lists, alive = AdjacencyLists(graph), set(range(len(graph)))
    lists.reduce(alive)
    return [lists.names[v] for v in sorted(alive)]


class AdjacencyLists:
    """Vertices 0 … n−1 in input order, without self-loops, in memory linear in the arcs."""

    def __init__(self, graph: Graph) -> None:
        self.names = list(graph)
        index = {name: v for v, name in enumerate(self.names)}
        self.successors = [[index[w] for w in heads] for _, heads in graph.adjacency()]
        self.predecessors: list[list[int]] = [[] for _ in self.names]
        for v, heads in enumerate(self.successors):
            if v in heads:
                heads.remove(v)
            for w in heads:
                self.predecessors[w].append(v)

    def knots(self, alive: Set[int]) -> list[list[int]]:
        """Of a graph with no sink. Where there is one, it is listed as a knot of one vertex.

        Sweeping backwards from arbitrary vertices starts once in each knot, and the last start
        that no later knot accounts for is always in one.
        """
        unseen = set(alive)
        starts = [v for v in alive if v in unseen and take(unseen, [v], self.predecessors)]
        unseen, found = set(alive), []
        for start in reversed(starts):
            if start in unseen:
                found.append(take(unseen, [start], self.successors))
                if len(starts) > 1:
                    take(unseen, found[-1], self.predecessors)
        return found

    def reduce(self, alive: set[int]) -> None:
        """Rules 2 and 3, in place."""
        successors, predecessors = self.successors, self.predecessors
        take(alive, [v for v in alive if alive.isdisjoint(successors[v])], predecessors)
        in_degree = {v: len(alive.intersection(predecessors[v])) for v in alive}
        sources = [v for v, degree in in_degree.items() if not degree]
        for v in sources:
            alive.remove(v)
            for w in successors[v]:
                if w in alive:
                    in_degree[w] -= 1
                    if not in_degree[w]:
                        sources.append(w)


def take(pool: set[int], starts: Iterable[int], *adjacencies: list[list[int]]) -> list[int]:
    """Remove from `pool` the starts and all that they lead to within it, and return those."""
    taken = list(starts)
    pool.difference_update(taken)
    for v in taken:
        for adjacency in adjacencies:
            for w in adjacency[v]:
                if w in pool:
                    pool.remove(w)
                    taken.append(w)
    return taken
