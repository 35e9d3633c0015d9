"""Shapes as a LaTeX document around one TikZ picture."""

from kfvd.export.shapes import Box, Plain, Polygon, Shape, Stroke, Text, bounds, ungrouped
from kfvd.geometry.curves import Point

_POINTS_PER_PIXEL = 0.7
_LONGEST_SIDE = 12_000  # points; TeX's lengths end at 16,383
_ANCHORS = {"start": "mid west", "middle": "mid", "end": "mid east"}
_ESCAPES = {
    **{letter: f"\\{letter}" for letter in "#$%&_{}"},
    # In braces, so that no two of them form a ligature.
    **{letter: f"{{{letter}}}" for letter in "-,<>!?`'"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    " ": r"\ ",
    "−": "$-$",
    "…": r"\dots{}",
}


def tikz(shapes: list[Shape]) -> str:
    left, top, width, height = bounds(shapes)
    scale = min(_POINTS_PER_PIXEL, _LONGEST_SIDE / max(width, height))
    picture = _Picture((left, top), scale)
    commands = [picture.command(shape) for shape in ungrouped(shapes)]
    letters = {c for shape in ungrouped(shapes) if isinstance(shape, Text) for c in shape.text}
    foreign = sorted(c for c in letters if not c.isascii() and c not in _ESCAPES)
    size = f"paperwidth={width * scale + 8:.0f}pt,paperheight={height * scale + 8:.0f}pt"
    lines = [
        r"\documentclass{article}",
        r"\usepackage[T1]{fontenc}",
        rf"\usepackage[{size},margin=2pt]{{geometry}}",
        r"\usepackage{tikz}",
        *["% pdfLaTeX prints a letter that it lacks as its code point."] * bool(foreign),
        *(
            rf"\ifdefined\DeclareUnicodeCharacter\ifcsname u8:\detokenize{{{c}}}\endcsname\else"
            rf"\DeclareUnicodeCharacter{{{ord(c):04X}}}{{[U+{ord(c):04X}]}}\fi\fi"
            for c in foreign
        ),
        r"\pagestyle{empty}",
        r"\begin{document}",
        r"\noindent\begin{tikzpicture}[x=1pt,y=-1pt,inner sep=0,line join=round,line cap=round]",
        *(
            rf"\definecolor{{c{colour}}}{{HTML}}{{{colour.upper()}}}"
            for colour in sorted(picture.colours)
        ),
        rf"\useasboundingbox (0,0) rectangle {picture.at((left + width, top + height))};",
        *commands,
        r"\end{tikzpicture}",
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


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
            case Box((x, y), width, height, fill, stroke, radius, dashed, thickness):
                style = self.style(thickness, fill=fill, draw=stroke) + ",dashed" * dashed
                rounding = f"{radius * self.scale:.2f}pt"
                if width == height == 2 * radius:
                    return rf"\path[{style}] {self.at((x, y))} circle ({rounding});"
                one, other = (self.at((x + k * width, y + k * height)) for k in (-0.5, 0.5))
                return rf"\path[{style},rounded corners={rounding}] {one} rectangle {other};"
            case Stroke(((start,), *pieces), colour, thickness):
                joins = {1: " -- {}", 3: " .. controls {} and {} .. {}"}
                course = "".join(joins[len(p)].format(*map(self.at, p)) for p in pieces)
                return rf"\path[{self.style(thickness, draw=colour)}] {self.at(start)}{course};"
            case Polygon(points, fill):
                return (
                    rf"\path[{self.style(fill=fill)}] {' -- '.join(map(self.at, points))} -- cycle;"
                )
        assert isinstance(shape, Text)
        font = r"\sffamily" + r"\bfseries" * shape.bold + r"\slshape" * shape.italic
        # Scaled from the normal size, since few sizes of TeX's own fonts exist.
        scale = shape.size * self.scale / 10
        anchor = _ANCHORS[shape.anchor]
        style = f"{self.style(text=shape.colour)},font={font},scale={scale:.3f},anchor={anchor}"
        return "\n".join(
            rf"\node[{style}] at {self.at(centre)} {{{_escaped(line.rstrip())}}};"
            for centre, line in shape.lines
        )


def _escaped(text: str) -> str:
    return "".join(_ESCAPES.get(letter, letter) for letter in text)
