"""One graph on screen: the part that is shown, and where the user has put its vertices."""

from collections.abc import Sequence

from kfvd.core.digraph import Graph
from kfvd.core.lazy import lazy
from kfvd.geometry.drawing import Drawing
from kfvd.geometry.shortening import IN_A_BODY, shortened
from kfvd.tracing.frames import Json
from kfvd.view.close_up import close_up
from kfvd.view.scene import Scene
from kfvd.view.shown import caption, drawable, shown_part

REQUESTS = ("close-up", "drag", "tidy", "untidy")


class Stage:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.rearrangements = 0
        self._rearranged: Drawing | None = None
        self._before_tidying: Drawing | None = None
        self._close_up: Scene | None = None

    @lazy
    def shown(self) -> Graph:
        return shown_part(self.graph)

    @lazy
    def names(self) -> list[str]:
        return [str(v) for v in self.shown]

    @lazy
    def _labels(self) -> list[str]:
        return shortened(self.names, IN_A_BODY)

    @lazy
    def _first_drawing(self) -> Drawing:
        return Drawing.of(self.shown, self._labels)

    @lazy
    def drawable(self) -> bool:
        return drawable(self.shown)

    @property
    def drawing(self) -> Drawing:
        return self._rearranged or self._first_drawing

    @lazy
    def caption(self) -> str:
        return caption(self.graph, self.shown)

    def scene(self, about: Sequence[int] = ()) -> Scene:
        """All that is shown or, if that is too much to draw, the surroundings of `about`."""
        return Scene(range(len(self.shown)), self.drawing) if self.drawable else self.around(about)

    def around(self, about: Sequence[int]) -> Scene:
        return close_up(self.shown, self._labels, about)

    def opening(self) -> Json:
        whole = self.scene().as_json() if self.drawable else {"nodes": [], "edges": []}
        names = {"names": self.names, "labels": self._labels, "short": shortened(self.names)}
        return {"scene": whole | names, "caption": self.caption}

    def answer(self, request: Json) -> Json:
        op = request["op"]
        if op == "close-up":
            self._close_up = self.around(request["about"])
            return {"scene": self._close_up.as_json()}
        if op == "drag":
            v, to = request["vertex"], complex(round(request["x"]), round(request["y"]))
            if request["closeUp"] and (near := self._close_up):
                moved = near.drawing.moved(near.vertices.index(v), to)
                self._close_up = near._replace(drawing=moved)
                return {"scene": self._close_up.as_json()}
            self._rearranged = self.drawing.moved(v, to)
        elif op == "tidy":
            self._before_tidying, self._rearranged = self._rearranged, self.drawing.tidied()
        else:
            self._rearranged = self._before_tidying
        self.rearrangements += 1
        return {"scene": self.scene().as_json()}

    @property
    def is_rearranged(self) -> bool:
        return self._rearranged is not None

    def placed_graph(self) -> Graph:
        """With the user's positions. The graph itself is left alone: visitors may share it."""
        if not self._rearranged:
            return self.graph
        placed = self.graph.copy()
        for i, v in enumerate(self.shown):
            placed.nodes[v]["pos"] = self._rearranged.placement.as_given(i)
        return placed
