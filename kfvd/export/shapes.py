"""A figure as plain shapes, laid out once for SVG, PNG and TikZ. y grows downwards."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from kfvd.geometry import lettering
from kfvd.geometry.curves import Course, Point

INK, MUTED, WHITE = "1d2433", "586174", "ffffff"


class Box(NamedTuple):
    """With round corners: a disc, if they are as round as can be."""

    centre: Point
    width: float
    height: float
    fill: str | None
    stroke: str | None = None
    radius: float = 6
    dashed: bool = False
    thickness: float = 1.8
    role: str = ""  # its class in SVG


def disc(
    centre: Point, radius: float, fill: str | None, stroke: str | None = None, dashed: bool = False
) -> Box:
    return Box(centre, 2 * radius, 2 * radius, fill, stroke, radius, dashed)


class Stroke(NamedTuple):
    course: Course
    colour: str
    thickness: float = 1.5


def polyline(points: Iterable[Point], colour: str, thickness: float = 1.5) -> Stroke:
    return Stroke(tuple((point,) for point in points), colour, thickness)


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: str


class Text(NamedTuple):
    centre: Point  # or, by its anchor, the middle of its left or right edge
    text: str  # may have several lines
    size: float
    colour: str = INK
    bold: bool = False
    italic: bool = False
    anchor: Literal["middle", "start", "end"] = "middle"

    @property
    def width(self) -> float:
        return max(lettering.width(line, self.size) for line in self.text.split("\n"))

    @property
    def lines(self) -> list[tuple[Point, str]]:
        """Each with its own point."""
        (x, y), lines = self.centre, self.text.split("\n")
        step = self.size * lettering.LINE_HEIGHT
        return [((x, y + (i - (len(lines) - 1) / 2) * step), line) for i, line in enumerate(lines)]


class Group(NamedTuple):
    """Shapes that SVG keeps together, under a class, `data-` attributes and a title."""

    role: str
    shapes: "list[Shape]"
    title: str = ""
    data: tuple[tuple[str, str], ...] = ()


Plain = Box | Stroke | Polygon | Text
Shape = Plain | Group


def ungrouped(shapes: list[Shape]) -> Iterator[Plain]:
    for shape in shapes:
        yield from ungrouped(shape.shapes) if isinstance(shape, Group) else [shape]


def bounds(shapes: list[Shape], margin: float = 12) -> tuple[float, float, float, float]:
    """Left, top, width and height."""
    corners = [corner for shape in ungrouped(shapes) for corner in _corners(shape)]
    xs, ys = zip(*corners or [(0, 0)], strict=True)
    return (
        min(xs) - margin,
        min(ys) - margin,
        max(xs) - min(xs) + 2 * margin,
        max(ys) - min(ys) + 2 * margin,
    )


def _corners(shape: Plain) -> Iterable[Point]:
    if isinstance(shape, Stroke):
        return (point for piece in shape.course for point in piece)
    if isinstance(shape, Polygon):
        return shape.points
    height = shape.height if isinstance(shape, Box) else shape.size * (len(shape.lines) + 1)
    (x, y), width = shape.centre, shape.width
    if isinstance(shape, Text):
        x += {"start": width / 2, "middle": 0, "end": -width / 2}[shape.anchor]
    return [(x + k * width, y + k * height) for k in (-0.5, 0.5)]
