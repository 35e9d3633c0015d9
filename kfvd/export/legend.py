"""What the colours and outlines in one step's picture mean."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from kfvd.core.glossary import SETS
from kfvd.export import graph_style as style
from kfvd.export.shapes import MUTED, Box, Curve, Group, Polygon, Shape, Text, polyline
from kfvd.pictures.bodies import RADIUS, Arc, Body
from kfvd.pictures.curves import Point
from kfvd.pictures.drawing import Drawing
from kfvd.protocol.frames import Frame, State

_SAMPLE = Body(2 * RADIUS, 2 * RADIUS, (), 0)
_SAMPLE_EMS, _GAP_EMS, _ROW_EMS = 1.3, 0.9, 1.8
_ORIGIN = 0, 0


class Entry(NamedTuple):
    sample: list[Shape]  # around the origin, as large as a round vertex
    meaning: str


def entries(drawing: Drawing, step: Frame, trails: Mapping[Arc, str]) -> Iterator[Entry]:
    """Only for what is drawn, which in a close-up is not all of the step."""
    ids, drawn, states = drawing.vertices, set(drawing.vertices), step["states"]
    if any(drawn.intersection(knot) for knot in step["knots"]):
        yield Entry([style.around(_ORIGIN, _SAMPLE, 0)._replace(fill=style.KNOT)], "knot")
    for state in State:
        if any(states[v] == state for v in drawn):
            term = state.name.lower().replace("_", "-")
            yield Entry(list(style.in_state(_ORIGIN, _SAMPLE, state)), term)
    if any(body.is_resource for body in drawing.bodies):
        hexagon = replace(_SAMPLE, is_resource=True)
        yield Entry(list(style.in_state(_ORIGIN, hexagon, State.UNDECIDED)), "resource")
    for name in style.RINGS:
        if drawn.intersection(step["marks"].get(name, ())):
            yield Entry([style.ring(_ORIGIN, _SAMPLE, name, -3, 6)], SETS.get(name, name))
    arcs = {(ids[u], ids[v]) for u, v in drawing.arcs}
    for cause, pen in style.TRAILS.items():
        if any(trails.get(arc) == cause for arc in arcs):
            yield _arrow(pen)
    if any(states[v] not in step["present"] for arc in arcs - trails.keys() for v in arc):
        yield _arrow(style.FADED)


def legend(shown: list[Entry], corner: Point, room: float, size: float) -> Group:
    """In rows from the top left corner, for text of this size."""
    shapes: list[Shape] = []
    x, y, side = corner[0], corner[1] + size * _ROW_EMS / 2, size * _SAMPLE_EMS
    for sample, meaning in shown:
        label = Text(_ORIGIN, meaning, size, MUTED, anchor="start")
        indent = side + 0.35 * size
        if shapes and x + indent + label.width > corner[0] + room:
            x, y = corner[0], y + size * _ROW_EMS
        shapes += [_shrunk(shape, (x + side / 2, y), side / _SAMPLE.width) for shape in sample]
        shapes.append(label._replace(centre=(x + indent, y)))
        x += indent + label.width + size * _GAP_EMS
    return Group("legend", shapes)


def _arrow(pen: style.Pen) -> Entry:
    shaft = polyline([(-RADIUS + 2, 0), (2, 0)], pen.colour, 2 * pen.thickness)
    return Entry([shaft, Polygon(((RADIUS, 0), (0, -9), (0, 9)), pen.colour)], pen.meaning)


def _shrunk(shape: Shape, to: Point, factor: float) -> Shape:
    def moved(points: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((to[0] + factor * x, to[1] + factor * y) for x, y in points)

    if isinstance(shape, Polygon):
        return shape._replace(points=moved(shape.points))
    if isinstance(shape, Curve):
        thickness = round(factor * shape.thickness, 2)
        return Curve(tuple(map(moved, shape.course)), shape.colour, thickness)
    assert isinstance(shape, Box)
    return shape._replace(
        centre=to,
        width=factor * shape.width,
        height=factor * shape.height,
        radius=factor * shape.radius,
        thickness=round(factor * max(3, shape.thickness), 2),
        role="",
    )
