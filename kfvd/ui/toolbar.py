"""The row above every page: get a graph in, see what it is, take it away."""

import html
from functools import partial

import streamlit as st

from kfvd.core.costs import spelled
from kfvd.core.wording import count
from kfvd.formats import description
from kfvd.rules.paper import PAPER
from kfvd.samples import samples
from kfvd.session import algorithms
from kfvd.session.document import Document
from kfvd.session.session import Session
from kfvd.ui import downloads, opening, sharing, victims
from kfvd.ui.host import send, watch
from kfvd.ui.text import about_reading, cycle_html, message, remark, symbols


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
    document, graph, job = space.document, space.document.graph, space.optimum
    sizes = (len(graph), "vertex"), (graph.number_of_edges(), "arc"), (len(document.knots), "knot")
    facts = " · ".join(count(*size) for size in sizes)

    def say(optimum: str) -> None:
        told = "" if secret else f'<span class="kfvd-spoiler"> · <b>{optimum}</b></span>'
        st.html(f'<span class="kfvd-facts">{facts}{told}</span>', width="content")

    with st.container(width="content", key="facts"):
        if watch(job, lambda: say("solving…")):
            return
        if not (found := job.result):
            say(f"no optimum. {html.escape(job.error)}")
        elif found.cost is None:
            say("no solution" if found.feasible is False else "no solution found in time")
        else:
            span = "" if found.optimal else f"{spelled(found.lower_bound)} to "
            word = "least cost" if document.costs and document.costs.stated else "optimum"
            say(f"{word} {span}{spelled(found.cost)}")


def _remarks(space: Session) -> None:
    document = space.document
    if space.error:
        message(space.error, "error")
    else:
        cycle = "" if space.editing else cycle_html(document.cycle)  # the board says it itself
        if markup := f"{_origin(document)} {cycle}".strip():
            remark(markup)
    if document.reading and not space.error:
        opening.reread_button(space, document.reading)
    if not (space.error or space.editing):
        victims.about_resources(document)


def _origin(document: Document) -> str:
    graph = document.graph
    if document.sample:
        watch = html.escape(document.sample.watch)
        is_paper = document.current_bookmark.settings.algorithm is PAPER
        heading = "Watch for" if is_paper else "In the paper's run"
        return f'<span class="kfvd-spoiler"><b>{heading}:</b> {watch}</span>'
    if document.exercise is not None:
        return "An exercise: say what the algorithm does next."
    if "format" in graph.graph:
        return about_reading(" ".join([f"Read as {description(graph)}.", *graph.graph["notices"]]))
    return ""
