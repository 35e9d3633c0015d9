"""Which part of a graph goes on screen."""

from collections.abc import Hashable

import networkx as nx

from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.core.digraph import Graph
from kfvd.core.knots import kernel
from kfvd.core.wording import count
from kfvd.protocol.scene import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES

MAX_WHOLE_VERTICES = 60
_MAX_WHOLE_WITHOUT_KNOT = 500


def drawable(graph: Graph) -> bool:
    return len(graph) <= MAX_DRAWN_VERTICES and graph.number_of_edges() <= MAX_DRAWN_ARCS


def visible_part(graph: Graph) -> Graph:
    """The whole of a small graph; of a large one, what the first reductions leave, if any."""
    if len(graph) <= MAX_WHOLE_VERTICES:
        return graph
    left = kernel(graph)
    return induced(graph, left) if left or len(graph) > _MAX_WHOLE_WITHOUT_KNOT else graph


def induced(graph: Graph, vertices: list[Hashable]) -> Graph:
    """Unlike `graph.subgraph`, keeps the order given."""
    part: Graph = nx.DiGraph()
    part.add_nodes_from((v, graph.nodes[v]) for v in vertices)
    part.add_edges_from((u, v) for u in vertices for v in graph.succ[u] if v in part)
    return part


def caption(graph: Graph, visible: Graph) -> str:
    if len(visible) == len(graph):
        return ""
    if not visible:
        return (
            f"The first reductions remove all {len(graph):,} vertices: the graph has no knot. "
            + cycle_sentence(knotless_cycle(graph))
        ).rstrip()
    return (
        f"The first reductions leave {count(len(visible), 'vertex')}. "
        f"The other {len(graph) - len(visible):,} are safe, and not drawn."
    )
