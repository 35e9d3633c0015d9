"""One graph on screen: the part that is shown, and where the user has put its vertices."""

import json
import uuid
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from kfvd.core.costs import Costs
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.core.executor import Executor, size_of
from kfvd.core.glossary import BASICS, SETS
from kfvd.core.lazy import lazy
from kfvd.pictures.close_up import close_up
from kfvd.pictures.drawing import Drawing
from kfvd.pictures.shortening import IN_A_BODY, shortened, spellings
from kfvd.pictures.visible_part import caption, drawable, visible_part
from kfvd.protocol.scene import LabelledScene, PictureOpening, Scene, Tariff


class Drawn(NamedTuple):
    """The scene is kept as text, which is a tenth of the size and no work for the collector."""

    drawing: Drawing
    text: str

    @property
    def scene(self) -> Scene:
        scene: Scene = json.loads(self.text)
        return scene


class Picture:
    def __init__(self, graph: Graph, executor: Executor | None = None) -> None:
        self.graph, self.executor, self.id = graph, executor or Executor(), uuid.uuid4().hex
        self.rearrangements = 0
        self.picked: list[Hashable] = []  # by the user's clicks
        self._rearranged: Drawn | None = None
        self._before_tidying: Drawn | None = None
        self._close_up: Drawing | None = None

    def portable(self, with_drawing: bool = False) -> "Picture":
        """For another process: without the part of the graph that is not shown."""
        copy = Picture(self.visible)
        vars(copy).update(visible=self.visible, caption=self.caption)
        if with_drawing and self.drawable:
            copy._rearranged = self._current
        return copy

    @lazy
    def visible(self) -> Graph:
        return visible_part(self.graph)

    @lazy
    def costs(self) -> Costs | None:
        return Costs.held_by(self.visible)

    @lazy
    def names(self) -> list[str]:
        return [str(v) for v in self.visible]

    @lazy
    def labels(self) -> list[str]:
        return shortened(self.names, IN_A_BODY)

    @lazy
    def _first(self) -> Drawn:
        return self._drawn(partial(Drawing.of, self.visible, self.labels))

    @lazy
    def size(self) -> int:
        return size_of(self.visible)

    def _drawn(self, make: Callable[[], Drawing]) -> Drawn:
        def work(_: Deadline) -> Drawn:
            drawing = make()
            text = json.dumps(drawing.as_scene())
            return Drawn(replace(drawing), text)  # the copy has forgotten its routes

        return self.executor.run(work, self.size)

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

    def drawing_of(self, about: Sequence[int] = ()) -> Drawing:
        """All that is shown or, if that is too much to draw, the surroundings of `about`."""
        return self.drawing if self.drawable else close_up(self.visible, self.labels, about)

    @lazy
    def spellings(self) -> list[list[str]]:
        return spellings(self.names)

    def opening(self) -> PictureOpening:
        whole = self._current.scene if self.drawable else Scene(nodes=[], edges=[])
        scene: LabelledScene = {
            **whole,
            "names": self.names,
            "labels": self.labels,
            "spellings": self.spellings,
        }
        return {
            "scene": scene,
            "caption": self.caption,
            "glossary": BASICS,
            "sets": SETS,
            "tariff": tariff(self.costs),
        }

    def close_up(self, about: Sequence[int]) -> Scene:
        self._close_up = close_up(self.visible, self.labels, about)
        return self._close_up.as_scene()

    def drag(self, v: int, to: complex, in_close_up: bool) -> Scene:
        if in_close_up and (near := self._close_up):
            self._close_up = near.moved(near.vertices.index(v), to)
            return self._close_up.as_scene()
        return self._rearrange(self._drawn(partial(self.drawing.moved, v, to)))

    def tidy(self, undo: bool) -> Scene:
        if undo:
            return self._rearrange(self._before_tidying)
        self._before_tidying = self._rearranged
        return self._rearrange(self._drawn(self.drawing.tidied))

    def _rearrange(self, drawn: Drawn | None) -> Scene:
        self._rearranged, self.rearrangements = drawn, self.rearrangements + 1
        return self._current.scene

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


def tariff(costs: Costs | None) -> Tariff | None:
    if not costs:
        return None
    unit = str(costs.unit.numerator), str(costs.unit.denominator)
    prices = list(map(str, costs.prices.values()))
    return {"prices": prices, "barrier": str(costs.barrier), "unit": unit, "word": costs.word}
