"""Taking the graph away."""

import re
from collections.abc import Callable

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.formats.writing import WRITERS, write_graph
from kfvd.ui.text import message
from kfvd.ui.workspace import Document


def file_stem(document: Document) -> str:
    return re.sub(r"\W+", "-", re.sub(r"\.\w+$", "", document.title)).strip("-") or "graph"


def download(
    label: str, data: bytes | str | Callable[[], bytes | str], name: str, primary: bool = False
) -> None:
    st.download_button(
        label,
        data,
        name,
        on_click="ignore",
        icon=":material/download:",
        type="primary" if primary else "secondary",
    )


def download_controls(document: Document) -> None:
    with st.popover(
        "Download", icon=":material/download:", key="download", on_change="rerun"
    ) as popover:
        if popover.open:
            _graph_download(document)


def _graph_download(document: Document) -> None:
    format = st.radio("The graph, as", WRITERS, format_func=lambda name: WRITERS[name].title)
    try:
        written = write_graph(document.stage.placed_graph(), format)
    except InputError as error:
        message(str(error), "error")
        return
    if written.notices:
        message(" ".join(written.notices))
    download(
        "Save the graph",
        written.data,
        file_stem(document) + WRITERS[format].suffixes[0],
        primary=True,
    )
