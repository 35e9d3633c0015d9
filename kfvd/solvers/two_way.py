"""Finds the vertex cover within a digraph: where all arcs are two-way, the solutions are covers."""

from functools import partial

import networkx as nx

from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.solvers.incumbent import Incumbent
from kfvd.solvers.sparse import Part, Sparse
from kfvd.solvers.vertex_cover.kernel import Kernel, Neighbours, reduce
from kfvd.solvers.vertex_cover.search import CoverSearch

_SMALLEST = 4  # below this, a knot's smallest out-degree is already the size of its cover


def is_two_way(graph: Sparse) -> bool:
    return all(
        sorted(heads) == tails
        for heads, tails in zip(graph.successors, graph.predecessors, strict=True)
    )


def two_way_knots(graph: Sparse, part: Part) -> list[list[int]]:
    return [
        knot
        for knot in part.knots
        if len(knot) >= _SMALLEST
        and all(set(graph.predecessors[v]).issuperset(graph.n_plus(v, part.vertices)) for v in knot)
    ]


def search_whole(graph: Sparse, best: Incumbent) -> CoverSearch:
    edges = {v: set(heads) for v, heads in enumerate(graph.successors) if heads}
    return CoverSearch(edges, best, partial(best.offer, "whole"))


def search_knots(graph: Sparse, part: Part, best: Incumbent) -> CoverSearch | None:
    """Every solution covers the part's two-way knots, so a bound for them holds for the part.

    But their smallest cover may leave new knots upstream that another would not. So it is only
    the start of a solution, which is proved smallest only if it meets the bound.
    """
    if not (edges := _edges(graph, part)):
        return None
    other_knots = sum(
        cost for knot, cost in zip(part.knots, part.costs, strict=True) if knot[0] not in edges
    )

    def report(cover: set[int], bound: int) -> bool:
        return best.offer(part.vertices, graph.greedy(part.vertices, cover), bound + other_knots)

    return CoverSearch(edges, best, report)


def shrink_knots(graph: Sparse, part: Part, deadline: Deadline) -> tuple[Graph, Kernel] | None:
    """The part with its two-way knots reduced, and the kernel that lifts its solutions.

    A survivor in such a knot is a sink, so it can only help what waits on it. A reduction is
    therefore safe for the whole part if the vertices that one-way arcs enter are pinned.
    """
    edges = _edges(graph, part)
    others = {v: graph.n_plus(v, part.vertices) for v in part.vertices if v not in edges}
    kernel = Kernel(edges, {w for heads in others.values() for w in heads if w in edges})
    reduce(kernel, deadline)
    if not kernel.spent:
        return None
    return nx.DiGraph((v, w) for v, heads in (others | kernel.near).items() for w in heads), kernel


def _edges(graph: Sparse, part: Part) -> Neighbours:
    knots = two_way_knots(graph, part)
    return {v: set(graph.n_plus(v, part.vertices)) for knot in knots for v in knot}
