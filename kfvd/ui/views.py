"""The views that several pages show: a still picture, and the drawing board."""

from collections.abc import Collection, Hashable, Mapping, Sequence

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.pictures.close_up import MOST_VERTICES
from kfvd.pictures.picture import Picture
from kfvd.pictures.visible_part import drawable
from kfvd.protocol.frames import Row
from kfvd.protocol.picture import PictureProps
from kfvd.protocol.scene import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES
from kfvd.runs.frames import states_from
from kfvd.session.session import Session
from kfvd.ui.host import current_session, mount, send
from kfvd.ui.text import cycle_message, message


def still(
    picture: Picture,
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
    index = {v: i for i, v in enumerate(picture.visible)}
    routes = routes or {}
    sinks = [v for v, onward in routes.items() if onward == v]
    stuck = index.keys() - routes.keys()
    try:
        opening = picture.opening()
    except InputError as error:
        message(str(error), "error")
        return
    about = next((vertices for vertices in (*knots, deleted) if vertices), ())
    props = PictureProps(
        opening=opening,
        about=[index[v] for v in about if v in index][:MOST_VERTICES],
        states=states_from(index, deleted, sinks, stuck, stuck.intersection(semi_decided)),
        knots=[[index[v] for v in knot] for knot in knots if knot[0] in index],
        next=[index.get(routes[v]) if routes.get(v, v) != v else None for v in index],
        clickable=clickable,
        sets=sets,
        tags={tag: [index[v] for v in tagged] for tag, tagged in (tags or {}).items()},
    )
    current_session().pictures[picture.id] = picture
    mount("picture", picture.id, props, height)


def board(space: Session) -> None:
    if drawable(space.document.graph):
        mount("editor", space.edit_history, {})
        return
    message(
        f"The board draws up to {MAX_DRAWN_VERTICES:,} vertices and {MAX_DRAWN_ARCS:,} arcs. "
        "Edit this larger graph by name."
    )
    cycle_message(space.document.cycle)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Vertex", key="tail")
        st.text_input("Other end of the arc", key="head")
        for action in ("Add arc", "Delete arc", "Delete vertex"):
            st.button(action, on_click=_edit_by_name, args=(action,))


def _edit_by_name(action: str) -> None:
    send(
        "edit-by-name", action=action, tail=st.session_state["tail"], head=st.session_state["head"]
    )
