"""The views that several pages show: a still picture, and the drawing board."""

from typing import Any

import streamlit as st

from kfvd.markup import props
from kfvd.pictures.picture import Picture
from kfvd.pictures.visible_part import drawable
from kfvd.protocol.scene import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES
from kfvd.session.session import Session
from kfvd.ui.host import current_session, mount, send
from kfvd.ui.text import cycle_message, errors_as_messages, message


def still(picture: Picture, height: int | None = None, **look: Any) -> None:
    """`props.still` lists what its `look` may have."""
    with errors_as_messages():
        shown = props.still(picture, **look)
        current_session().pictures[picture.id] = picture
        mount("picture", picture.id, shown, height)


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
