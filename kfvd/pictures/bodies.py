"""A vertex's body: a box with round corners around its name, or a disc around a short one."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kfvd.core.costs import Marks, marks_in_words
from kfvd.pictures import lettering

RADIUS = 20
HEAD_ROOM, TAIL_ROOM = 9, 2  # that an arc's end needs on an outline, so that no head is covered
_FONT_SIZE, _LARGE_FONT_SIZE = 15, 18
NOTE_SIZE, _FOR_THE_TIPS = 13, 10
_LINE_EMS = 9.5
_MOST_GROWTH = 120

Points = NDArray[np.complex128]  # x + iy
Arc = tuple[int, int]


@dataclass(frozen=True)
class Body:
    width: int
    height: int
    lines: tuple[str, ...]
    font_size: int
    note: str = ""  # under the name
    is_resource: bool = False  # then it is drawn with six corners

    @classmethod
    def around(
        cls, label: str, heads: int = 0, tails: int = 0, marks: Marks | None = None
    ) -> "Body":
        """It grows if its outline has no room for the ends of so many arcs."""
        lines = lettering.wrapped(label, _LINE_EMS)
        ems = max(lettering.width(line.rstrip()) for line in lines)
        size = _LARGE_FONT_SIZE if ems <= 1.6 else _FONT_SIZE
        width = 2 * RADIUS if ems * size <= 33 else ems * size + 18
        height = len(lines) * size * lettering.LINE_HEIGHT + 12
        note, is_resource = (marks_in_words(marks), "resource" in marks) if marks else ("", False)
        if note:
            width, height = max(width, lettering.width(note, NOTE_SIZE) + 22), height + NOTE_SIZE
        width, height = width + _FOR_THE_TIPS * is_resource, max(2 * RADIUS, height)
        outline = 2 * (width + height) - (8 - 2 * math.pi) * RADIUS
        lacking = 1.5 * HEAD_ROOM * (heads + tails / 2) - outline
        growth = min(max(0, lacking) / 4, _MOST_GROWTH)
        return cls(
            round(width + growth), round(height + growth), tuple(lines), size, note, is_resource
        )

    @property
    def core(self) -> complex:
        """Half the size of the rectangle that the body surrounds at a distance of `RADIUS`."""
        return complex(self.width / 2 - RADIUS, self.height / 2 - RADIUS)

    def reach(self, angle: float, margin: float) -> complex:
        """From the centre, along a ray, to where it is `margin` outside the body."""
        ray, radius = cmath.rect(1, angle), RADIUS + margin
        if self.width == self.height == 2 * RADIUS:
            return radius * ray
        core = self.core
        across, down = abs(ray.real) + 1e-12, abs(ray.imag) + 1e-12
        length = min((core.real + radius) / across, (core.imag + radius) / down)
        if length * across > core.real and length * down > core.imag:
            corner = core * complex(across, -down)  # seen along the ray
            length = corner.real + math.sqrt(max(0, radius**2 - corner.imag**2))
        return length * ray


def cores_of(bodies: Sequence[Body]) -> Points:
    return np.array([body.core for body in bodies], dtype=complex)


def clearance(offsets: Any, cores: Any) -> Any:
    """How far outside their bodies points lie, given as offsets from the centres."""
    across, down = np.abs(offsets.real) - cores.real, np.abs(offsets.imag) - cores.imag
    return np.hypot(np.maximum(across, 0), np.maximum(down, 0)) - RADIUS


def as_columns(points: Points) -> NDArray[np.float64]:
    return np.stack([points.real, points.imag], axis=-1)
