"""The clash graph of a visitor's own graph, and their pick in it."""

from functools import partial

from kfvd.core.bitset import VertexSet, set_of
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.errors import InputError
from kfvd.pictures.drawing import Drawing
from kfvd.pictures.network import MOST_EDGES
from kfvd.pictures.picture import Picture
from kfvd.protocol.clashes import ClashDrawing, ClashProps
from kfvd.solvers.clash_graph import ClashGraph
from kfvd.teaching.clashes import edges, picking, worst_case

MOST_VERTICES = 150


class Exploration:
    """Of the part that is on screen, which has the minimal solutions of the whole."""

    def __init__(self, picture: Picture) -> None:
        if not picture.visible:
            raise InputError(f"There is no clash graph to draw. {picture.caption}".strip())
        if len(picture.visible) > MOST_VERTICES:
            raise _too_large(len(picture.visible), "vertices", MOST_VERTICES)
        self.picture, self.clashes = picture, ClashGraph(Digraph.of(picture.visible))
        if (size := len(edges.pairs(self.clashes))) > MOST_EDGES:
            raise _too_large(size, "edges", MOST_EDGES)
        work = partial(_drawing, self.clashes, picture.drawing)
        self.drawing = picture.executor.run(work, len(picture.visible) + size)
        self.shown = picking.judged(self.clashes, 0)

    @property
    def pick(self) -> VertexSet:
        return set_of(self.shown["look"]["picked"])

    def choose(self, v: int | None) -> None:
        """None starts over."""
        clashes = self.clashes
        self.shown = (
            picking.judged(clashes, 0) if v is None else picking.toggled(clashes, self.pick, v)
        )

    def props(self, library: str) -> ClashProps:
        return {
            "library": library,
            "opening": self.picture.opening(),
            "drawing": self.drawing,
            "pick": self.shown,
            "premise": worst_case.PREMISE,
            "nextChoice": worst_case.next_choice(self.clashes, self.pick),
            "argument": worst_case.ARGUMENT,
            "groupings": worst_case.GROUPINGS,
            "conclusion": worst_case.conclusion(len(self.picture.visible)),
            "standing": worst_case.STANDING,
        }


def _drawing(clashes: ClashGraph, digraph: Drawing, _: Deadline) -> ClashDrawing:
    return edges.drawing(clashes, digraph)


def _too_large(size: int, parts: str, most: int) -> InputError:
    return InputError(
        f"This clash graph is too large to draw: it has {size:,} {parts}, and the most is "
        f"{most:,}. The tabs Smallest and All minimal take larger graphs."
    )
