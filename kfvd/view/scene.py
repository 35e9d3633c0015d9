"""A drawing as vis-network nodes, edges and options, built by pyvis."""

from collections.abc import Sequence
from typing import NamedTuple

from pyvis.network import Network

from kfvd.core.schema import Json
from kfvd.geometry.curves import as_svg
from kfvd.geometry.drawing import Drawing

_NODE_KEYS = ("id", "x", "y", "width", "height", "lines", "fontSize", "undrawn")


class Scene(NamedTuple):
    """Some or all of a graph's vertices, with their drawing."""

    vertices: Sequence[int]
    drawing: Drawing
    undrawn: Sequence[int] = ()  # for each vertex, how many of its arcs lead out of the picture
    note: str = ""

    def as_json(self) -> Json:
        """Ids are places in the vertex order, since pyvis would merge `007` with `7`."""
        network, drawing, ids = Network(directed=True), self.drawing, self.vertices
        for i, (at, body) in enumerate(zip(drawing.placement.points, drawing.bodies, strict=True)):
            network.add_node(
                ids[i],
                x=round(float(at.real), 1),
                y=round(float(at.imag), 1),
                width=body.width,
                height=body.height,
                lines=[line.rstrip() for line in body.lines],
                fontSize=body.font_size,
                undrawn=self.undrawn[i] if self.undrawn else 0,
            )
        for (u, v), route in zip(drawing.arcs, drawing.routes, strict=True):
            head = [round(c, 1) for corner in route.head for c in corner]
            network.add_edge(ids[u], ids[v], course=as_svg(route.course), head=head)
        network.toggle_physics(False)
        return {
            "nodes": [{key: node[key] for key in _NODE_KEYS} for node in network.nodes],
            "edges": network.edges,
            "options": {"physics": {"enabled": network.options.physics.enabled}},
            "note": self.note,
        }
