"""The row above every page: get a graph in, see what it is, take it away."""

import html
import re

import networkx as nx
import streamlit as st

from kfvd.core.errors import InputError
from kfvd.core.wording import count, printable
from kfvd.formats import node_link, read_bytes
from kfvd.samples import samples
from kfvd.ui.text import as_html, message
from kfvd.ui.workspace import Document, Workspace, new_id


def show(space: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="toolbar"):
        _menu(space)
        with st.popover("Open", icon=":material/upload_file:", key="open", on_change="rerun"):
            st.file_uploader("A graph file", key=_uploader_key(), on_change=_upload, args=(space,))
            st.caption("An edge list, CSV, node-link JSON or PACE 2022.")
        with (
            st.popover("Paste", icon=":material/content_paste:", key="paste", on_change="rerun"),
            st.form("paste form", border=False, width=360),
        ):
            st.text_area("One arc a line", key="pasted", placeholder="a b\nb c\nc a", height=180)
            st.form_submit_button("Open this graph", on_click=_paste, args=(space,), type="primary")
        if space.editing:
            st.button(
                "Done", icon=":material/check:", type="primary", on_click=_edit, args=(space,)
            )
        else:
            st.button("Draw", icon=":material/draw:", on_click=_draw, args=(space,))
            st.button("Edit", icon=":material/edit:", on_click=_edit, args=(space,))
        _facts(space.document)
        st.space("stretch")
        document = space.document
        st.download_button(
            "Download",
            lambda: node_link.write(document.graph),
            file_name=f"{_file_stem(document)}.json",
            mime="application/json",
            icon=":material/download:",
            on_click="ignore",
        )
    with st.container():  # permanent, so that a message does not remount what follows
        _remarks(space)
    _sync_address(space.document)


def _uploader_key() -> str:
    """A new key after each upload empties the uploader, so the same file can be sent again."""
    return f"upload-{st.session_state.get('uploads', '')}"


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
        width=230,
    )


def _upload(space: Workspace) -> None:
    if file := st.session_state.get(_uploader_key()):
        _read(space, file.getvalue(), file.name)
        st.session_state.update(uploads=new_id(), open=False)


def _paste(space: Workspace) -> None:
    _read(space, st.session_state["pasted"].encode(errors="replace"), "pasted text")
    st.session_state["paste"] = False


def _read(space: Workspace, data: bytes, name: str) -> None:
    try:
        space.open(Document(name, read_bytes(data, name)))
    except InputError as error:
        space.error = f"Could not open {printable(name)}: {error}. Your graph is unchanged."


def _draw(space: Workspace) -> None:
    space.open(Document("my drawing", nx.DiGraph(), drawn=True))
    space.editing = True


def _edit(space: Workspace) -> None:
    space.editing, space.error = not space.editing, ""


def _facts(document: Document) -> None:
    graph = document.graph
    facts = (
        count(len(graph), "vertex"),
        count(graph.number_of_edges(), "arc"),
        count(document.knot_count, "knot"),
    )
    st.html(f'<span class="kfvd-facts">{" · ".join(facts)}</span>', width="content")


def _remarks(space: Workspace) -> None:
    document = space.document
    if space.error:
        message(space.error, "error")
    elif document.sample:
        st.html(
            f'<p class="kfvd-remark"><b>Watch for:</b> {html.escape(document.sample.watch)}</p>'
        )
    elif notices := document.graph.graph.get("notices"):
        st.html(f'<p class="kfvd-remark">{as_html(" ".join(notices))}</p>')


def _file_stem(document: Document) -> str:
    return re.sub(r"\W+", "-", re.sub(r"\.\w+$", "", document.title)).strip("-") or "graph"


def _sync_address(document: Document) -> None:
    wanted = document.sample.name if document.sample else None
    if st.query_params.get("sample") != wanted:
        st.query_params.from_dict({"sample": wanted} if wanted else {})
