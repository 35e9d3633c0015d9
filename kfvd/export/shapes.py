"""A figure as plain shapes, laid out once for SVG, PNG and TikZ. y grows downwards."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from kfvd.pictures import lettering
from kfvd.pictures.curves import Course, Point

INK, MUTED, WHITE = "1d2433", "586174", "ffffff"
NAME_INK = "2456c9"
HALF_A_PAGE = 700, 560  # pixels
_LEADING = 1.4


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
    dotted: bool = False
    pointed: bool = False  # a hexagon instead

    @property
    def corners(self) -> tuple[Point, ...]:
        """Of the hexagon."""
        (x, y), across, down = self.centre, self.width / 2, self.height / 2
        flat = across - 0.55 * min(down, self.radius)
        top = (x - across, y), (x - flat, y - down), (x + flat, y - down)
        return *top, *((2 * x - a, 2 * y - b) for a, b in top)

    @property
    def dashes(self) -> tuple[float, float] | None:
        """The lengths of a dash and a gap, which keep in step with a thick outline."""
        if self.dotted:
            return 0.7 * self.thickness, 0.7 * self.thickness
        unit = max(1, self.thickness / 2.4)
        return (5 * unit, 3 * unit) if self.dashed else None


class Curve(NamedTuple):
    course: Course
    colour: str
    thickness: float = 1.5


def polyline(points: Iterable[Point], colour: str, thickness: float = 1.5) -> Curve:
    return Curve(tuple((point,) for point in points), colour, thickness)


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: str


class Span(NamedTuple):
    text: str
    is_name: bool = False  # of a vertex: bold and blue, so that vertex 3 is not the number 3


Line = tuple[Span, ...]


def line_width(line: Sequence[Span], size: float) -> float:
    return lettering.width("".join(span.text for span in line).rstrip(), size)


class Text(NamedTuple):
    centre: Point  # or, by its anchor, the middle of its left or right edge
    text: str | tuple[Line, ...]  # a label, which may have several lines, or a `paragraph`
    size: float
    colour: str = INK
    bold: bool = False
    italic: bool = False
    anchor: Literal["middle", "start", "end"] = "middle"
    role: str = ""  # its class in SVG

    @property
    def width(self) -> float:
        return max(line_width(line, self.size) for _, line in self.lines)

    @property
    def height(self) -> float:
        lines = len(self.lines)
        return self.size * (lines + 1 if isinstance(self.text, str) else lines * _LEADING)

    @property
    def lines(self) -> list[tuple[Point, Line]]:
        """Each with its own point."""
        (x, y), lines, step = self.centre, self.text, self.size * _LEADING
        if isinstance(lines, str):
            lines = tuple((Span(line),) for line in lines.split("\n"))
            step = self.size * lettering.LINE_HEIGHT
        return [((x, y + (i - (len(lines) - 1) / 2) * step), line) for i, line in enumerate(lines)]


def paragraph(
    text: str | Sequence[Span],
    corner: Point,
    room: float,
    size: float,
    colour: str = INK,
    role: str = "caption",
) -> Text:
    """Flush left. Lines break at spaces outside names, so only a word can be wider than `room`.

    >>> paragraph("one two three", (0, 0), 50, 10).text
    ((Span(text='one two ', is_name=False),), (Span(text='three', is_name=False),))
    """
    lines: list[Line] = []
    for word in _words([Span(text)] if isinstance(text, str) else text):
        if lines and line_width(longer := _joined(lines[-1], word), size) <= room:
            lines[-1] = longer
        else:
            lines.append(word)
    middle = corner[0], corner[1] + len(lines) * size * _LEADING / 2
    return Text(middle, tuple(lines) or "", size, colour, anchor="start", role=role)


def _words(spans: Sequence[Span]) -> list[Line]:
    """Each with the space after it. A name keeps the punctuation that touches it."""
    words: list[Line] = [()]
    for span in spans:
        for piece in [span.text] if span.is_name else re.findall(r"\s+|\S+", span.text):
            if piece.isspace() and not span.is_name:
                words[-1:] = [_joined(words[-1], (Span(" "),)), ()]
            else:
                words[-1] += (span._replace(text=lettering.legible(piece)),)
    return [word for word in words if word]


def _joined(line: Line, more: Line) -> Line:
    if not line or line[-1].is_name or more[0].is_name:
        return line + more
    return (*line[:-1], Span(line[-1].text + more[0].text), *more[1:])


class Group(NamedTuple):
    """Shapes that SVG keeps together, under a class, `data-` attributes and a title."""

    role: str
    shapes: "list[Shape]"
    title: str = ""
    data: tuple[tuple[str, str], ...] = ()


Plain = Box | Curve | Polygon | Text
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


def reduction_to_half_a_page(shapes: list[Shape]) -> float:
    """How many times smaller the figure gets when it is fitted into half a page."""
    _, _, width, height = bounds(shapes)
    return max(width / HALF_A_PAGE[0], height / HALF_A_PAGE[1])


def _corners(shape: Plain) -> Iterable[Point]:
    if isinstance(shape, Curve):
        return (point for piece in shape.course for point in piece)
    if isinstance(shape, Polygon):
        return shape.points
    (x, y), width, height = shape.centre, shape.width, shape.height
    if isinstance(shape, Text):
        x += {"start": width / 2, "middle": 0, "end": -width / 2}[shape.anchor]
    return [(x + k * width, y + k * height) for k in (-0.5, 0.5)]
