"""A run's graph or tree as a file for slides and papers."""

from collections.abc import Callable

from kfvd.core.deadline import Deadline
from kfvd.export.graph_figure import graph_figure
from kfvd.export.shapes import Shape
from kfvd.export.svg import png, svg
from kfvd.export.tikz import tikz
from kfvd.export.tree_figure import tree_figure
from kfvd.tracing.frames import frame
from kfvd.view.run import Run

_COUNT_SECONDS = 1.0

RENDERERS: dict[str, Callable[[list[Shape]], str | bytes]] = {
    ".svg": svg,
    ".png": png,
    ".tex": tikz,
}


def figure_file(run: Run, subject: str, suffix: str) -> bytes:
    """`subject` is "graph", at the run's current step, or "tree"."""
    timeline = run.playback.timeline
    if subject == "tree":
        shapes = tree_figure(timeline.tree)
    else:
        here = run.debugger.here
        # Only the answer needs the count, which a run reopened at its end has not made.
        deadline = Deadline(_COUNT_SECONDS if here.is_end else 0)
        shown = frame(timeline, here, run.playback.level, deadline)
        scene = run.stage.scene(shown["about"])
        present = "ks" if shown["kind"] == "answer" else "um"
        shapes = graph_figure(
            scene, run.stage.names, shown["states"], present, shown["knots"], shown["marks"]
        )
    rendered = RENDERERS[suffix](shapes)
    return rendered if isinstance(rendered, bytes) else rendered.encode()
