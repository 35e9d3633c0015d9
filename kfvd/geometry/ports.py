"""Where arcs meet bodies. An arc leaves and arrives along a ray from the centre."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from kfvd.geometry.bodies import Body, Points

HEAD_LENGTH = 11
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
        return not any(2 * abs(tip - other.tip) < room + other.room for other in self._taken[v])

    def take(self, port: Port) -> Port:
        self._taken[port.vertex].append(port)
        return port

    def take_nearest(self, v: int, angle: float, room: float) -> Port:
        turns = _SEARCH if len(self._taken[v]) < _MOST_APART else []
        free = filter(self.is_free, (self.at(v, angle + turn, room) for turn in turns))
        return self.take(next(free, None) or self.at(v, angle, room))
