"""`kfvd.show`."""

import base64
import html
from dataclasses import dataclass, field

from kfvd.core.algorithm import Algorithm
from kfvd.core.costs import Marks, marks_of
from kfvd.core.digraph import Graph, require_digraph
from kfvd.rules.built_in import built_in
from kfvd.solvers import Solution

_STILL_PIXELS = 900  # on the longer side, at most
# An untrusted notebook strips frames, SVG and style sheets, which uncovers the still picture.
_COVER = "<style>.kfvd-live + .kfvd-still { display: none }</style>"


@dataclass(frozen=True)
class Display:
    live: str = field(repr=False)
    still: bytes = field(repr=False)
    caption: str = field(default="", repr=False)

    def _repr_html_(self) -> str:
        source = f"data:image/png;base64,{base64.b64encode(self.still).decode()}"
        still = f'<img class="kfvd-still" alt="The graph" src="{source}">'
        return f"<div>{_COVER}{self.live}{still}{self.caption}</div>"

    def _repr_png_(self) -> bytes:
        """For viewers and converters that show no HTML."""
        return self.still


def show(
    G: Graph, solution: Solution | None = None, *, algorithm: str | Algorithm = "paper"
) -> Display:
    """The player for a graph or, given a solution, its picture, for a notebook to display inline.

    Parameters
    ----------
    G : networkx.DiGraph
        Vertices are drawn at their attribute `pos`, if they have one.
    solution : Solution, optional
        From `solve`.
    algorithm : {"paper", "naive", "knot-first", "fewest-claims"} or Algorithm
        The one that the player steps through.

    Returns
    -------
    object
        Make it the last expression of a cell, or pass it to IPython's `display`.

    Examples
    --------
    >>> import kfvd, networkx as nx
    >>> G = nx.DiGraph([("a", "b"), ("b", "a")])
    >>> kfvd.show(G, algorithm="naive")
    Display()

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 3.
    """
    # The view loads NumPy and Plotly, which `import kfvd` should not wait for.
    import resvg_py

    from kfvd.export.graph_figure import graph_figure
    from kfvd.export.page import page
    from kfvd.export.shapes import bounds
    from kfvd.export.svg import svg
    from kfvd.pictures.picture import Picture
    from kfvd.protocol.frames import SURVIVING
    from kfvd.runs.bookmark import Bookmark
    from kfvd.runs.frames import knots_of, states, states_from
    from kfvd.runs.run import Run

    require_digraph(G)
    picture, top = Picture(_unmarked(G)), Bookmark.top(built_in(algorithm))
    if solution is None:
        run = Run(picture, top)
        start = run.instance
        knots = knots_of(start)
        drawing = picture.drawing_of(knots[0][:3] if knots else ())
        shapes = graph_figure(drawing, picture.names, states(start), knots=knots)
        live = (
            '<iframe class="kfvd-live" title="kfvd" sandbox="allow-scripts allow-forms" '
            'allow="fullscreen" style="width: 100%; height: 740px; border: 0" '
            f'srcdoc="{html.escape(page("kfvd", run)[0])}"></iframe>'
        )
    else:
        solved = states_from(picture.visible, solution.deleted, solution.sinks)
        drawing = picture.drawing_of(
            [i for i, v in enumerate(picture.visible) if v in solution.deleted][:3]
        )
        shapes = graph_figure(drawing, picture.names, solved, SURVIVING)
        live = (
            svg(shapes)
            .rstrip()
            .replace("<svg", '<svg class="kfvd-live" style="max-width: 100%; height: auto"', 1)
        )
    zoom = min(1, _STILL_PIXELS / max(bounds(shapes)[2:]))
    still = resvg_py.svg_to_bytes(svg(shapes), zoom=zoom)
    return Display(live, still, solution._repr_html_() if solution else "")


def _unmarked(graph: Graph) -> Graph:
    """In the library, attributes such as `cost` count only where a call asks for them."""
    if not any(marks_of(attributes) for _, attributes in graph.nodes(data=True)):
        return graph
    graph = graph.copy()
    for _, attributes in graph.nodes(data=True):
        for name in Marks.__annotations__:
            attributes.pop(name, None)
    return graph
