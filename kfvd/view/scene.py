"""A drawing as vis-network nodes, edges and options, built by pyvis."""

from collections.abc import Sequence
from typing import NamedTuple, cast

from pyvis.network import Network

from kfvd.geometry.curves import as_svg
from kfvd.geometry.drawing import Drawing
from kfvd.protocol.scene import Body, Shapes


class Scene(NamedTuple):
    """Some or all of a graph's vertices, with their drawing."""

    vertices: Sequence[int]
    drawing: Drawing
    undrawn: Sequence[int] = ()  # for each vertex, how many of its arcs lead out of the picture
    note: str = ""

    def as_json(self) -> Shapes:
        """Ids are places in the vertex order, since pyvis would merge `007` with `7`."""
        network, drawing, ids = Network(directed=True), self.drawing, self.vertices
        for i, (at, body) in enumerate(zip(drawing.placement.points, drawing.bodies, strict=True)):
            node = Body(
                id=ids[i],
                x=round(float(at.real), 1),
                y=round(float(at.imag), 1),
                width=body.width,
                height=body.height,
                lines=[line.rstrip() for line in body.lines],
                fontSize=body.font_size,
                undrawn=self.undrawn[i] if self.undrawn else 0,
            )
            network.add_node(ids[i], **node)
        for (u, v), route in zip(drawing.arcs, drawing.routes, strict=True):
            head = [round(c, 1) for corner in route.head for c in corner]
            network.add_edge(ids[u], ids[v], course=as_svg(route.course), head=head)
        network.toggle_physics(False)
        return {
            "nodes": [
                cast(Body, {key: node[key] for key in Body.__annotations__})
                for node in network.nodes
            ],
            "edges": [
                {"from": e["from"], "to": e["to"], "course": e["course"], "head": e["head"]}
                for e in network.edges
            ],
            "options": {"physics": {"enabled": network.options.physics.enabled}},
            "note": self.note,
        }
