"""One graph on screen: the part that is shown, and where the user has put its vertices."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from kfvd.core.digraph import Graph
from kfvd.core.glossary import BASICS
from kfvd.core.lazy import lazy
from kfvd.pictures.close_up import close_up
from kfvd.pictures.drawing import Drawing
from kfvd.pictures.scene import Scene
from kfvd.pictures.shortening import IN_A_BODY, shortened, spellings
from kfvd.pictures.visible_part import caption, drawable, visible_part
from kfvd.protocol.picture import Redrawn, StageRequest
from kfvd.protocol.scene import LabelledScene, Shapes, StageOpening

_MOST_DRAWN_HERE = 160

Runner = Callable[[Callable[[], Any]], Any]


class Drawn(NamedTuple):
    """The scene is kept as text, which is a tenth of the size and no work for the collector."""

    drawing: Drawing
    text: str

    @property
    def scene(self) -> Shapes:
        scene: Shapes = json.loads(self.text)
        return scene


def drawn(make: Callable[[], Drawing], size: int, apart: Runner | None) -> Drawn:
    """`apart` runs a function in another process. `size` is vertices and arcs together."""

    def work() -> Drawn:
        drawing = make()
        scene = Scene(range(len(drawing.bodies)), drawing).as_json()
        return Drawn(replace(drawing), json.dumps(scene))  # the copy has forgotten its routes

    found: Drawn = apart(work) if apart and size > _MOST_DRAWN_HERE else work()
    return found


class Stage:
    def __init__(self, graph: Graph, apart: Runner | None = None) -> None:
        self.graph = graph
        self.rearrangements = 0
        self._apart = apart
        self._rearranged: Drawn | None = None
        self._before_tidying: Drawn | None = None
        self._close_up: Scene | None = None

    def portable(self, with_drawing: bool = False) -> "Stage":
        """For another process: without the part of the graph that is not shown."""
        copy = Stage(self.visible)
        vars(copy).update(visible=self.visible, caption=self.caption)
        if with_drawing and self.drawable:
            copy._rearranged = self._current
        return copy

    @lazy
    def visible(self) -> Graph:
        return visible_part(self.graph)

    @lazy
    def names(self) -> list[str]:
        return [str(v) for v in self.visible]

    @lazy
    def labels(self) -> list[str]:
        return shortened(self.names, IN_A_BODY)

    @lazy
    def _first(self) -> Drawn:
        return self._drawn(partial(Drawing.of, self.visible, self.labels))

    def _drawn(self, make: Callable[[], Drawing]) -> Drawn:
        return drawn(make, len(self.visible) + self.visible.size(), self._apart)

    @lazy
    def drawable(self) -> bool:
        return drawable(self.visible)

    @property
    def _current(self) -> Drawn:
        return self._rearranged or self._first

    @property
    def drawing(self) -> Drawing:
        return self._current.drawing

    @lazy
    def caption(self) -> str:
        return caption(self.graph, self.visible)

    def scene(self, about: Sequence[int] = ()) -> Scene:
        """All that is shown or, if that is too much to draw, the surroundings of `about`."""
        return (
            Scene(range(len(self.visible)), self.drawing) if self.drawable else self.around(about)
        )

    def around(self, about: Sequence[int]) -> Scene:
        return close_up(self.visible, self.labels, about)

    def opening(self) -> StageOpening:
        whole = self._current.scene if self.drawable else Shapes(nodes=[], edges=[])
        scene: LabelledScene = {
            **whole,
            "names": self.names,
            "labels": self.labels,
            "spellings": spellings(self.names),
        }
        return {"scene": scene, "caption": self.caption, "glossary": BASICS}

    def answer(self, request: StageRequest) -> Redrawn:
        if request["op"] == "close-up":
            self._close_up = self.around(request["about"])
            return {"scene": self._close_up.as_json()}
        if request["op"] == "drag":
            v, to = request["vertex"], complex(round(request["x"]), round(request["y"]))
            if request["closeUp"] and (near := self._close_up):
                moved = near.drawing.moved(near.vertices.index(v), to)
                self._close_up = near._replace(drawing=moved)
                return {"scene": self._close_up.as_json()}
            self._rearranged = self._drawn(partial(self.drawing.moved, v, to))
        elif not request["undo"]:
            self._before_tidying, self._rearranged = (
                self._rearranged,
                self._drawn(self.drawing.tidied),
            )
        else:
            self._rearranged = self._before_tidying
        self.rearrangements += 1
        return {"scene": self._current.scene}

    @property
    def is_rearranged(self) -> bool:
        return self._rearranged is not None

    def placed_graph(self) -> Graph:
        """With the user's positions. The graph itself is left alone: visitors may share it."""
        return self.with_positions(self.graph.copy()) if self._rearranged else self.graph

    def with_positions(self, part: Graph) -> Graph:
        """Gives the vertices of `part` the positions that they have on screen."""
        for i, v in enumerate(self.visible if self.drawable else ()):
            if v in part:
                part.nodes[v]["pos"] = self.drawing.placement.as_given(i)
        return part
