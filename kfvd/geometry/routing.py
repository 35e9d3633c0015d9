"""A route and a head for every arc. None passes through a body."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kfvd.geometry.bodies import HEAD_ROOM, TAIL_ROOM, Arc, Body, Points, cores_of
from kfvd.geometry.bows import Bows
from kfvd.geometry.curves import Course, Point
from kfvd.geometry.detours import Detours
from kfvd.geometry.ports import Port, Ports

_TWO_WAY_BEND = math.radians(11)
_CORNER_CUT = 3
# Curves look better, but take too long for more arcs than this.
_MOST_CURVED_ARCS = 1_200
_LONGEST_BOW = 1_500


class Route(NamedTuple):
    course: Course
    head: tuple[Point, ...]


def routes(centres: Points, bodies: Sequence[Body], arcs: Sequence[Arc]) -> list[Route]:
    cores, ports, present = cores_of(bodies), Ports(centres, bodies), set(arcs)
    bows, curved = Bows(centres, cores, ports), len(arcs) <= _MOST_CURVED_ARCS
    chords = {(u, v): complex(centres[v] - centres[u]) for u, v in arcs}
    found: dict[Arc, Route] = {}
    awkward: dict[Arc, tuple[Port, Port]] = {}
    for (u, v), chord in sorted(chords.items(), key=lambda item: (round(abs(item[1])), item[0])):
        bend = _TWO_WAY_BEND * ((v, u) in present)
        if curved and abs(chord) < _LONGEST_BOW and (bow := bows.route(u, v, bend)):
            pieces = [[bow.start.edge], [*bow.controls, bow.end.base]]
            found[u, v] = Route(_course(pieces), _points(bow.end.head))
        else:
            start = ports.take_nearest(u, cmath.phase(chord) - bend, TAIL_ROOM)
            awkward[u, v] = start, ports.take_nearest(v, cmath.phase(-chord) + bend, HEAD_ROOM)
    if awkward:
        detours = Detours(centres, cores)

        def stub(port: Port) -> complex:
            v = port.vertex
            return complex(centres[v]) + bodies[v].reach(
                cmath.phase(port.outward), detours.stubs[v]
            )

        starts, ends = np.array([[stub(start), stub(end)] for start, end in awkward.values()]).T
        # The two arcs of a 2-cycle get lanes far apart.
        lanes = np.array([((u + v) * 0.618 + 0.5 * (u < v)) % 1 for u, v in awkward])
        paths = detours.route(starts, ends, lanes)
        for (arc, (start, end)), path in zip(awkward.items(), paths, strict=True):
            corners = [start.edge, *path.tolist(), end.base]
            course = (
                _course(_rounded(corners)) if curved else tuple(zip(_points(corners), strict=True))
            )
            found[arc] = Route(course, _points(end.head))
    return [found[arc] for arc in arcs]


def _rounded(corners: list[complex]) -> list[list[complex]]:
    pieces = [corners[:1]]
    for corner, (arriving, leaving) in zip(
        corners[1:-1], pairwise(b - a for a, b in pairwise(corners)), strict=True
    ):
        turn, room = (
            abs(cmath.phase(leaving * arriving.conjugate())),
            min(abs(arriving), abs(leaving)),
        )
        if turn < 0.06 or room < 3:
            pieces.append([corner])
            continue
        length = min(room / 2, 2 * _CORNER_CUT / math.sin(turn / 2))
        before, after = -length * arriving / abs(arriving), length * leaving / abs(leaving)
        pieces += [[corner + before], [corner + before / 3, corner + after / 3, corner + after]]
    return [*pieces, corners[-1:]]


def _course(pieces: list[list[complex]]) -> Course:
    return tuple(map(_points, pieces))


def _points(points: Iterable[complex]) -> tuple[Point, ...]:
    return tuple([(point.real, point.imag) for point in points])
