"""Opening a file or pasted text, and reading it another way."""

import streamlit as st

from kfvd.markup import pasting
from kfvd.protocol.envelope import LONGEST_TRIED, PasteProps
from kfvd.session.document import new_id
from kfvd.session.session import Session
from kfvd.ui.fragments import fragment
from kfvd.ui.host import mount, send

_MAX_LEFT_IN_THE_BOX = 100_000  # characters; the browser sends them again with every request


def open_controls(space: Session) -> None:
    with st.popover("Open", icon=":material/upload_file:", key=_key("open"), on_change="rerun"):
        st.file_uploader("A graph file", key=_key("upload"), on_change=_upload)
        st.caption(
            "Edge and adjacency lists, matrices, CSV, Excel, a database client's output, DOT, "
            "Mermaid, GraphML, GML, GEXF, Pajek, JSON, YAML, DIMACS, PACE and more."
        )
    paste = st.popover(
        "Paste", icon=":material/content_paste:", key=_key("paste"), on_change="rerun"
    )
    with paste, st.container(horizontal=True, width=660, key="paste-box"):
        with st.form("paste form", border=False, width=320):
            st.text_area(
                "Arcs, or any graph file's text",
                key="pasted",
                placeholder="a -> b -> c\nc -> a",
                height=260,
            )
            st.form_submit_button("Open this graph", on_click=_paste, type="primary")
        if paste.open:
            with st.container(width=320):
                _answer(space)
        else:
            space.typed = None


@fragment
def _answer(space: Session) -> None:
    with st.container(key="paste-listener"):
        mount("paste", space.id, PasteProps(longest=LONGEST_TRIED), height=1)
    st.html(f'<div class="kfvd-typed" role="status">{pasting.answer(space)}</div>')


def _key(control: str) -> str:
    """New after each file or paste, which empties the uploader and closes the popovers.

    Setting a popover's state fails when its opening arrives in the same rerun.
    """
    return f"{control}-{st.session_state.get('openings', '')}"


def _upload() -> None:
    if file := st.session_state.get(_key("upload")):
        send("open-file", name=file.name, data=file.getvalue())
        st.session_state["openings"] = new_id()


def _paste() -> None:
    text = st.session_state["pasted"]
    send("open-file", name="pasted text", data=text.encode(errors="replace"))
    if len(text) > _MAX_LEFT_IN_THE_BOX:
        st.session_state["pasted"] = ""
    st.session_state["openings"] = new_id()
