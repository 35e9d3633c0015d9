"""Sends the visitor from another page to the stepper."""

import networkx as nx
import streamlit as st

from kfvd.core.digraph import Graph
from kfvd.core.search import Path
from kfvd.debugging.debugger import Settings
from kfvd.ui.workspace import Document, workspace
from kfvd.view.place import Place

STEPPER = "stepper page"  # in session state, since that page imports this module


def to_stepper(editing: bool = False) -> None:
    workspace().editing = editing
    st.switch_page(st.session_state[STEPPER])


def step_through(
    title: str, graph: Graph, path: Path | None = None, settings: Settings | None = None
) -> None:
    place = Place(
        settings or Settings(), path=path or (), beat="start" if path is None else "decision"
    )
    document = Document(title, nx.relabel_nodes(graph, str), place=place)
    document.graph.graph.clear()
    workspace().open(document)
    to_stepper()
