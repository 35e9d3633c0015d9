"""The graph at one step, in the player's shapes and colours."""

from collections.abc import Iterator, Mapping, Sequence

from kfvd.export.shapes import (
    INK,
    MUTED,
    WHITE,
    Box,
    Group,
    Polygon,
    Shape,
    Stroke,
    Text,
    bounds,
    polyline,
)
from kfvd.geometry.bodies import RADIUS, Body
from kfvd.geometry.curves import Point
from kfvd.view.scene import Scene

_RED, _KNOT = "c22f2a", "ffdfc7"
_RINGS = {"nPlus": "e2582a", "rMinus": "2b7de0", "r": "0f8f9c", "rPlusOutside": "9440cf"}
# Fill, outline and text.
_STATES = {
    "u": (WHITE, INK, INK),
    "m": ("ffdf55", INK, INK),
    "k": ("137a4e", None, WHITE),
    "d": ("fde7e5", _RED, _RED),
    "s": ("e7eaef", None, MUTED),
}


def graph_figure(
    scene: Scene,
    names: Sequence[str],
    states: str,
    present: str = "um",
    knots: Sequence[Sequence[int]] = (),
    marks: Mapping[str, Sequence[int]] | None = None,
) -> list[Shape]:
    """Arcs are drawn in full where both ends are in one of the states `present`."""
    drawing, ids = scene.drawing, scene.vertices
    placed = {
        v: ((float(at.real), float(at.imag)), body)
        for v, at, body in zip(ids, drawing.placement.points, drawing.bodies, strict=True)
    }
    routes = {(ids[u], ids[v]): r for (u, v), r in zip(drawing.arcs, drawing.routes, strict=True)}
    knotted = {v for knot in knots for v in knot if v in placed}
    shade: list[Shape] = [_around(*placed[v], 13)._replace(fill=_KNOT) for v in sorted(knotted)]
    shade += [Stroke(r.course, _KNOT, 20) for arc, r in routes.items() if knotted.issuperset(arc)]
    rings: list[Shape] = [
        _around(*placed[v], 4.5)._replace(
            stroke=_RINGS[name], thickness=3.5, dashed=name in ("nPlus", "rPlusOutside")
        )
        for name, vertices in (marks or {}).items()
        for v in vertices
        if v in placed
    ]
    shapes: list[Shape] = [Group("knots", shade), Group("sets", rings)]
    for (u, v), route in routes.items():
        colour = "4a5366" if states[u] in present and states[v] in present else "bdc3cf"
        parts: list[Shape] = [Stroke(route.course, colour, 1.7), Polygon(route.head, colour)]
        ends = ("tail", names[u]), ("head", names[v])
        shapes.append(Group("arc", parts, f"{names[u]} → {names[v]}", ends))
    for v, (at, body) in placed.items():
        parts = list(_vertex(at, body, states[v]))
        shapes.append(Group("vertex", parts, names[v], (("name", names[v]),)))
    for ((x, y), body), undrawn in zip(placed.values(), scene.undrawn, strict=False):
        corner = x + body.width / 2, y + body.height / 2 + 4
        label = Text(corner, f"+{undrawn:,}", 12, MUTED, bold=True)
        shapes += [Box(corner, label.width + 6, 15, WHITE, MUTED, thickness=1), label] * (
            undrawn > 0
        )
    if scene.note:
        left, top, width, height = bounds(shapes)
        shapes.append(Text((left + width / 2, top + height + 8), scene.note, 14, MUTED))
    return shapes


def _around(at: Point, body: Body, margin: float) -> Box:
    return Box(at, body.width + 2 * margin, body.height + 2 * margin, None, None, RADIUS + margin)


def _vertex(at: Point, body: Body, state: str) -> Iterator[Shape]:
    fill, stroke, ink = _STATES[state]
    outline = _around(at, body, -2)._replace(radius=7) if state == "k" else _around(at, body, 0)
    yield outline._replace(fill=fill, stroke=stroke, dashed=state == "m", role="body")
    for across, down in ((1, 1), (1, -1), (-1, 1), (-1, -1)) if state == "d" else ():
        # A cross with its middle left out, so that the name stays readable.
        x, y = at[0] + across * body.core.real, at[1] + down * body.core.imag
        yield polyline([(x + across * k, y + down * k) for k in (11, 18)], _RED, 3)
    yield Text(at, "\n".join(body.lines), body.font_size, ink, bold=True)
