"""Shapes as a LaTeX document around one TikZ picture."""

from kfvd.export.shapes import Box, Disc, Point, Polygon, Shape, Stroke, Text, bounds

_POINTS_PER_PIXEL = 0.7
_LONGEST_SIDE = 12_000  # points; TeX's lengths end at 16,383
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
    commands = [picture.command(shape) for shape in shapes]
    letters = {c for shape in shapes if isinstance(shape, Text) for c in shape.text}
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
        r"\noindent\begin{tikzpicture}[x=1pt,y=-1pt,inner sep=0]",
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

    def command(self, shape: Shape) -> str:
        match shape:
            case Disc(centre, radius, fill, stroke, dashed):
                style = self.style(fill=fill, draw=stroke) + ",dashed" * dashed
                return rf"\path[{style}] {self.at(centre)} circle ({radius * self.scale:.1f}pt);"
            case Box((x, y), width, height, fill, stroke):
                one, other = (self.at((x + k * width, y + k * height)) for k in (-0.5, 0.5))
                style = (
                    f"{self.style(fill=fill, draw=stroke)},rounded corners={6 * self.scale:.1f}pt"
                )
                return rf"\path[{style}] {one} rectangle {other};"
            case Stroke(points, colour, width, curved):
                places = list(map(self.at, points))
                course = (
                    "{} .. controls {} and {} .. {}".format(*places)
                    if curved
                    else " -- ".join(places)
                )
                return rf"\path[{self.style(width, draw=colour)}] {course};"
            case Polygon(points, fill):
                return (
                    rf"\path[{self.style(fill=fill)}] {' -- '.join(map(self.at, points))} -- cycle;"
                )
            case Text(centre, text, size, colour):
                # Scaled from the normal size, since few sizes of TeX's own fonts exist.
                style = (
                    rf"{self.style(text=colour)},font=\sffamily,scale={size * self.scale / 10:.3f}"
                )
                escaped = "".join(_ESCAPES.get(letter, letter) for letter in text)
                return rf"\node[{style}] at {self.at(centre)} {{{escaped}}};"
