"""All that a painter needs to know of a graph."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from kfvd.core.digraph import Graph
from kfvd.core.lazy import lazy
from kfvd.pictures import layout
from kfvd.pictures.bodies import Arc, Body, cores_of
from kfvd.pictures.placement import Placement, place, point_of
from kfvd.pictures.routing import Route, routes
from kfvd.pictures.shortening import IN_A_BODY, shortened
from kfvd.pictures.spacing import with_room


@dataclass(frozen=True, eq=False)
class Drawing:
    """Vertices are their places in the graph's order."""

    bodies: list[Body]
    arcs: list[Arc]
    placement: Placement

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


def _parts(graph: Graph, labels: Sequence[str] | None = None) -> tuple[list[Body], list[Arc]]:
    index = {v: i for i, v in enumerate(graph)}
    arcs = list(dict.fromkeys((index[u], index[v]) for u, v in graph.edges() if u != v))
    heads, tails = Counter(v for _, v in arcs), Counter(u for u, _ in arcs)
    labels = labels or shortened([str(v) for v in graph], IN_A_BODY)
    return [Body.around(label, heads[v], tails[v]) for v, label in enumerate(labels)], arcs
