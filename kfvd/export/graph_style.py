"""How the player paints states, sets and arcs in its light theme."""

from collections.abc import Iterator
from typing import NamedTuple

from kfvd.export.shapes import INK, MUTED, WHITE, Box, Shape, polyline
from kfvd.pictures.bodies import RADIUS, Body
from kfvd.pictures.curves import Point
from kfvd.protocol.frames import State

KNOT, _RED = "ffdfc7", "c22f2a"
_N_PLUS, _R_MINUS, _R_PLUS = "e2582a", "2b7de0", "9440cf"


class Coat(NamedTuple):
    fill: str
    outline: str | None
    ink: str


class Ring(NamedTuple):
    colour: str
    dashed: bool = False
    dotted: bool = False


class Pen(NamedTuple):
    meaning: str
    colour: str
    thickness: float


STATES: dict[str, Coat] = {
    State.UNDECIDED: Coat(WHITE, INK, INK),
    State.SEMI_DECIDED: Coat("ffdf55", INK, INK),
    State.SINK: Coat("137a4e", None, WHITE),
    State.DELETED: Coat("fde7e5", _RED, _RED),
    State.SAFE: Coat("e7eaef", None, MUTED),
}
RINGS = {
    "nPlus": Ring(_N_PLUS, dotted=True),
    "rMinus": Ring(_R_MINUS),
    "r": Ring("0f8f9c"),
    "rPlus": Ring(_R_PLUS, dashed=True),
    "rPlusOutside": Ring(_R_PLUS, dashed=True),
    "claimants": Ring("c4307f"),
}
# By the causes in `runs.motion` that travel along arcs.
TRAILS = {
    "strike": Pen("forces a deletion", _N_PLUS, 2.4),
    "wave": Pen("path to a sink", _R_MINUS, 2.4),
}
FULL, FADED = Pen("arc", "4a5366", 1.7), Pen("gone", "bdc3cf", 1.7)


def around(at: Point, body: Body, margin: float) -> Box:
    size = body.width + 2 * margin, body.height + 2 * margin
    return Box(at, *size, None, None, RADIUS + margin, pointed=body.is_resource)


def ring(at: Point, body: Body, name: str, margin: float = 4.5, thickness: float = 3.5) -> Box:
    colour, dashed, dotted = RINGS[name]
    outline = around(at, body, margin)
    return outline._replace(stroke=colour, thickness=thickness, dashed=dashed, dotted=dotted)


def in_state(at: Point, body: Body, state: str) -> Iterator[Shape]:
    """A vertex without its name."""
    fill, stroke, _ = STATES[state]
    square, dashed = state == State.SINK and not body.is_resource, state == State.SEMI_DECIDED
    outline = around(at, body, -2)._replace(radius=7) if square else around(at, body, 0)
    yield outline._replace(fill=fill, stroke=stroke, dashed=dashed, role="body")
    for across, down in ((1, 1), (1, -1), (-1, 1), (-1, -1)) if state == State.DELETED else ():
        # A cross with its middle left out, so that the name stays readable.
        x, y = at[0] + across * body.core.real, at[1] + down * body.core.imag
        yield polyline([(x + across * k, y + down * k) for k in (11, 18)], _RED, 3)
