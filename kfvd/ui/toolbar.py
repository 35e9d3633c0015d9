"""The row above every page: get a graph in, see what it is, take it away."""

from functools import partial

import streamlit as st

from kfvd.markup import summary
from kfvd.samples import samples
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.ui import downloads, opening, sharing, victims
from kfvd.ui.host import send, watch
from kfvd.ui.text import message, remark, symbols


def show(space: Session, can_edit: bool = False, remarks: bool = True, costs: bool = False) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="toolbar"):
        _menu(space)
        st.html('<span class="kfvd-own">Or use your own graph:</span>', width="content")
        opening.open_controls(space)
        if space.editing and can_edit:
            st.button(
                "Done",
                icon=":material/check:",
                type="primary",
                on_click=partial(send, "edit", on=False),
            )
        else:
            st.button("Draw", icon=":material/draw:", on_click=partial(send, "draw"))
            st.button(
                "Edit", key="edit", icon=":material/edit:", on_click=partial(send, "edit", on=True)
            )
        if costs or (can_edit and not space.preview and (space.editing or space.document.costs)):
            victims.table(space)
        if not (space.preview and can_edit):  # or they would pass for the previewed file's
            _facts(space, secret=can_edit and space.document.exercise is not None)
            st.space("stretch")
            if not can_edit:
                symbols()
            sharing.share_controls(space.document)
            downloads.download_controls(space.document)
    # Always there, so that a message does not remount what follows.
    with st.container(horizontal=True, vertical_alignment="center", key="remarks"):
        if remarks or space.error:
            _remarks(space)
        if problem := algorithms.reread():
            message(f"{problem}. Its last version that loaded is still in use.", "error")


def _menu(space: Session) -> None:
    own = {document.title: document for document in reversed(space.own)}
    shipped = {f"Sample: {name}": name for name in samples()}
    current = (
        space.document.title if space.document in space.own else f"Sample: {space.document.title}"
    )
    key = f"menu-{current}"  # so that the menu follows whatever else opens a graph

    def choose() -> None:
        choice = st.session_state.get(key, current)
        if choice == current:  # a browser that lags behind sends an old menu's value again
            return
        title = choice if choice in own else shipped[choice]
        send("show-graph", title=title, sample=choice not in own)

    options = list(dict.fromkeys([*own, *shipped]))
    st.selectbox(
        "Graph",
        options,
        options.index(current),
        key=key,
        on_change=choose,
        label_visibility="collapsed",
        width=215,
    )


def _facts(space: Session, secret: bool) -> None:
    def say() -> None:
        st.html(summary.facts(space, secret), width="content")

    with st.container(width="content", key="facts"):
        if not watch(space.optimum, say):
            say()


def _remarks(space: Session) -> None:
    if space.error:
        message(space.error, "error")
        return
    for i, part in enumerate(summary.remarks(space)):
        if isinstance(part, summary.Offer):
            st.button(part.label, type="tertiary", on_click=partial(send, **part.request))
        else:
            remark(part, fills=not i)
