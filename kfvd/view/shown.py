"""Which part of a graph goes on screen."""

from collections.abc import Hashable

import networkx as nx

from kfvd.core.digraph import Graph
from kfvd.core.knots import kernel
from kfvd.core.wording import count
from kfvd.view.scene import drawable

MAX_WHOLE_VERTICES = 60


def shown_part(graph: Graph) -> Graph:
    """The whole of a small graph; of a large one, what the first reductions leave."""
    return graph if len(graph) <= MAX_WHOLE_VERTICES else induced(graph, kernel(graph))


def induced(graph: Graph, vertices: list[Hashable]) -> Graph:
    """Unlike `graph.subgraph`, keeps the order given."""
    part: Graph = nx.DiGraph()
    part.add_nodes_from((v, graph.nodes[v]) for v in vertices)
    part.add_edges_from((u, v) for u in vertices for v in graph.succ[u] if v in part)
    return part


def caption(graph: Graph, shown: Graph) -> str:
    if not drawable(shown):
        sizes = f"{count(len(shown), 'vertex')} and {count(shown.number_of_edges(), 'arc')}"
        return f"The first reductions leave {sizes}: too many to draw."
    if len(shown) == len(graph):
        return ""
    if not shown:
        return f"The first reductions remove all {len(graph):,} vertices: the graph has no knot."
    return (
        f"Showing the {count(len(shown), 'vertex')} that the first reductions leave. "
        f"The other {len(graph) - len(shown):,} are safe."
    )
