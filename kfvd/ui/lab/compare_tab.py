"""Two algorithms, or two policies, on the current graph."""

import streamlit as st

from kfvd.core.policies import POLICIES
from kfvd.rules.settings import RunSettings
from kfvd.ui import algorithms, comparing
from kfvd.ui.workspace import Workspace


def show(space: Workspace) -> None:
    left, right = st.columns(2)
    with left:
        first = _choose("First", 0)
    with right:
        second = _choose("Second", 1)
    comparing.show(space.document, (first, second))


def _choose(side: str, index: int) -> RunSettings:
    offered = algorithms.offered()
    with st.container(horizontal=True):
        name = st.selectbox(f"{side} algorithm", offered, index, key=f"compare {side} algorithm")
        policy = st.selectbox(
            f"{side} policy",
            list(POLICIES),
            format_func=POLICIES.__getitem__,
            key=f"compare {side} policy",
        )
    return RunSettings(policy, algorithm=offered[name])
