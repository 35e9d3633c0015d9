"""A route and a head for every arc. None passes through a body, or crosses its opposite."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kfvd.pictures import bands
from kfvd.pictures.bodies import HEAD_ROOM, TAIL_ROOM, Arc, Body, Points, cores_of
from kfvd.pictures.bows import Bows
from kfvd.pictures.curves import Course, Point
from kfvd.pictures.detours import Detours
from kfvd.pictures.ports import HALF_TRACK, Gate, Port, Ports

_CORNER_CUT, _PAIRED_CORNER_CUT = 3, 1.3  # side by side, arcs pass nearer to a body
# Curves look better, but take too long for more arcs than this.
_MOST_CURVED_ARCS = 1_200
_LONGEST_BOW = 1_500


class Route(NamedTuple):
    course: Course
    head: tuple[Point, ...]


def routes(centres: Points, bodies: Sequence[Body], arcs: Sequence[Arc]) -> list[Route]:
    cores, ports, present = cores_of(bodies), Ports(centres, bodies), set(arcs)
    bows, curved = Bows(centres, cores, ports), len(arcs) <= _MOST_CURVED_ARCS
    # A 2-cycle is routed as one: two bows that keep apart, or else the two sides of one detour.
    leading = [(u, v) for u, v in arcs if u < v or (v, u) not in present]
    chords = {(u, v): complex(centres[v] - centres[u]) for u, v in leading}
    found: dict[Arc, Route] = {}
    awkward: dict[Arc, tuple[Port, Port]] = {}
    gates: dict[Arc, tuple[Gate, Gate]] = {}
    for (u, v), chord in sorted(chords.items(), key=lambda item: (round(abs(item[1])), item[0])):
        two_way, out, back = (v, u) in present, cmath.phase(chord), cmath.phase(-chord)
        if curved and abs(chord) < _LONGEST_BOW and (bowed := bows.route(u, v, two_way)):
            for start, end, controls, _ in bowed:
                course = _course([[start.edge], [*controls, end.base]])
                found[start.vertex, end.vertex] = Route(course, _points(end.head))
        elif two_way:
            here, there = gates[u, v] = ports.take_gate(u, out), ports.take_gate(v, back)
            awkward[u, v] = here.middle, there.middle
        else:
            start = ports.take_nearest(u, out, TAIL_ROOM)
            awkward[u, v] = start, ports.take_nearest(v, back, HEAD_ROOM)
    if awkward:
        detours = Detours(centres, cores)

        def stub(port: Port) -> complex:
            v = port.vertex
            return complex(centres[v]) + bodies[v].reach(
                cmath.phase(port.outward), detours.stubs[v]
            )

        def add(start: Port, path: list[complex], end: Port, cut: float) -> None:
            corners = [start.edge, *path, end.base]
            course = (
                _course(_rounded(corners, cut))
                if curved
                else tuple(zip(_points(corners), strict=True))
            )
            found[start.vertex, end.vertex] = Route(course, _points(end.head))

        starts, ends = np.array([[stub(start), stub(end)] for start, end in awkward.values()]).T
        lanes = np.array([((u + v) * 0.618 + 0.5 * (u < v)) % 1 for u, v in awkward])
        paths = dict(
            zip(awkward, map(np.ndarray.tolist, detours.route(starts, ends, lanes)), strict=True)
        )
        for arc, (start, end) in awkward.items():
            if arc in gates:
                outline = bands.outline([start.edge, *paths[arc], end.edge])
                (here, there), (outbound, inbound) = gates[arc], _sides(start, outline, end)
                add(here.tail, outbound, there.head, _PAIRED_CORNER_CUT)
                add(there.tail, inbound, here.head, _PAIRED_CORNER_CUT)
            else:
                add(start, paths[arc], end, _CORNER_CUT)
    return [found[arc] for arc in arcs]


def _sides(start: Port, outline: Points, end: Port) -> tuple[list[complex], list[complex]]:
    """The corners there and back."""
    caps = [p.edge + side * HALF_TRACK * p.outward for p in (start, end) for side in (1j, -1j)]
    back, out, arrival, turn = np.abs(np.subtract.outer(caps, outline)).argmin(axis=1).tolist()
    corners: list[complex] = outline.tolist() * 2

    def between(first: int, last: int) -> list[complex]:
        return corners[first + 1 : first + (last - first) % len(outline)]

    return between(out, arrival), between(turn, back)


def _rounded(corners: list[complex], cut: float) -> list[list[complex]]:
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
        length = min(room / 2, 2 * cut / math.sin(turn / 2))
        before, after = -length * arriving / abs(arriving), length * leaving / abs(leaving)
        pieces += [[corner + before], [corner + before / 3, corner + after / 3, corner + after]]
    return [*pieces, corners[-1:]]


def _course(pieces: list[list[complex]]) -> Course:
    return tuple(map(_points, pieces))


def _points(points: Iterable[complex]) -> tuple[Point, ...]:
    return tuple([(point.real, point.imag) for point in points])
