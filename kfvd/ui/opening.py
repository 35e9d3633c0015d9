"""Opening a file or pasted text, and reading it another way."""

import streamlit as st

from kfvd.core.wording import printable
from kfvd.ui.reading import Reading, attempt
from kfvd.ui.workspace import Workspace, new_id

_MAX_LEFT_IN_THE_BOX = 100_000  # characters; the browser sends them again with every request


def open_controls(space: Workspace) -> None:
    with st.popover("Open", icon=":material/upload_file:", key=_key("open"), on_change="rerun"):
        st.file_uploader("A graph file", key=_key("upload"), on_change=_upload, args=(space,))
        st.caption(
            "Edge and adjacency lists, matrices, CSV, Excel, a database client's output, DOT, "
            "Mermaid, GraphML, GML, GEXF, Pajek, JSON, YAML, DIMACS, PACE and more."
        )
    with (
        st.popover("Paste", icon=":material/content_paste:", key=_key("paste"), on_change="rerun"),
        st.form("paste form", border=False, width=360),
    ):
        st.text_area(
            "Arcs, or any graph file's text",
            key="pasted",
            placeholder="a -> b -> c\nc -> a",
            height=180,
        )
        st.form_submit_button("Open this graph", on_click=_paste, args=(space,), type="primary")


def reread_button(space: Workspace, reading: Reading) -> None:
    st.button(
        "Read it another way",
        type="tertiary",
        key="reread",
        on_click=lambda: space.start_preview(attempt(reading)),
    )


def _key(control: str) -> str:
    """New after each file or paste, which empties the uploader and closes the popovers.

    Setting a popover's state fails when its opening arrives in the same rerun.
    """
    return f"{control}-{st.session_state.get('openings', '')}"


def _upload(space: Workspace) -> None:
    if file := st.session_state.get(_key("upload")):
        _read(space, Reading(file.name, file.getvalue()))
        st.session_state["openings"] = new_id()


def _paste(space: Workspace) -> None:
    text = st.session_state["pasted"]
    _read(space, Reading("pasted text", text.encode(errors="replace")))
    if len(text) > _MAX_LEFT_IN_THE_BOX:
        st.session_state["pasted"] = ""
    st.session_state["openings"] = new_id()


def _read(space: Workspace, reading: Reading) -> None:
    tried = attempt(reading)
    if tried.graph is not None and not tried.guesses:
        space.open_file(tried.reading, tried.graph)
    elif tried.graph is not None or tried.glimpse or tried.lines:
        space.start_preview(tried)
    else:
        cause = f"Could not open {printable(reading.name)}: {tried.error}".rstrip(".")
        space.preview, space.error = None, f"{cause} — your graph is unchanged."
