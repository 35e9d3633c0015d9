"""`kfvd.show`."""

import html
from dataclasses import dataclass, field

from kfvd.core.digraph import Graph, require_digraph
from kfvd.solvers import Solution


@dataclass(frozen=True)
class Display:
    markup: str = field(repr=False)

    def _repr_html_(self) -> str:
        return self.markup


def show(G: Graph, solution: Solution | None = None) -> Display:
    """Something that a notebook displays inline: the player or, given a solution, its picture."""
    # The view loads pyvis and Plotly, which `import kfvd` should not wait for.
    from kfvd.export.graph_figure import graph_figure
    from kfvd.export.page import page
    from kfvd.export.svg import svg
    from kfvd.view.run import Run
    from kfvd.view.stage import Stage

    require_digraph(G)
    if solution is None:
        source = html.escape(page("kfvd", Run.of(G))[0])
        style = "width: 100%; height: 740px; border: 0"
        return Display(
            '<iframe title="kfvd" sandbox="allow-scripts allow-forms" allow="fullscreen" '
            f'style="{style}" srcdoc="{source}"></iframe>'
        )
    stage = Stage(G)
    state = dict.fromkeys(solution.sinks, "k") | dict.fromkeys(solution.deleted, "d")
    states = "".join(state.get(v, "s") for v in stage.shown)
    scene = stage.scene([v for v, letter in enumerate(states) if letter == "d"][:3])
    picture = svg(graph_figure(scene, stage.names, states, "ks")).replace(
        "<svg", '<svg style="max-width: 100%; height: auto"', 1
    )
    return Display(picture + solution._repr_html_())
