"""A graph as vis-network nodes, edges and options, built by pyvis."""

from pyvis.network import Network

from kfvd.core.digraph import Graph
from kfvd.geometry.shortening import shortened
from kfvd.tracing.frames import Json
from kfvd.view import layout

MAX_DRAWN_VERTICES = 2_000
MAX_DRAWN_ARCS = 8_000


def drawable(graph: Graph) -> bool:
    return len(graph) <= MAX_DRAWN_VERTICES and graph.number_of_edges() <= MAX_DRAWN_ARCS


def scene(graph: Graph) -> Json:
    """Ids are places in the vertex order, since pyvis would merge `007` with `7`."""
    names = [str(v) for v in graph]
    network = Network(directed=True)
    if drawable(graph):
        index = {v: i for i, v in enumerate(graph)}
        for v, (x, y) in layout.positions(graph).items():
            network.add_node(index[v], x=x, y=y)
        for u, v in graph.edges():
            if u != v:
                network.add_edge(index[u], index[v])
    network.toggle_physics(False)
    return {
        "names": names,
        "short": shortened(names),
        "nodes": sorted(
            ({key: node[key] for key in ("id", "x", "y")} for node in network.nodes),
            key=lambda node: node["id"],
        ),
        "edges": network.edges,
        "options": {"physics": {"enabled": network.options.physics.enabled}},
    }
