"""Running text, broken into lines."""

import re
from collections.abc import Sequence

from kfvd.export.shapes import INK, Line, Paragraph, Span, line_width
from kfvd.pictures.curves import Point
from kfvd.pictures.lettering import legible


def paragraph(
    text: str | Sequence[Span],
    corner: Point,
    room: float,
    size: float,
    colour: str = INK,
    role: str = "caption",
) -> Paragraph:
    """Lines break at spaces outside names, so only a single word can be wider than `room`.

    >>> paragraph("one two three", (0, 0), 50, 10).lines
    ((Span(text='one two ', is_name=False),), (Span(text='three', is_name=False),))
    """
    lines: list[Line] = []
    for word in _words([Span(text)] if isinstance(text, str) else text):
        if lines and line_width(longer := _joined(lines[-1], word), size) <= room:
            lines[-1] = longer
        else:
            lines.append(word)
    return Paragraph(corner, tuple(lines), size, colour, role)


def _words(spans: Sequence[Span]) -> list[Line]:
    """Each with the space after it. A name keeps the punctuation that touches it."""
    words: list[Line] = [()]
    for span in spans:
        for piece in [span.text] if span.is_name else re.findall(r"\s+|\S+", span.text):
            if piece.isspace() and not span.is_name:
                words[-1:] = [_joined(words[-1], (Span(" "),)), ()]
            else:
                words[-1] += (span._replace(text=legible(piece)),)
    return [word for word in words if word]


def _joined(line: Line, more: Line) -> Line:
    if not line or line[-1].is_name or more[0].is_name:
        return line + more
    return (*line[:-1], Span(line[-1].text + more[0].text), *more[1:])
