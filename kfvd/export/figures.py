"""A run's graph or tree as a file for slides and papers."""

from collections.abc import Callable

from kfvd.core.deadline import Deadline
from kfvd.export.shapes import Shape
from kfvd.export.step_figure import step_figure
from kfvd.export.svg import png, svg
from kfvd.export.tikz import tikz
from kfvd.export.tree_figure import tree_figure
from kfvd.runs.frames import frame
from kfvd.runs.run import Run

_COUNT_SECONDS = 1.0

RENDERERS: dict[str, Callable[[list[Shape]], str | bytes]] = {
    ".svg": svg,
    ".png": png,
    ".tex": tikz,
}


def figure_file(run: Run, subject: str, suffix: str, bare: bool = False) -> bytes:
    """`subject` is "graph", at the run's current step, or "tree". A bare one has no words below."""
    timeline = run.timeline
    if subject == "tree":
        shapes = tree_figure(timeline.tree, bare)
    else:
        here = run.here
        # Only these sentences compare leaves, and a run that was just opened has counted none.
        deadline = Deadline(_COUNT_SECONDS if here.beat.kind in ("leaf", "answer") else 0)
        shapes = step_figure(run.picture, frame(timeline, here, run.level, deadline), bare)
    rendered = RENDERERS[suffix](shapes)
    return rendered if isinstance(rendered, bytes) else rendered.encode()
