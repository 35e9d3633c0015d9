"""Shapes as a LaTeX document around one TikZ picture."""

from kfvd.export.shapes import (
    NAME_INK,
    Box,
    Curve,
    Plain,
    Polygon,
    Shape,
    Span,
    Text,
    bounds,
    ungrouped,
)
from kfvd.export.tex_letters import FROM_AMSSYMB, escaped
from kfvd.pictures.curves import Point

_POINTS_PER_PIXEL = 0.7
_LONGEST_SIDE = 12_000  # points; TeX's lengths end at 16,383
_NORMAL_SIZE = 10  # points
_ANCHORS = {"start": "mid west", "middle": "mid", "end": "mid east"}


def tikz(shapes: list[Shape]) -> str:
    _, _, width, height = bounds(shapes)
    scale = min(_POINTS_PER_PIXEL, _LONGEST_SIDE / max(width, height))
    body = tikzpicture(shapes, scale)
    size = f"paperwidth={width * scale + 8:.0f}pt,paperheight={height * scale + 8:.0f}pt"
    lines = [
        r"\documentclass{article}",
        r"\usepackage[T1]{fontenc}",
        rf"\usepackage[{size},margin=2pt]{{geometry}}",
        *preamble_for(body),
        r"\pagestyle{empty}",
        r"\begin{document}",
        rf"\noindent{body}",
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


def preamble_for(body: str) -> list[str]:
    foreign = sorted({c for c in body if not c.isascii()})
    needs_amssymb = any(escaped(symbol) in body for symbol in FROM_AMSSYMB)
    return [
        r"\usepackage{tikz}",
        *[r"\usepackage{amssymb}"] * needs_amssymb,
        *["% pdfLaTeX prints a letter that it lacks as its code point."] * bool(foreign),
        *(
            rf"\ifdefined\DeclareUnicodeCharacter\ifcsname u8:\detokenize{{{c}}}\endcsname\else"
            rf"\DeclareUnicodeCharacter{{{ord(c):04X}}}{{[U+{ord(c):04X}]}}\fi\fi"
            for c in foreign
        ),
    ]


def tikzpicture(shapes: list[Shape], scale: float, margin: float = 12) -> str:
    """`scale` is in points a pixel."""
    left, top, width, height = bounds(shapes, margin)
    picture = _Picture((left, top), scale)
    body = "\n".join(picture.command(shape) for shape in ungrouped(shapes))
    lines = [
        r"\begin{tikzpicture}[x=1pt,y=-1pt,inner sep=0,line join=round,line cap=round]",
        *(
            rf"\definecolor{{c{colour}}}{{HTML}}{{{colour.upper()}}}"
            for colour in sorted(picture.colours)
        ),
        rf"\useasboundingbox (0,0) rectangle {picture.at((left + width, top + height))};",
        body,
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines)


class _Picture:
    def __init__(self, origin: Point, scale: float) -> None:
        self.origin, self.scale = origin, scale
        self.colours: set[str] = set()

    def at(self, point: Point) -> str:
        x, y = ((c - origin) * self.scale for c, origin in zip(point, self.origin, strict=True))
        return f"({x:.1f},{y:.1f})"

    def style(self, width: float = 1.8, **colours: str | None) -> str:
        used = {part: colour for part, colour in colours.items() if colour}
        self.colours.update(used.values())
        return ",".join(
            [
                *(f"{part}=c{c}" for part, c in used.items()),
                f"line width={width * self.scale:.2f}pt",
            ]
        )

    def command(self, shape: Plain) -> str:
        match shape:
            case Box((x, y), width, height, fill, stroke, radius, _, thickness):
                style = self.style(thickness, fill=fill, draw=stroke)
                if shape.dashes:
                    on, off = (length * self.scale for length in shape.dashes)
                    style += f",dash pattern=on {on:.2f}pt off {off:.2f}pt,line cap=butt"
                if shape.pointed:
                    return rf"\path[{style}] {' -- '.join(map(self.at, shape.corners))} -- cycle;"
                rounding = f"{radius * self.scale:.2f}pt"
                if width == height == 2 * radius:
                    return rf"\path[{style}] {self.at((x, y))} circle ({rounding});"
                one, other = (self.at((x + k * width, y + k * height)) for k in (-0.5, 0.5))
                return rf"\path[{style},rounded corners={rounding}] {one} rectangle {other};"
            case Curve(((start,), *pieces), colour, thickness):
                joins = {1: " -- {}", 3: " .. controls {} and {} .. {}"}
                course = "".join(joins[len(p)].format(*map(self.at, p)) for p in pieces)
                return rf"\path[{self.style(thickness, draw=colour)}] {self.at(start)}{course};"
            case Polygon(points, fill):
                return (
                    rf"\path[{self.style(fill=fill)}] {' -- '.join(map(self.at, points))} -- cycle;"
                )
        assert isinstance(shape, Text)
        return "\n".join(self.node(shape, *line) for line in shape.lines)

    def node(self, like: Text, at: Point, line: tuple[Span, ...]) -> str:
        words = _within("".join(map(self.span, line)).removesuffix(r"\ "), like.width / like.size)
        font = r"\sffamily" + r"\bfseries" * like.bold + r"\slshape" * like.italic
        # Scaled from the normal size, since few sizes of TeX's own fonts exist.
        scale = like.size * self.scale / _NORMAL_SIZE
        anchor = _ANCHORS[like.anchor]
        style = f"{self.style(text=like.colour)},font={font},scale={scale:.3f},anchor={anchor}"
        return rf"\node[{style}] at {self.at(at)} {{{words}}};"

    def span(self, span: Span) -> str:
        if not span.is_name:
            return escaped(span.text)
        self.colours.add(NAME_INK)
        return rf"\textcolor{{c{NAME_INK}}}{{\bfseries\boldmath {escaped(span.text)}}}"


def _within(words: str, ems: float) -> str:
    """Narrowed as needed, since code points in place of letters would run over all else."""
    if words.isascii():
        return words
    room = f"{max(1, ems) * _NORMAL_SIZE:.1f}pt"
    return rf"\resizebox{{\ifdim\width>{room} {room}\else\width\fi}}{{\height}}{{{words}}}"
