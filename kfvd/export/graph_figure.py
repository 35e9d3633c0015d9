"""The graph at one step, in the player's shapes and colours."""

import cmath

from kfvd.core.errors import InputError
from kfvd.core.wording import printable
from kfvd.export.shapes import INK, MUTED, WHITE, Box, Polygon, Shape, Stroke, Text, disc, polyline
from kfvd.geometry.curves import Point
from kfvd.tracing.frames import Json

_RADIUS = 20
_HEAD = 11
_RED = "c22f2a"
_RINGS = {
    "nPlus": ("e2582a", (23, 26.5)),
    "rMinus": ("2b7de0", (23.5, 24.5, 25.5)),
    "rPlus": ("9440cf", (31,)),
}


def graph_figure(
    scene: Json, states: str, present: str = "um", sets: Json | None = None
) -> list[Shape]:
    if len(scene["nodes"]) < len(scene["names"]):
        raise InputError("the graph is too large to draw")
    at = [complex(node["x"], node["y"]) for node in scene["nodes"]]
    arcs = {(edge["from"], edge["to"]) for edge in scene["edges"]}
    shapes: list[Shape] = [disc(_point(at[v]), 36, "e6eefc") for v in (sets["r"] if sets else ())]
    for name, (colour, radii) in _RINGS.items() if sets else ():
        shapes += [
            disc(_point(at[v]), r, None, colour, name == "rPlus")
            for v in (sets or {})[name]
            for r in radii
        ]
    for u, v in sorted(arcs):
        colour = "4a5366" if states[u] in present and states[v] in present else "bdc3cf"
        shapes += _arrow(at[u], at[v], colour, bend=0.3 * ((v, u) in arcs))
    for centre, state, name in zip(at, states, scene["names"], strict=True):
        shapes += _vertex(centre, state, printable(name))
    return shapes


def _point(z: complex) -> Point:
    return z.real, z.imag


def _arrow(tail: complex, head: complex, colour: str, bend: float) -> list[Shape]:
    heading = cmath.phase(head - tail)
    leaving, arriving = cmath.rect(1, heading - bend), cmath.rect(1, heading + bend)
    start, tip = tail + _RADIUS * leaving, head - (_RADIUS + 2) * arriving
    end = tip - _HEAD * arriving
    pull = abs(end - start) / 3
    curve = (start, start + pull * leaving, end - pull * arriving, end)
    return [
        Stroke(((_point(start),), tuple(map(_point, curve[1:]))), colour, 1.7),
        Polygon(tuple(map(_point, (tip, end + 4.5j * arriving, end - 4.5j * arriving))), colour),
    ]


def _vertex(centre: complex, state: str, name: str) -> list[Shape]:
    at = _point(centre)
    bodies: dict[str, tuple[Shape, str]] = {
        "u": (disc(at, _RADIUS, WHITE, INK), INK),
        "m": (disc(at, _RADIUS, "ffdf55", INK, dashed=True), INK),
        "k": (Box(at, 38, 38, "137a4e"), WHITE),
        "d": (disc(at, _RADIUS, "fde7e5", _RED), _RED),
        "s": (disc(at, _RADIUS, "e7eaef"), MUTED),
    }
    body, ink = bodies[state]
    corners = (cmath.rect(1, k * cmath.pi / 4) for k in (1, 3, 5, 7) if state == "d")
    cross = [polyline((_point(centre + 14 * z), _point(centre + 25 * z)), _RED, 3) for z in corners]
    labels = (Text(at, name, size, ink) for size in (17, 14, 12))
    below = Text(_point(centre + (_RADIUS + 14) * 1j), name, 14)
    return [body, *cross, next((text for text in labels if text.width <= 36), below)]
