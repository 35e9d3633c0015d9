"""A few vertices of a large graph with their surroundings, laid out by themselves."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import chain

import networkx as nx

from kfvd.core.costs import marks_of
from kfvd.core.digraph import Graph
from kfvd.core.wording import count
from kfvd.pictures.drawing import Drawing

MOST_VERTICES = 14  # about what a panel shows with readable names
_MOST_ARCS = 40


def close_up(graph: Graph, labels: Sequence[str], about: Sequence[int]) -> Drawing:
    """`about` has the vertices that matter most first."""
    names = list(graph)
    index = {v: i for i, v in enumerate(names)}
    part = _surroundings(graph, [names[v] for v in about] or names[:1])
    vertices = [index[v] for v in part]
    undrawn = [sum(w not in part for w in chain(graph.succ[v], graph.pred[v])) for v in part]
    note = f"Close-up of {len(part)} of {count(len(graph), 'vertex')}."
    note += " +n counts a vertex's arcs that are left out." * any(undrawn)
    drawing = Drawing.of(part, [labels[v] for v in vertices])
    return replace(drawing, part=vertices, undrawn=undrawn, note=note)


def _surroundings(graph: Graph, seeds: list[Hashable]) -> Graph:
    """Breadth first, and without the vertices' positions, which may be far apart."""
    part: Graph = nx.DiGraph()
    queue = list(seeds)
    for v in queue:
        if len(part) == MOST_VERTICES or (part.size() > _MOST_ARCS and v not in seeds):
            break
        if v not in part:
            part.add_node(v, **marks_of(graph.nodes[v]))
            part.add_edges_from((v, w) for w in graph.succ[v] if w in part)
            part.add_edges_from((u, v) for u in graph.pred[v] if u in part)
            queue += chain(graph.succ[v], graph.pred[v])
    return part
