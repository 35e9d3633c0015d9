"""Greedy cliques. A cover leaves out at most one vertex of each."""

from collections.abc import Iterator, Set

from kfvd.solvers.vertex_cover.kernel import Neighbours

_MOST_COMPARED = 12


def clique_bound(graph: Neighbours) -> int:
    return len(graph) - sum(1 for _ in partition(graph))


def partition(graph: Neighbours) -> Iterator[list[int]]:
    """Cliques that hold each vertex once."""
    left = set(graph)
    for v in sorted(graph, key=lambda v: len(graph[v])):
        if v in left:
            clique = _grown(graph, [v], graph[v] & left)
            left.difference_update(clique)
            yield clique


def over_edges(graph: Neighbours) -> Iterator[list[int]]:
    """Cliques that hold each edge at least once."""
    left = {v: set(others) for v, others in graph.items()}
    for v, others in left.items():
        while others:
            u = others.pop()
            clique = _grown(graph, [v, u], graph[v] & graph[u])
            for w in clique:
                left[w].difference_update(clique)
            yield clique


def _grown(graph: Neighbours, clique: list[int], candidates: Set[int]) -> list[int]:
    while candidates:
        if 1 < len(candidates) <= _MOST_COMPARED:
            _, _, u = min((-len(graph[u] & candidates), len(graph[u]), u) for u in candidates)
        else:
            u = next(iter(candidates))
        clique.append(u)
        candidates = candidates & graph[u]
    return clique
