"""A clash graph as a pyvis network, in the digraph's own places wherever those will do."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from kfvd.core.wording import printable
from kfvd.pictures.bodies import RADIUS, Arc, Points, clearance, cores_of
from kfvd.pictures.drawing import Drawing
from kfvd.pictures.network import built, new_network
from kfvd.protocol.scene import BuiltNetwork

_MOST_IN_PLACE = 200  # edges
_RING_UP_TO = 14  # vertices
_CROWDED = 4  # edges a vertex, which physics would pull into a lump
_SMALLEST_RING = 130


def clash_network(digraph: Drawing, edges: Sequence[Arc]) -> tuple[BuiltNetwork, bool]:
    """With whether its vertices are placed. An edge that is no arc of the digraph is dashed."""
    points, cores = digraph.placement.points, cores_of(digraph.bodies)
    placed = len(edges) <= _MOST_IN_PLACE and _all_clear(points, cores, edges)
    if not placed and (len(points) <= _RING_UP_TO or len(edges) > _CROWDED * len(points)):
        points, placed = _ring(cores, edges), True
    labels = ["\n".join(printable(line.rstrip()) for line in b.lines) for b in digraph.bodies]
    network, arcs = new_network(), set(digraph.arcs)
    for v, (body, at) in enumerate(zip(digraph.bodies, points, strict=True)):
        size = body.font_size + 2  # as wide as the digraph's bold letters
        x, y = round(at.real), round(at.imag)
        network.add_node(v, labels[v] or " ", shape="box", x=x, y=y, fontSize=size)
    for u, v in edges:
        network.add_edge(u, v, arrows="", dashes=arcs.isdisjoint([(u, v), (v, u)]))
    network.toggle_physics(not placed)
    return built(network, labels), placed


def _all_clear(points: Points, cores: Points, edges: Sequence[Arc]) -> bool:
    """A straight edge behind a third vertex would pass for two edges."""
    for u, v in edges:
        along = np.linspace(points[u], points[v], 40)[:, None]
        if np.delete(clearance(along - points, cores), [u, v], axis=1).min(initial=RADIUS) < 6:
            return False
    return True


def _ring(cores: Points, edges: Sequence[Arc]) -> Points:
    """Those that clash stand together, and wide bodies crowd the sides more than the top."""
    graph = nx.empty_graph(len(cores))
    graph.add_edges_from(edges)
    order = list(nx.utils.cuthill_mckee_ordering(graph))
    width, height = (2 * (side.max() + RADIUS) + 12 for side in (cores.real, cores.imag))
    circle = -1j * np.exp(1j * np.linspace(0, 2 * np.pi, 721))
    steps = np.diff(circle, prepend=circle[0])
    room = np.maximum(abs(steps.real) / width, abs(steps.imag) / height).cumsum()
    places = circle[room.searchsorted(np.linspace(0, room[-1], len(cores), endpoint=False))]
    points: Points = (
        max(len(cores) / room[-1], _SMALLEST_RING + width / 2) * places[np.argsort(order)]
    )
    return points
