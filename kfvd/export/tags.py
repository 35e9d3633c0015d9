"""Labels such as "x" and "sink", each beside its vertex where it covers least."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from kfvd.export.shapes import (
    INK,
    WHITE,
    Box,
    Curve,
    Group,
    Polygon,
    Shape,
    Text,
    reduction_to_half_a_page,
    ungrouped,
)
from kfvd.pictures.bodies import Body
from kfvd.pictures.curves import Course, Point
from kfvd.pictures.lettering import legible

_SIZE, _SIZE_IN_HALF_A_PAGE = 13, 9
_MOST_ENLARGED = 6  # more would hide the graph
_EIGHTHS = 6, 2, 7, 5, 1, 3, 0, 4  # of a turn, the best first
_DISTANCE = 26

# Its middle, half its width and height, and the cost of covering it.
Obstacle = tuple[float, float, float, float, float]


def tags_beside(
    placed: Mapping[int, tuple[Point, Body]],
    tags: Mapping[str, Sequence[int]],
    names: Sequence[str],
    picture: list[Shape],
) -> list[Shape]:
    worn: dict[int, list[str]] = defaultdict(list)
    for tag, vertices in tags.items():
        for v in filter(placed.__contains__, vertices):
            worn[v].append(legible(tag))
    if not worn:
        return []
    size: float = _SIZE
    if len(worn) <= _MOST_ENLARGED:
        size = max(size, round(_SIZE_IN_HALF_A_PAGE * reduction_to_half_a_page(picture)))
    obstacles = np.array(list(_obstacles(picture)))
    groups: list[Shape] = []
    for v, words in worn.items():
        label = Text((0, 0), " · ".join(words), size, WHITE, bold=True)
        width, height = label.width + 0.8 * size, 1.35 * size
        places = list(_places(*placed[v], width, height))
        apart = np.abs(np.array(places)[:, None] - obstacles[:, :2])
        covered = (apart < obstacles[:, 2:4] + (width / 2, height / 2)).all(axis=2)
        at = places[int(np.argmin(covered @ obstacles[:, 4]))]
        obstacles = np.vstack([obstacles, (*at, width / 2, height / 2, 30)])
        pill = Box(at, width, height, INK, radius=min(width, height) / 2)
        groups.append(Group("tag", [pill, label._replace(centre=at)], data=(("of", names[v]),)))
    return groups


def _places(at: Point, body: Body, width: float, height: float) -> Iterator[Point]:
    for eighth in _EIGHTHS:
        across, down = math.cos(eighth * math.pi / 4), math.sin(eighth * math.pi / 4)
        yield (
            at[0] + round(across) * (body.core.real + width / 2) + across * _DISTANCE,
            at[1] + round(down) * (body.core.imag + height / 2) + down * _DISTANCE,
        )


def _obstacles(picture: list[Shape]) -> Iterator[Obstacle]:
    for shape in ungrouped(picture):
        match shape:
            case Box(centre, width, height, role="body"):
                yield *centre, width / 2 - 4, height / 2 - 4, 30
            case Text():
                yield *shape.centre, shape.width / 2, shape.size / 2, 30
            case Polygon(points):
                yield *points[0], 8, 8, 5
            case Curve(course, thickness=thickness) if thickness < 3:
                yield from ((*point, 4, 4, 1) for point in _along(course))


def _along(course: Course) -> Iterator[Point]:
    """Points on it, too close together for a tag to fit between two."""
    for before, piece in pairwise(course):
        controls = [complex(*point) for point in (before[-1], *piece)]
        count, degree = 1 + int(abs(controls[-1] - controls[0]) / 16), len(piece)
        for t in (step / count for step in range(count)):
            at = sum(
                math.comb(degree, i) * t**i * (1 - t) ** (degree - i) * control
                for i, control in enumerate(controls)
            )
            yield at.real, at.imag
