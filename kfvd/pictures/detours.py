"""Routes many arcs at once: straight, but round the corners of each body in the way."""

from itertools import count
from typing import Any

import numpy as np

from kfvd.core.errors import InputError
from kfvd.pictures.bodies import RADIUS, Points
from kfvd.pictures.segments import nearby
from kfvd.pictures.spacing import MIN_GAP, gaps, near_pairs

_KEEP_OFF = RADIUS + 8  # from a body's core
_EIGHTHS = np.exp(1j * np.pi * (np.arange(8) + 0.5) / 4) / np.cos(np.pi / 8)
_NEAREST_LANE, _FARTHEST_LANE = 11, 30
_MOST_ROUNDS, _MOST_CORNERS = 60, 1_000_000


def _octagons(centres: Points, cores: Points, margins: Any) -> Any:
    corners = np.sign(_EIGHTHS.real) * cores.real[:, None]
    corners = corners + 1j * np.sign(_EIGHTHS.imag) * cores.imag[:, None]
    return centres[:, None] + corners + np.reshape(RADIUS + margins, (-1, 1)) * _EIGHTHS


class Detours:
    def __init__(self, centres: Points, cores: Points) -> None:
        self._centres, self._cores = centres, cores
        self._reach = complex(cores.real.max(), cores.imag.max()) + _KEEP_OFF * (1 + 1j)
        first, second = near_pairs(centres, cores, 2 * _FARTHEST_LANE)
        between = gaps(centres[first] - centres[second], cores[first] + cores[second])
        room = np.full(len(centres), 2.0 * _FARTHEST_LANE)
        for side in (first, second):
            np.minimum.at(room, side, between)
        # How far out from each body arcs may pass, without coming near the next one.
        self._outer_lane = _NEAREST_LANE + 1 + (room - MIN_GAP) / 2
        # How far an arc can run straight out from each, so that it turns clear of its own head.
        self.stubs: list[float] = np.minimum(room - _NEAREST_LANE, _FARTHEST_LANE).tolist()

    def route(self, starts: Points, ends: Points, lanes: Any) -> list[Points]:
        """The corners of each path, ends included. Different `lanes`, 0 to 1, keep paths apart."""
        points = np.stack([starts, ends], axis=1).ravel()
        paths = np.repeat(np.arange(len(starts)), 2)
        unchecked = np.arange(0, len(points), 2)  # each leg by its first point
        for turn in count():
            legs, bodies = self._hits(points[unchecked], points[unchecked + 1])
            if not len(legs):
                break
            if turn > _MOST_ROUNDS or len(points) > _MOST_CORNERS:
                raise InputError("No way round the vertices was found for every arc.")
            legs = unchecked[legs]
            # The body nearest to the middle, so that each round halves what is left.
            offsets = np.abs(2 * self._centres[bodies] - points[legs] - points[legs + 1])
            order = np.lexsort((bodies, offsets, legs))
            legs, firsts = np.unique(legs[order], return_index=True)
            corners = self._corners(
                points[legs], points[legs + 1], bodies[order][firsts], lanes[paths[legs]]
            )
            points, paths = (
                np.insert(points, legs + 1, corners),
                np.insert(paths, legs, paths[legs]),
            )
            shifted = legs + np.arange(len(legs))
            unchecked = np.sort([*shifted, *shifted + 1])
        points, paths = self._pulled_tight(points, paths)
        return np.split(points, np.flatnonzero(np.diff(paths)) + 1)

    def _hits(self, starts: Points, ends: Points) -> Any:
        """Legs, and for each a body that it comes too near."""
        legs, bodies = nearby(self._centres, starts, ends, self._reach)
        # The two may still be apart across the leg, or across a side of the body's octagon.
        for axis in (
            1j * np.exp(1j * np.angle(ends - starts))[legs],
            1,
            1j,
            0.5**0.5 * (1 + 1j),
            0.5**0.5 * (1 - 1j),
        ):
            cores, centres = self._cores[bodies], self._centres[bodies]
            reach = np.abs(axis.real) * cores.real + np.abs(axis.imag) * cores.imag + _KEEP_OFF
            one, other = (((end[legs] - centres) * np.conj(axis)).real for end in (starts, ends))
            meet = (np.minimum(one, other) < reach) & (np.maximum(one, other) > -reach)
            legs, bodies = legs[meet], bodies[meet]
        return legs, bodies

    def _corners(self, starts: Points, ends: Points, bodies: Any, lanes: Any) -> Any:
        """Of each body, the outermost corner on the side that is the shorter way round."""
        margins = _NEAREST_LANE + lanes * (self._outer_lane[bodies] - _NEAREST_LANE)
        corners = _octagons(self._centres[bodies], self._cores[bodies], margins)
        aside = ((corners - starts[:, None]) * np.conj(ends - starts)[:, None]).imag
        left = aside.max(axis=1) < -aside.min(axis=1)
        chosen = np.where(left, aside.argmax(axis=1), aside.argmin(axis=1))
        return corners[np.arange(len(corners)), chosen]

    def _pulled_tight(self, points: Points, paths: Any) -> tuple[Points, Any]:
        """Without the corners that later ones made needless."""
        for parity in (0, 1):
            inner = 1 + np.flatnonzero(paths[:-2] == paths[2:])
            inner = inner[inner % 2 == parity]
            needless = np.delete(inner, self._hits(points[inner - 1], points[inner + 1])[0])
            points, paths = np.delete(points, needless), np.delete(paths, needless)
        return points, paths
