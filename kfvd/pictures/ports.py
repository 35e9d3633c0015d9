"""Where arcs meet bodies. An arc leaves and arrives along a ray from the centre."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, tee
from typing import NamedTuple

from kfvd.pictures.bodies import HEAD_ROOM, TAIL_ROOM, Body, Points

HEAD_LENGTH = 11
HALF_TRACK = 3  # from the middle of a 2-cycle's detour to each of its arcs
_HEAD_HALF_WIDTH = 4.5
_TIP_MARGIN = 3
_MOST_APART = 100  # ends on one body; it has no room for more
_SEARCH = sorted((math.radians(degrees) for degrees in range(-180, 180, 6)), key=abs)


class Port(NamedTuple):
    vertex: int
    tip: complex
    outward: complex  # of length 1
    room: float

    @property
    def edge(self) -> complex:
        return self.tip - _TIP_MARGIN * self.outward

    @property
    def base(self) -> complex:
        """Of a head that ends here."""
        return self.tip + HEAD_LENGTH * self.outward

    @property
    def head(self) -> tuple[complex, complex, complex]:
        barb = 1j * _HEAD_HALF_WIDTH * self.outward
        return self.tip, self.base + barb, self.base - barb


class Gate(NamedTuple):
    """Where a 2-cycle's arcs leave and arrive side by side."""

    middle: Port
    tail: Port
    head: Port


class Ports:
    def __init__(self, centres: Points, bodies: Sequence[Body]) -> None:
        self._centres: list[complex] = centres.tolist()
        self._bodies = bodies
        self._taken: list[list[Port]] = [[] for _ in bodies]

    def at(self, v: int, angle: float, room: float) -> Port:
        reach = self._bodies[v].reach(angle, _TIP_MARGIN)
        return Port(v, self._centres[v] + reach, reach / abs(reach), room)

    def is_free(self, port: Port) -> bool:
        v, tip, _, room = port
        return all(2 * abs(tip - other) >= room + its for _, other, _, its in self._taken[v])

    def take(self, port: Port) -> Port:
        self._taken[port.vertex].append(port)
        return port

    def take_nearest(self, v: int, angle: float, room: float) -> Port:
        free = filter(self.is_free, (self.at(v, near, room) for near in self._angles(v, angle)))
        return self.take(next(free, None) or self.at(v, angle, room))

    def take_gate(self, v: int, angle: float) -> Gate:
        """The nearest that is free or, failing that, has room for its head."""
        heads = ((near, self._beside(v, near, 1)) for near in self._angles(v, angle))
        usable, spare = tee(near for near, head in heads if self.is_free(head))
        free = (near for near in usable if self.is_free(self._beside(v, near, -1)))
        angle = next(chain(free, spare), angle)
        middle, tail = self.at(v, angle, 0), self._beside(v, angle, -1)
        head = Port(v, self._beside(v, angle, 1).tip, middle.outward, HEAD_ROOM)
        self._taken[v] += tail, head
        return Gate(middle, tail, head)

    def _beside(self, v: int, angle: float, side: int) -> Port:
        aside = HALF_TRACK / abs(self._bodies[v].reach(angle, _TIP_MARGIN))
        return self.at(v, angle + side * aside, HEAD_ROOM if side > 0 else TAIL_ROOM)

    def _angles(self, v: int, wanted: float) -> Iterator[float]:
        return (wanted + turn for turn in (_SEARCH if len(self._taken[v]) < _MOST_APART else []))
