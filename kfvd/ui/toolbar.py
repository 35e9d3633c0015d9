"""The row above every page: get a graph in, see what it is, take it away."""

import html

import networkx as nx
import streamlit as st

from kfvd.core.wording import count
from kfvd.formats import description
from kfvd.samples import samples
from kfvd.ui import algorithm_reloading, downloads, opening, sharing
from kfvd.ui.text import about_reading, cycle_html, message, symbols
from kfvd.ui.workspace import Document, Workspace


def show(space: Workspace, can_edit: bool = False, remarks: bool = True) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="toolbar"):
        _menu(space)
        st.html('<span class="kfvd-own">Or use your own graph:</span>', width="content")
        opening.open_controls(space)
        if space.editing and can_edit:
            st.button(
                "Done", icon=":material/check:", type="primary", on_click=_edit, args=(space, False)
            )
        else:
            st.button("Draw", icon=":material/draw:", on_click=_draw, args=(space,))
            st.button(
                "Edit", key="edit", icon=":material/edit:", on_click=_edit, args=(space, True)
            )
        if not (space.preview and can_edit):  # or they would pass for the previewed file's
            _facts(space.document, secret=can_edit and space.document.exercise is not None)
            st.space("stretch")
            if not can_edit:
                symbols()
            sharing.share_controls(space.document)
            downloads.download_controls(space.document)
    # Always there, so that a message does not remount what follows.
    with st.container(horizontal=True, vertical_alignment="center", key="remarks"):
        if remarks or space.error:
            _remarks(space)
        algorithm_reloading.show_problem()


def _menu(space: Workspace) -> None:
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
        if choice in own:
            space.open(next(document for document in space.own if document.title == choice))
        else:
            space.open_sample(shipped[choice])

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


def _draw(space: Workspace) -> None:
    space.open(Document("my drawing", nx.DiGraph(), bookmark=space.document.top, drawn=True))
    _edit(space, True)


def _edit(space: Workspace, editing: bool) -> None:
    space.editing, space.error, space.leaving = editing, "", True
    space.preview = None


def _facts(document: Document, secret: bool) -> None:
    graph, job = document.graph, document.optimum
    sizes = (len(graph), "vertex"), (graph.number_of_edges(), "arc"), (len(document.knots), "knot")
    facts = " · ".join(count(*size) for size in sizes)

    def say(optimum: str) -> None:
        told = "" if secret else f'<span class="kfvd-spoiler"> · <b>{optimum}</b></span>'
        st.html(f'<span class="kfvd-facts">{facts}{told}</span>', width="content")

    with st.container(width="content", key="facts"):
        if job.watch(lambda: say("solving…")):
            return
        if not (found := job.result):
            say(f"no optimum. {html.escape(job.error)}")
        else:
            span = "" if found.optimal else f"{found.lower_bound:,} to "
            say(f"optimum {span}{found.size:,}")


def _remarks(space: Workspace) -> None:
    document = space.document
    if space.error:
        message(space.error, "error")
    else:
        cycle = "" if space.editing else cycle_html(document.cycle)  # the board says it itself
        if markup := f"{_origin(document)} {cycle}".strip():
            _remark(markup)
    if document.reading and not space.error:
        opening.reread_button(space, document.reading)


def _origin(document: Document) -> str:
    graph = document.graph
    if document.sample:
        watch = html.escape(document.sample.watch)
        return f'<span class="kfvd-spoiler"><b>Watch for:</b> {watch}</span>'
    if document.exercise is not None:
        return "An exercise: say what the algorithm does next."
    if "format" in graph.graph:
        return about_reading(" ".join([f"Read as {description(graph)}.", *graph.graph["notices"]]))
    return ""


def _remark(markup: str) -> None:
    """A small screen cuts it short until it has the focus."""
    st.html(f'<p class="kfvd-remark" tabindex="0">{markup}</p>')
