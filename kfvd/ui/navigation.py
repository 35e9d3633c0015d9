"""Sends the visitor from another page to the stepper."""

import networkx as nx
import streamlit as st

from kfvd.core.digraph import Graph
from kfvd.core.search import Path
from kfvd.debugging.debugger import Settings
from kfvd.ui.workspace import Document, workspace
from kfvd.view.run import Run

STEPPER = "stepper page"  # in session state, since that page imports this module


def to_stepper(editing: bool = False) -> None:
    workspace().editing = editing
    st.switch_page(st.session_state[STEPPER])


def step_through(
    title: str, graph: Graph, path: Path | None = None, settings: Settings | None = None
) -> None:
    document = Document(title, nx.relabel_nodes(graph, str), settings=settings or Settings())
    document.graph.graph.clear()
    workspace().open(document)
    if path is not None and isinstance(document.run, Run):
        document.run.go_to(path)
    to_stepper()
