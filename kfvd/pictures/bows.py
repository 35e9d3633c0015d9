"""Routes an arc as one curve: the least bent that keeps clear of vertices and of other arcs."""

import cmath
import math
from typing import Any, NamedTuple

import numpy as np

from kfvd.pictures.bodies import HEAD_ROOM, TAIL_ROOM, Points, as_columns, clearance
from kfvd.pictures.ports import Port, Ports
from kfvd.pictures.segments import come_within

_TURNS = np.radians(
    [0, *(side * turn for turn in (7, 14, 22, 31, 42, 55, 70, 88) for side in (-1, 1))]
)
_TWO_WAY_BEND = math.radians(11)
_STEP = 7  # between the points at which a curve is tried
_LEAST_CLEARANCE, _GOOD_CLEARANCE = 11, 20  # the second also keeps off the heads around a body
_LEAST_APART = 5  # the arcs of a 2-cycle, so that neither touches the other's head
_MOST_EFFORT = 40_000_000  # distances worked out, in about a second
_CELL, _CELLS, _HEADINGS = 5, 768, 16
_AROUND = np.mgrid[-1:2, -1:2, -1:2].reshape(3, -1, 1)


class Bow(NamedTuple):
    start: Port
    end: Port
    controls: list[complex]
    points: Points

    @property
    def line(self) -> Points:
        return np.append(self.points, self.end.tip)


class Bows:
    def __init__(self, centres: Points, cores: Points, ports: Ports) -> None:
        self._centres, self._cores, self._ports = centres, cores, ports
        self._effort = 0
        # Where arcs run, and in which direction. It wraps round, so a large drawing needs no more.
        self._traffic = np.zeros((_CELLS, _CELLS, _HEADINGS), bool)

    def route(self, u: int, v: int, two_way: bool) -> list[Bow]:
        """From u to v and, if `two_way`, back without meeting that bow. All of them, or none."""
        bend = _TWO_WAY_BEND * two_way
        if not (there := self._best(u, v, bend)):
            return []
        self._occupy(there.points)
        bows = [there]
        if two_way:
            if not (back := self._best(v, u, bend, there.line)):
                return []
            self._occupy(back.points)
            bows.append(back)
        for bow in bows:
            self._ports.take(bow.start)
            self._ports.take(bow.end)
        return bows

    def _best(self, u: int, v: int, bend: float, avoided: Points | None = None) -> Bow | None:
        """`bend` is the angle that the arc would like best to make with the straight line."""
        searched = _TURNS if self._effort < _MOST_EFFORT else _TURNS[:1]
        for turns, tolerance in ((_TURNS[:1], 0.1), (searched, np.inf)):
            heading = cmath.phase(self._centres[v] - self._centres[u])
            starts = [self._ports.at(u, heading - bend - turn, TAIL_ROOM) for turn in turns]
            ends = [self._ports.at(v, heading + np.pi + bend + turn, HEAD_ROOM) for turn in turns]
            free = np.outer(
                list(map(self._ports.is_free, starts)), list(map(self._ports.is_free, ends))
            )
            first, last = np.nonzero(free)
            if not len(first):
                continue
            curves = _curves([starts[i] for i in first], [ends[i] for i in last])
            points = _points_on(curves)
            bending = np.abs(turns[first]) + np.abs(turns[last])
            costs = self._costs(u, v, points) + bending + np.abs(turns[first] - turns[last]) / 2
            for i in np.argsort(costs, kind="stable")[: np.count_nonzero(costs < tolerance)]:
                bow = Bow(starts[first[i]], ends[last[i]], curves[i, 1:3].tolist(), points[i])
                if avoided is None or not come_within(_LEAST_APART, avoided, bow.line):
                    return bow
        return None

    def _occupy(self, points: Points) -> None:
        cells = np.array(_cells(points))[:, None] + _AROUND
        self._traffic[cells[0] % _CELLS, cells[1] % _CELLS, cells[2] % _HEADINGS] = True

    def _costs(self, u: int, v: int, points: Any) -> Any:
        # Only bodies near the box that holds every curve, taken along the chord, can be in the way.
        along = np.exp(-1j * np.angle(self._centres[v] - self._centres[u]))
        turned = as_columns(points.ravel() * along)
        low, high = (complex(*corner) for corner in (turned.min(axis=0), turned.max(axis=0)))
        beside = clearance(self._centres * along - (low + high) / 2, (high - low) / 2)
        near = beside - np.abs(self._cores) < _GOOD_CLEARANCE
        near[[u, v]] = False
        offsets = points[..., None] - self._centres[near]
        self._effort += offsets.size + 10 * points.size
        room = clearance(offsets, self._cores[near]).min(axis=(1, 2), initial=_GOOD_CLEARANCE)
        own = clearance(points[:, 1:, None] - self._centres[[u, v]], self._cores[[u, v]])
        # Arcs that share a vertex must meet beside it, so only further out does this count.
        alongside = (self._traffic[_cells(points)] & (own.min(axis=2) > 12)).sum(axis=1)
        costs = 0.2 * (_GOOD_CLEARANCE - room) + 0.12 * alongside
        return np.where((room < _LEAST_CLEARANCE) | (own.min(axis=(1, 2)) < 0), np.inf, costs)


def _curves(starts: list[Port], ends: list[Port]) -> Any:
    start, leaving = np.array([(port.edge, port.outward) for port in starts]).T
    end, arriving = np.array([(port.base, port.outward) for port in ends]).T
    pull = 0.36 * np.abs(end - start)
    return np.stack([start, start + pull * leaving, end + pull * arriving, end], axis=1)


def _points_on(curves: Any) -> Any:
    t = np.linspace(0, 1, 3 + int(1.3 * np.abs(curves[:, 3] - curves[:, 0]).max() / _STEP))
    weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3]
    return sum(curves[:, [i]] * weight for i, weight in enumerate(weights))


def _cells(points: Any) -> tuple[Any, Any, Any]:
    headings = np.angle(np.diff(points)) / np.pi * _HEADINGS
    x, y = (np.floor(c[..., 1:] / _CELL).astype(int) % _CELLS for c in (points.real, points.imag))
    return x, y, np.floor(headings).astype(int) % _HEADINGS
