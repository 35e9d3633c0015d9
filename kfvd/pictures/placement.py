"""Where each vertex stands: where its owner put it, as far as bodies allow."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from kfvd.pictures import layout
from kfvd.pictures.bodies import RADIUS, Arc, Body, Points, cores_of
from kfvd.pictures.spacing import fitting_scale, with_room

_FARTHEST = 200_000  # beyond this, canvases and TeX lose precision


class Placement(NamedTuple):
    points: Points
    # A point is `origin + scale * pos`, so that saving can give back the owner's own numbers.
    scale: float = 1
    origin: complex = 0

    def as_given(self, v: int) -> tuple[float, float]:
        pos = (self.points[v] - self.origin) / self.scale
        return float(f"{pos.real:.12g}"), float(f"{pos.imag:.12g}")


def point_of(pos: Any) -> complex | None:
    """Reads a pair, a longer sequence or array, or Graphviz's "x,y". Anything else is no position.

    >>> point_of("1,2!"), point_of([1, 2, 3]), point_of((1, float("nan")))
    ((1+2j), (1+2j), None)
    """
    try:
        x, y = map(float, (pos.rstrip("!").split(",") if isinstance(pos, str) else pos)[:2])
    except (TypeError, ValueError, LookupError, OverflowError):
        return None
    return complex(x, y) if math.hypot(x, y) < 1e100 else None


def place(
    given: Sequence[complex | None], bodies: Sequence[Body], arcs: Sequence[Arc]
) -> Placement:
    """Given positions are scaled as a whole. Vertices without one are laid out below the rest."""
    known = np.array([v for v, point in enumerate(given) if point is not None], int)
    positions, cores = np.array([given[v] for v in known], complex), cores_of(bodies)
    # Some tools write one position for every vertex when they have none.
    if 2 * len(np.unique(positions)) <= len(known):
        return Placement(layout.tidy(bodies, arcs))
    with np.errstate(all="ignore"):
        scale = fitting_scale(positions, cores[known])
        scaled = scale * positions
    if not np.abs(scaled - scaled[0]).max() < _FARTHEST:
        return Placement(layout.tidy(bodies, arcs))
    origin = -scaled[0] if abs(scaled[0]) > _FARTHEST else 0
    points = np.zeros(len(bodies), complex)
    points[known] = scaled + origin
    if rest := {v: i for i, v in enumerate(v for v, at in enumerate(given) if at is None)}:
        among = [(rest[u], rest[v]) for u, v in arcs if u in rest and v in rest]
        bottom = (points + cores)[known].imag.max() + 5 * RADIUS
        corner = complex(points[known].real.min(), bottom)
        points[list(rest)] = corner + layout.tidy([bodies[v] for v in rest], among)
    return Placement(with_room(points, cores), scale, origin)
