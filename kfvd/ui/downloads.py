"""Taking the graph away."""

from collections.abc import Callable, Iterable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.core.errors import InputError
from kfvd.core.executor import size_of
from kfvd.formats.writing import WRITERS, write_graph
from kfvd.session.document import Document
from kfvd.ui.text import message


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


def open_tab(labels: Iterable[str], key: str) -> tuple[str, DeltaGenerator]:
    """A choice of what to save, and the place for its button.

    The browser hides a tab's button in the instant that another is chosen. Under a radio group it
    would go on offering the previous file until the server had answered.
    """
    labels = list(labels)
    tabs = zip(labels, st.tabs(labels, key=key, on_change="rerun"), strict=True)
    return next((label, tab) for label, tab in tabs if tab.open)


def download_controls(document: Document) -> None:
    with st.popover(
        "Download", icon=":material/download:", key="download", on_change="rerun"
    ) as popover:
        if popover.open:
            formats = {writer.title: name for name, writer in WRITERS.items()}
            with st.container(width=460):
                title, tab = open_tab(formats, "graph-format")
                with tab:
                    _graph_download(document, formats[title])


def _graph_download(document: Document, format: str) -> None:
    graph = document.picture.placed_graph()
    try:
        written = document.picture.executor.run(
            lambda _: write_graph(graph, format), size_of(graph)
        )
    except InputError as error:
        message(str(error), "error")
        return
    if written.notices:
        message(" ".join(written.notices))
    download(
        "Save the graph",
        written.data,
        document.file_stem + WRITERS[format].suffixes[0],
        primary=True,
    )
