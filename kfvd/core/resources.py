"""Graphs of processes and resources, where only a process can be a victim."""

import re
from collections.abc import Hashable, Sequence

import networkx as nx

from kfvd.core.digraph import Graph
from kfvd.core.knots import is_solution
from kfvd.core.wording import clipped, count, listed

OR_MODEL = "A knot is a deadlock in the OR model: any one request would do."


def resources(graph: Graph) -> list[Hashable]:
    return [v for v, attributes in graph.nodes(data=True) if attributes.get("resource")]


def protected_sentence(protected: Sequence[Hashable]) -> str:
    """
    >>> protected_sentence(["tape", "disk"])
    '2 resources are protected from deletion: tape and disk.'
    """
    are = "is" if len(protected) == 1 else "are"
    return f"{count(len(protected), 'resource')} {are} protected from deletion: {some(protected)}."


def some(vertices: Sequence[Hashable], most: int = 4) -> str:
    return listed(list(map(clipped, vertices)), most)


def two_sides(graph: Graph) -> list[list[Hashable]]:
    """The sides of a graph that could be of processes and resources, the likelier resources first.

    Empty unless it has a knot, and each arc crosses between sides whose names are not one series.
    """
    side_of: dict[Hashable, int] = {}
    side_of_stem: dict[str, int] = {}
    for start in graph:
        if start in side_of or not graph.degree(start):
            continue
        piece, order = {start: 0}, [start]
        for v in order:
            for w in nx.all_neighbors(graph, v):
                if w not in piece:
                    piece[w] = 1 - piece[v]
                    order.append(w)
                if piece[w] == piece[v] or (w in graph.succ[v] and v in graph.succ[w]):
                    return []
        # Only names can tell which side of one piece goes with which of another.
        turns = {side_of_stem[_stem(v)] ^ piece[v] for v in piece if _stem(v) in side_of_stem}
        if side_of and len(turns) != 1:
            return []
        for v, side in piece.items():
            side_of[v] = side ^ min(turns, default=0)
            if side_of_stem.setdefault(_stem(v), side_of[v]) != side_of[v]:
                return []
    sides = [[v for v in graph if side_of.get(v) == side] for side in (1, 0)]
    if min(map(len, sides)) < 2 or is_solution(graph, ()):
        return []

    def like_processes(side: list[Hashable]) -> tuple[bool, bool]:
        """A resource mostly has one holder."""
        stems = set(map(_stem, side))
        return any(len(graph.succ[v]) > 1 for v in side), stems <= {"p", "t"}

    return sorted(sides, key=like_processes)


def _stem(v: Hashable) -> str:
    """What the names of one series share. Single letters are a series too."""
    name = str(v).casefold()
    return "" if len(name) == 1 else re.sub(r"[\d\W_]+$", "", name)
