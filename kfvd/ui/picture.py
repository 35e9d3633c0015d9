"""A graph shown still, with a solution painted on it."""

import uuid
from collections.abc import Collection, Hashable, Mapping, Sequence

import streamlit as st

from kfvd.pictures.close_up import MOST_VERTICES
from kfvd.pictures.picture import Stage
from kfvd.protocol.frames import Row
from kfvd.protocol.picture import PICTURE, Picked, PictureProps, PictureRequest
from kfvd.protocol.scene import StageOpening
from kfvd.ui import assets, requests
from kfvd.ui.text import errors_as_messages


class Picture:
    def __init__(self, stage: Stage, key: str = "picture") -> None:
        self.id = uuid.uuid4().hex
        self.index = {v: i for i, v in enumerate(stage.visible)}
        self.chosen: list[Hashable] = []  # by the user's clicks
        self._key = key
        self._stage = stage
        self._opening: tuple[int, StageOpening | None] = -1, None  # after so many rearrangements
        self._taken = ""

    def take_clicks(self) -> None:
        request = requests.latest(Picked, st.session_state.get(self._key), self.id)
        if request and request["serial"] != self._taken:
            self._taken = request["serial"]
            names = list(self.index)
            self.choose({names[i] for i in request["chosen"] if i < len(names)})

    def _answer(self, request: PictureRequest) -> assets.Reply:
        return {} if request["op"] == "pick" else self._stage.answer(request)

    def choose(self, vertices: Collection[Hashable]) -> None:
        self.chosen = sorted(vertices, key=self.index.__getitem__)

    def show(
        self,
        deleted: Collection[Hashable] = (),
        knots: Sequence[Sequence[Hashable]] = (),
        routes: Mapping[Hashable, Hashable] | None = None,
        clickable: bool = False,
        height: int | None = None,
        sets: Row | None = None,
        tags: Mapping[str, Sequence[Hashable]] | None = None,
        semi_decided: Collection[Hashable] = (),
    ) -> None:
        """`routes` gives each survivor's next vertex towards a sink, as `routes_to_sinks` does."""
        index, gone, routes = self.index, set(deleted), routes or {}

        def state(v: Hashable) -> str:
            if v in routes:
                return "k" if routes[v] == v else "s"
            return "d" if v in gone else "m" if v in semi_decided else "u"

        stage = self._stage
        if self._opening[0] != stage.rearrangements:
            with errors_as_messages():
                self._opening = stage.rearrangements, stage.opening()
        if not self._opening[1]:
            return
        about = next((vertices for vertices in (*knots, deleted) if vertices), ())
        props = PictureProps(
            opening=self._opening[1],
            about=[index[v] for v in about if v in index][:MOST_VERTICES],
            states="".join(map(state, index)),
            knots=[[index[v] for v in knot] for knot in knots if knot[0] in index],
            next=[index.get(routes[v]) if routes.get(v, v) != v else None for v in index],
            clickable=clickable,
            sets=sets,
            tags={tag: [index[v] for v in tagged] for tag, tagged in (tags or {}).items()},
        )
        assets.mount(PICTURE, self._key, self.id, self._answer, props, height=height)
