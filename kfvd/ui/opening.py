"""Opening a file or pasted text, and reading it another way."""

from dataclasses import replace

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.core.wording import printable
from kfvd.formats import read_bytes
from kfvd.formats.registry import FORMATS
from kfvd.ui.workspace import Document, Reading, Workspace, new_id

_DETECT = "Tell from the content"


def open_controls(space: Workspace) -> None:
    with st.popover("Open", icon=":material/upload_file:", key="open", on_change="rerun"):
        st.file_uploader("A graph file", key=_uploader_key(), on_change=_upload, args=(space,))
        st.caption(
            "Edge and adjacency lists, matrices, CSV, Excel, DOT, GraphML, GML, GEXF, Pajek, JSON, "
            "DIMACS, PACE, digraph6, Matrix Market or TGF."
        )
    with (
        st.popover("Paste", icon=":material/content_paste:", key="paste", on_change="rerun"),
        st.form("paste form", border=False, width=360),
    ):
        st.text_area(
            "Arcs, or any graph file's text",
            key="pasted",
            placeholder="a -> b -> c\nc -> a",
            height=180,
        )
        st.form_submit_button("Open this graph", on_click=_paste, args=(space,), type="primary")


def reading_controls(space: Workspace, reading: Reading) -> None:
    titles = {candidate.title: name for name, candidate in FORMATS.items()}
    key = f"reading-{reading.id}"

    def again() -> None:
        state = st.session_state
        changed = replace(
            reading,
            format=titles.get(state[f"{key}-format"]),
            reverse=state[f"{key}-reverse"],
            index=state.get(f"{key}-number", 1) - 1,
        )
        _read(space, changed)

    with st.popover("Read it another way", type="tertiary", key="reread"):
        chosen = FORMATS[reading.format].title if reading.format else _DETECT
        options = [_DETECT, *sorted(titles, key=str.lower)]
        st.selectbox("Format", options, options.index(chosen), key=f"{key}-format", on_change=again)
        st.toggle(
            "Swap the direction of every arc",
            reading.reverse,
            key=f"{key}-reverse",
            on_change=again,
        )
        if reading.graphs > 1:
            label = f"Which of the file's {reading.graphs:,} graphs"
            st.number_input(
                label, 1, reading.graphs, reading.index + 1, key=f"{key}-number", on_change=again
            )


def _uploader_key() -> str:
    """A new key after each upload empties the uploader, so the same file can be sent again."""
    return f"upload-{st.session_state.get('uploads', '')}"


def _upload(space: Workspace) -> None:
    if file := st.session_state.get(_uploader_key()):
        _read(space, Reading(file.name, file.getvalue()))
        st.session_state.update(uploads=new_id(), open=False)


def _paste(space: Workspace) -> None:
    _read(space, Reading("pasted text", st.session_state["pasted"].encode(errors="replace")))
    st.session_state["paste"] = False


def _read(space: Workspace, reading: Reading) -> None:
    try:
        graph = read_bytes(
            reading.data,
            reading.name,
            format=reading.format,
            reverse=reading.reverse,
            index=reading.index,
        )
    except InputError as error:
        space.error = (
            f"Could not open {printable(reading.name)}: {error}".rstrip(".")
            + " — your graph is unchanged."
        )
        space.failed = reading
        return
    space.own = [old for old in space.own if not old.reading or old.reading.id != reading.id]
    space.open(
        Document(reading.name, graph, reading=replace(reading, graphs=graph.graph["graphs"]))
    )
