"""What lessons are made of."""

from collections.abc import Callable, Mapping

import streamlit as st

from kfvd.core.digraph import Graph
from kfvd.core.search import Node, SearchTree
from kfvd.samples import samples
from kfvd.ui import player
from kfvd.ui.fragments import fragment
from kfvd.ui.picture import Picture
from kfvd.ui.text import message
from kfvd.ui.workspace import Document
from kfvd.view.bookmark import Bookmark
from kfvd.view.hosted_run import HostedRun

PICTURE_HEIGHT = 520
_PLAYER_HEIGHT = 620


def example(name: str, bookmark: Bookmark | None = None) -> Document:
    """A sample of the lesson's own, so that learning never disturbs the visitor's graph."""
    key, document = st.session_state.get("lesson example", (None, None))
    if key != (name, bookmark):
        document = Document(name, samples()[name].load(), bookmark=bookmark or Bookmark())
        st.session_state["lesson example"] = (name, bookmark), document
    found: Document = document
    return found


def still(name: str) -> tuple[Graph, Picture]:
    document = example(name)
    return document.graph, document.picture


def first_node(tree: SearchTree, wanted: Callable[[Node], object]) -> Node:
    return next(filter(wanted, tree.walk()))


@fragment
def play(document: Document) -> None:
    if isinstance(run := document.run, HostedRun):
        player.mount(document, run, "lesson-player", height=_PLAYER_HEIGHT)


def ask(question: str, replies: Mapping[str, str], right: str) -> None:
    """`replies` gives each option with what to say to whoever picks it."""
    with st.container(border=True):
        picked = st.radio(f"**{question}**", replies, index=None, horizontal=True, key=question)
        if picked == right:
            message(f"Right. {replies[picked]}", "good")
        elif picked:
            message(f"Not quite. {replies[picked]}", "error")
