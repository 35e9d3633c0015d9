"""Sends the visitor from another page to the stepper.

The browser makes the move, by following a hidden link. After `st.switch_page`, any request that
was already on its way would name the old page and bring the visitor back. Buttons call these as
`on_click`, since such a request can also cut the run short before `if st.button(...)` is read.
"""

import networkx as nx
import streamlit as st

from kfvd.core.digraph import Graph
from kfvd.core.search import Path
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.ui.workspace import Document, workspace


def to_stepper() -> None:
    space = workspace()
    space.editing, space.preview, space.leaving = False, None, True
    st.rerun()


def step_through(
    title: str,
    graph: Graph,
    path: Path | None = None,
    settings: RunSettings | None = None,
    lost: tuple[int, ...] | None = None,
) -> None:
    """With `lost`, the debugger opens too, and paints these vertices as a lost solution."""
    bookmark = Bookmark(
        settings or RunSettings(),
        path=path or (),
        beat="start" if path is None else "decision",
        lost=lost,
    )
    document = Document(title, nx.relabel_nodes(graph, str), bookmark=bookmark)
    document.graph.graph.clear()
    workspace().open(document)
    to_stepper()
