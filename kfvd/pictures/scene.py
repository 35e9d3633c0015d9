"""A drawing as the browser is sent it."""

from collections.abc import Sequence
from typing import NamedTuple

from kfvd.pictures.curves import as_svg
from kfvd.pictures.drawing import Drawing
from kfvd.protocol.scene import Body, Edge, Shapes


class Scene(NamedTuple):
    """Some or all of a graph's vertices, with their drawing."""

    vertices: Sequence[int]
    drawing: Drawing
    undrawn: Sequence[int] = ()  # for each vertex, how many of its arcs lead out of the picture
    note: str = ""

    def as_json(self) -> Shapes:
        drawing, ids = self.drawing, self.vertices
        placed = zip(drawing.placement.points, drawing.bodies, strict=True)
        nodes = [
            Body(
                id=ids[i],
                x=round(float(at.real), 1),
                y=round(float(at.imag), 1),
                width=body.width,
                height=body.height,
                lines=[line.rstrip() for line in body.lines],
                fontSize=body.font_size,
                undrawn=self.undrawn[i] if self.undrawn else 0,
            )
            for i, (at, body) in enumerate(placed)
        ]
        edges: list[Edge] = [
            {
                "from": ids[u],
                "to": ids[v],
                "course": as_svg(route.course),
                "head": [round(c, 1) for corner in route.head for c in corner],
            }
            for (u, v), route in zip(drawing.arcs, drawing.routes, strict=True)
        ]
        return {"nodes": nodes, "edges": edges, "note": self.note}
