"""A graph shown still, with a solution painted on it."""

import uuid
from collections.abc import Collection, Hashable, Mapping, Sequence

import streamlit as st

from kfvd.core.digraph import Graph
from kfvd.ui import assets
from kfvd.view.run import caption, shown_part
from kfvd.view.scene import scene


class Picture:
    def __init__(self, graph: Graph, key: str = "picture") -> None:
        shown = shown_part(graph)
        self.id = uuid.uuid4().hex
        self.index = {v: i for i, v in enumerate(shown)}
        self.chosen: list[Hashable] = []  # by the user's clicks
        self._key = key
        self._opening = {"scene": scene(shown), "caption": caption(graph, shown)}
        self._taken = ""

    def take_clicks(self) -> None:
        request = (st.session_state.get(self._key) or {}).get("request") or {}
        if (
            request.get("subject") == self.id
            and "chosen" in request
            and request["serial"] != self._taken
        ):
            self._taken = request["serial"]
            names = list(self.index)
            self.choose([names[i] for i in request["chosen"]])

    def choose(self, vertices: Collection[Hashable]) -> None:
        self.chosen = sorted(vertices, key=self.index.__getitem__)

    def show(
        self,
        deleted: Collection[Hashable] = (),
        knots: Sequence[Sequence[Hashable]] = (),
        routes: Mapping[Hashable, Hashable] | None = None,
        clickable: bool = False,
        height: int | None = None,
    ) -> None:
        """`routes` gives each survivor's next vertex towards a sink, as `routes_to_sinks` does."""
        index, gone, routes = self.index, set(deleted), routes or {}
        assets.mount(
            "picture",
            self._key,
            self.id,
            lambda request: self._opening if request["op"] == "open" else {},
            states="".join(
                "d" if v in gone else "u" if v not in routes else "k" if routes[v] == v else "s"
                for v in index
            ),
            knots=[[index[v] for v in knot] for knot in knots if knot[0] in index],
            next=[index.get(routes[v]) if routes.get(v, v) != v else None for v in index],
            clickable=clickable,
            height=height,
        )
