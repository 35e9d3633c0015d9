"""The graph at one step, in the player's shapes and colours."""

from collections.abc import Mapping, Sequence

from kfvd.export.graph_style import FADED, FULL, KNOT, STATES, TRAILS, around, in_state, ring
from kfvd.export.shapes import (
    MUTED,
    WHITE,
    Box,
    Curve,
    Group,
    Polygon,
    Shape,
    Text,
    bounds,
    polyline,
)
from kfvd.export.tags import tags_beside
from kfvd.pictures.bodies import NOTE_SIZE, Arc
from kfvd.pictures.drawing import Drawing
from kfvd.protocol.frames import IN_SEARCH


def graph_figure(
    drawing: Drawing,
    names: Sequence[str],
    states: str,
    present: str = IN_SEARCH,
    knots: Sequence[Sequence[int]] = (),
    marks: Mapping[str, Sequence[int]] | None = None,
    tags: Mapping[str, Sequence[int]] | None = None,
    trails: Mapping[Arc, str] | None = None,
) -> list[Shape]:
    """Arcs are drawn in full where both ends are in one of the states `present`.

    `trails` gives the coloured arcs, each with the cause that travelled along it.
    """
    drawing, ids, marks, trails = drawing, drawing.vertices, marks or {}, trails or {}
    placed = {
        v: ((float(at.real), float(at.imag)), body)
        for v, at, body in zip(ids, drawing.placement.points, drawing.bodies, strict=True)
    }
    routes = {(ids[u], ids[v]): r for (u, v), r in zip(drawing.arcs, drawing.routes, strict=True)}
    knotted = {v for knot in knots for v in knot if v in placed}
    shade: list[Shape] = [around(*placed[v], 13)._replace(fill=KNOT) for v in sorted(knotted)]
    shade += [Curve(r.course, KNOT, 20) for arc, r in routes.items() if knotted.issuperset(arc)]
    ringed = {v: name for name, vertices in marks.items() for v in vertices if v in placed}
    rings: list[Shape] = [ring(*placed[v], name) for v, name in ringed.items()]
    shapes: list[Shape] = [Group("knots", shade), Group("sets", rings)]
    # A gap in the ring for each head, which would else be lost in it.
    heads = [route.head for (_, v), route in routes.items() if v in ringed]
    if heads:
        shapes.append(Group("gaps", [polyline([*head, head[0]], WHITE, 4) for head in heads]))
    for u, v in sorted(routes, key=trails.__contains__):  # the coloured ones on top
        pen = FULL if states[u] in present and states[v] in present else FADED
        data = [("tail", names[u]), ("head", names[v])]
        if cause := trails.get((u, v)):
            pen = TRAILS[cause]
            data.append(("trail", cause))
        course, head = routes[u, v]
        parts: list[Shape] = [Curve(course, pen.colour, pen.thickness), Polygon(head, pen.colour)]
        shapes.append(Group("arc", parts, f"{names[u]} → {names[v]}", tuple(data)))
    for v, (at, body) in placed.items():
        (x, y), ink = at, STATES[states[v]].ink
        middle = x, y - NOTE_SIZE / 2 * bool(body.note)
        name = Text(middle, "\n".join(body.lines), body.font_size, ink, bold=True)
        note = Text((x, y + len(body.lines) * body.font_size * 0.55), body.note, NOTE_SIZE, ink)
        parts = [*in_state(at, body, states[v]), name, *[note] * bool(body.note)]
        shapes.append(Group("vertex", parts, names[v], (("name", names[v]),)))
    for ((x, y), body), undrawn in zip(placed.values(), drawing.undrawn, strict=False):
        corner = x + body.width / 2, y + body.height / 2 + 4
        label = Text(corner, f"+{undrawn:,}", 12, MUTED, bold=True)
        shapes += [Box(corner, label.width + 6, 15, WHITE, MUTED, thickness=1), label] * (
            undrawn > 0
        )
    shapes += tags_beside(placed, tags or {}, names, shapes)
    if drawing.note:
        left, top, width, height = bounds(shapes)
        shapes.append(Text((left + width / 2, top + height + 8), drawing.note, 14, MUTED))
    return shapes
