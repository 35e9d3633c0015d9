"""All that a painter needs to know of a graph."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from kfvd.core.costs import marks_of
from kfvd.core.digraph import Graph
from kfvd.core.lazy import lazy
from kfvd.pictures import layout
from kfvd.pictures.bodies import Arc, Body, cores_of
from kfvd.pictures.curves import as_svg
from kfvd.pictures.placement import Placement, place, point_of
from kfvd.pictures.routing import Route, routes
from kfvd.pictures.shortening import IN_A_BODY, shortened
from kfvd.pictures.spacing import with_room
from kfvd.protocol.scene import Edge, PlacedBody, Scene


@dataclass(frozen=True, eq=False)
class Drawing:
    """Of all a graph's vertices, in its order, or of a close-up's."""

    bodies: list[Body]
    arcs: list[Arc]
    placement: Placement
    part: Sequence[int] = ()  # the graph's vertices that a close-up has
    undrawn: Sequence[int] = ()  # for each of those, how many of its arcs lead out of it
    note: str = ""

    @property
    def vertices(self) -> Sequence[int]:
        return self.part or range(len(self.bodies))

    @classmethod
    def of(cls, graph: Graph, labels: Sequence[str] | None = None) -> "Drawing":
        bodies, arcs = _parts(graph, labels)
        given = [point_of(graph.nodes[v].get("pos")) for v in graph]
        return cls(bodies, arcs, place(given, bodies, arcs))

    @classmethod
    def unscaled(cls, graph: Graph, yielding: int | None = None) -> "Drawing":
        """For a board that must not shift under the pointer. Only a body without room moves."""
        bodies, arcs = _parts(graph)
        points = np.array([complex(*graph.nodes[v]["pos"]) for v in graph], complex)
        return cls(bodies, arcs, Placement(with_room(points, cores_of(bodies), yielding)))

    @lazy
    def routes(self) -> list[Route]:
        return routes(self.placement.points, self.bodies, self.arcs)

    def moved(self, v: int, to: complex) -> "Drawing":
        points = self.placement.points.copy()
        points[v] = to
        points = with_room(points, cores_of(self.bodies), yielding=v)
        return replace(self, placement=self.placement._replace(points=points))

    def tidied(self) -> "Drawing":
        return replace(self, placement=Placement(layout.tidy(self.bodies, self.arcs)))

    def as_scene(self) -> Scene:
        ids = self.vertices
        placed = zip(self.placement.points, self.bodies, strict=True)
        nodes = [
            PlacedBody(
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
        for node, body in zip(nodes, self.bodies, strict=True):
            if body.note or body.is_resource:
                node["note"], node["resource"] = body.note, body.is_resource
        edges: list[Edge] = [
            {
                "from": ids[u],
                "to": ids[v],
                "course": as_svg(route.course),
                "head": [round(c, 1) for corner in route.head for c in corner],
            }
            for (u, v), route in zip(self.arcs, self.routes, strict=True)
        ]
        return {"nodes": nodes, "edges": edges, "note": self.note}


def _parts(graph: Graph, labels: Sequence[str] | None = None) -> tuple[list[Body], list[Arc]]:
    index = {v: i for i, v in enumerate(graph)}
    arcs = list(dict.fromkeys((index[u], index[v]) for u, v in graph.edges() if u != v))
    heads, tails = Counter(v for _, v in arcs), Counter(u for u, _ in arcs)
    labels = labels or shortened([str(v) for v in graph], IN_A_BODY)
    marks = [marks_of(attributes) for _, attributes in graph.nodes(data=True)]
    return [
        Body.around(label, heads[v], tails[v], marks[v]) for v, label in enumerate(labels)
    ], arcs
