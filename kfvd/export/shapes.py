"""A figure as plain shapes, laid out once for SVG, PNG and TikZ. y grows downwards."""

from typing import NamedTuple

Point = tuple[float, float]

INK, MUTED, WHITE = "1d2433", "586174", "ffffff"


class Disc(NamedTuple):
    centre: Point
    radius: float
    fill: str | None
    stroke: str | None = None
    dashed: bool = False


class Box(NamedTuple):
    centre: Point
    width: float
    height: float
    fill: str
    stroke: str | None = None


class Stroke(NamedTuple):
    """Straight between its points or, if `curved`, a cubic Bézier curve on four."""

    points: tuple[Point, ...]
    colour: str
    width: float = 1.5
    curved: bool = False


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: str


class Text(NamedTuple):
    centre: Point
    text: str
    size: float
    colour: str = INK

    @property
    def width(self) -> float:
        """An estimate, since the reader's font is not known."""
        return self.size * sum(0.6 if ord(letter) < 0x2E80 else 1 for letter in self.text)


Shape = Disc | Box | Stroke | Polygon | Text


def bounds(shapes: list[Shape], margin: float = 12) -> tuple[float, float, float, float]:
    """Left, top, width and height."""
    corners: list[Point] = []
    for shape in shapes:
        if isinstance(shape, Stroke | Polygon):
            corners += shape.points
            continue
        x, y = shape.centre
        dx = shape.radius if isinstance(shape, Disc) else shape.width / 2
        dy = (
            shape.height / 2
            if isinstance(shape, Box)
            else shape.size
            if isinstance(shape, Text)
            else dx
        )
        corners += [(x - dx, y - dy), (x + dx, y + dy)]
    xs, ys = zip(*corners or [(0, 0)], strict=True)
    return (
        min(xs) - margin,
        min(ys) - margin,
        max(xs) - min(xs) + 2 * margin,
        max(ys) - min(ys) + 2 * margin,
    )
