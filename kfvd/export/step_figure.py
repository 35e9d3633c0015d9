"""One step as the player shows it: the picture, its legend and its sentence."""

import re
from collections.abc import Sequence

from kfvd.export.graph_figure import graph_figure
from kfvd.export.legend import Entry, entries, legend
from kfvd.export.shapes import (
    MUTED,
    Shape,
    Span,
    bounds,
    line_width,
    paragraph,
    reduction_to_half_a_page,
)
from kfvd.pictures.drawing import Drawing
from kfvd.pictures.picture import Picture
from kfvd.protocol.frames import Frame

_SIZE, _SIZE_IN_HALF_A_PAGE = 15, 13
_SMALL_SHARE = 0.9  # of the sentence's size, for the other words
# A long sentence under a narrow picture grows wider before it grows past so many lines.
_LEAST_EMS, _MOST_LINES, _MOST_EMS = 30, 7, 50


def step_figure(shown_in: Picture, step: Frame, bare: bool = False) -> list[Shape]:
    drawing = shown_in.drawing_of(step["about"])
    picture, shown = step_picture(drawing, shown_in.names, step)
    if bare:
        return picture
    sentence = with_names(step["text"], shown_in.labels)
    scope = "" if drawing.note else shown_in.caption  # a close-up has its own, in the picture
    box, size = bounds(picture, 0), float(_SIZE)
    # Larger words make the figure larger in turn, but by less each time.
    for _ in range(4):
        figure = [*picture, *_below(box, shown, sentence, scope, size)]
        needed = round(_SIZE_IN_HALF_A_PAGE * reduction_to_half_a_page(figure), 1)
        if needed <= size:
            break
        size = needed
    return figure


def step_picture(
    drawing: Drawing, names: Sequence[str], step: Frame
) -> tuple[list[Shape], list[Entry]]:
    """With what its legend must explain."""
    phases = step["motion"]["phases"] if step["motion"] else []
    trails = {arc: str(phase["cause"]) for phase in phases for arc in phase["arcs"]}
    marked = step["knots"], step["marks"], step["tags"]
    picture = graph_figure(drawing, names, step["states"], step["present"], *marked, trails)
    return picture, list(entries(drawing, step, trails))


def with_names(text: str, labels: Sequence[str]) -> list[Span]:
    parts = enumerate(re.split(r"@(\d+)", text))
    return [Span(labels[int(part)], is_name=True) if i % 2 else Span(part) for i, part in parts]


def _below(
    box: tuple[float, float, float, float],
    shown: list[Entry],
    sentence: list[Span],
    scope: str,
    size: float,
) -> list[Shape]:
    left, top, width, height = box
    least = max(_LEAST_EMS, min(line_width(sentence, 1) / _MOST_LINES, _MOST_EMS))
    room = max(width, least * size)
    x, y = left + (width - room) / 2, top + height + size
    small = round(_SMALL_SHARE * size, 1)
    key = legend(shown, (x, y), room, small)
    if shown:
        _, key_top, _, key_height = bounds([key], 0)
        y = key_top + key_height + size / 3
    caption = paragraph(sentence, (x, y), room, size)
    aside = paragraph(scope, (x, y + caption.height + size / 3), room, small, MUTED, "scope")
    return [key, caption, aside] if scope else [key, caption]
