"""The outline of a band along a path. The arcs of a 2-cycle take one side of it each."""

import cmath
import math
from itertools import pairwise

import numpy as np

from kfvd.pictures.bodies import Points
from kfvd.pictures.ports import HALF_TRACK
from kfvd.pictures.segments import crossing, leftward

_MITRE_LIMIT = 1.3  # a sharper corner would reach too near a body
_NUDGE = 1e-4  # too small to see


def outline(path: list[complex]) -> Points:
    """Its corners, with the band on their left. It never crosses itself."""
    path = _straightened(path)
    legs = [b - a for a, b in pairwise(path)]
    first, last = (-1j * HALF_TRACK * leg / abs(leg) for leg in (legs[0], legs[-1]))
    right, left = [path[0] + first], [path[0] - first]
    headings, is_tangled = [0.0], False
    for corner, (before, after) in zip(path[1:-1], pairwise(legs), strict=True):
        turn = cmath.phase(after / before)
        half = abs(turn) / 2
        arriving, leaving = HALF_TRACK * before / abs(before), HALF_TRACK * after / abs(after)
        outer, inner, outward = (right, left, -1j) if turn > 0 else (left, right, 1j)
        tangent = math.tan(half)
        mitre = arriving * (outward + tangent)
        if _MITRE_LIMIT * math.cos(half) >= 1:
            outer.append(corner + mitre)
        else:
            cut = (_MITRE_LIMIT - math.cos(half)) / math.sin(half)
            outer += corner + arriving * (outward + cut), corner + leaving * (outward - cut)
        if 2 * HALF_TRACK * tangent <= min(abs(before), abs(after)):
            inner.append(corner - mitre)
        else:  # the legs are too short for their edges to meet
            inner += corner - arriving * outward, corner, corner - leaving * outward
            is_tangled = True
        headings.append(headings[-1] + turn)
    ring = np.array([*right, path[-1] + last, path[-1] - last, *reversed(left)])
    # A path that keeps advancing in one direction cannot meet itself.
    return _outermost(ring) if is_tangled or max(headings) - min(headings) > 3 else ring


def _straightened(path: list[complex]) -> list[complex]:
    """Without the corners at which it goes straight on, or straight back."""
    kept: list[complex] = []
    for point in path:
        while len(kept) > 1 and abs(leftward(kept[-1] - kept[-2], point - kept[-1])) < _NUDGE:
            kept.pop()
        kept.append(point)
    return kept


def _outermost(ring: Points) -> Points:
    """Walks round the outside, turning right wherever the ring crosses itself."""
    # Nudged, no edge runs along another or ends on it.
    starts = ring + _NUDGE * np.exp(1j * np.arange(len(ring)) ** 2)
    ends = np.concatenate([starts[1:], starts[:1]])
    edges, others = np.nonzero(crossing(starts[:, None], ends[:, None], starts, ends))
    if not len(edges):
        return ring
    along, offsets = ends - starts, starts[others] - starts[edges]
    turns = leftward(along[edges], along[others])
    here, there = (leftward(offsets, along[which]) / turns for which in (others, edges))
    edge = leftmost = int(starts.argmin())
    corners, share = [starts[edge]], 0.0
    for _ in range(len(ring) + len(edges)):
        ahead = np.flatnonzero((edges == edge) & (turns < 0) & (here > share))
        if len(ahead):
            nearest = ahead[here[ahead].argmin()]
            edge, share = others[nearest], there[nearest]
        else:
            edge, share = (edge + 1) % len(ring), 0.0
            if edge == leftmost:
                break
        if abs((corner := starts[edge] + share * along[edge]) - corners[-1]) > 10 * _NUDGE:
            corners.append(corner)
    return np.array(corners)
