"""Controls that several of the lab's tabs share."""

from collections.abc import Hashable
from typing import NamedTuple

import streamlit as st

from kfvd.core.algorithm import Algorithm
from kfvd.core.analysis import COUNTINGS, Counting
from kfvd.core.digraph import Graph
from kfvd.core.policies import POLICIES
from kfvd.core.search import Path
from kfvd.lab.families import Family, copies_of, families
from kfvd.rules.settings import RunSettings
from kfvd.session.document import Document
from kfvd.session.session import Session
from kfvd.ui.host import current_session

GADGET = "copies of the current graph"


class ChosenFamily(NamedTuple):
    name: str
    family: Family
    most: int
    seed: int
    inputs: Hashable  # all that decides the above


def choose_family(space: Session, key: str, most: int) -> ChosenFamily:
    name = st.selectbox("Family", [*families(), GADGET], key=f"{key} family")
    sized = name in ("k-cycles", "two-way-cliques")
    k = st.slider("Vertices in each", 2, 9, 4, key=f"{key} k") if sized else 4
    most = st.slider("Up to n", 6, 90, most, key=f"{key} most")
    seed = st.number_input(
        "Seed", 0, 10**6, key=f"{key} seed", help="For the random families and the random policy"
    )
    document = space.document
    family = copies_of(document.graph) if name == GADGET else families(k, seed)[name]
    return ChosenFamily(
        name, family, most, seed, (name, k, most, seed, name == GADGET and document.id)
    )


def choose_algorithm(offered: dict[str, Algorithm], key: str) -> Algorithm:
    return offered[st.selectbox("Algorithm", offered, key=f"{key} algorithm")]


def choose_policy(key: str) -> str:
    return st.selectbox(
        "Policy",
        list(POLICIES),
        format_func=POLICIES.__getitem__,
        key=f"{key} policy",
        help="How to make the choices that the rules leave free",
    )


def choose_counting(key: str) -> Counting:
    return st.selectbox(
        "Count drops",
        list(COUNTINGS),
        format_func=COUNTINGS.__getitem__,
        key=f"{key} drops",
        help="The potential that a case has lost: on arrival, once its reductions are done, "
        "or when it next has two cases or more",
    )


def step_button(title: str, graph: Graph, settings: RunSettings, key: str) -> None:
    st.button(
        "Step through it",
        icon=":material/play_arrow:",
        key=key,
        on_click=step_through,
        args=(title, graph, None, settings),
    )


def step_through_current(space: Session, algorithm: Algorithm) -> None:
    """A run that already has this algorithm keeps its place."""
    document = space.document
    if document.current_bookmark.settings.algorithm is algorithm:
        space.step_through(document)
    else:
        settings = RunSettings(algorithm=algorithm)
        step_through(document.title, document.graph, settings=settings)


def step_through(
    title: str,
    graph: Graph,
    path: Path | None = None,
    settings: RunSettings | None = None,
    lost: tuple[int, ...] | None = None,
) -> None:
    """With `lost`, the debugger opens too, and paints these vertices as a lost solution.

    Call it as `on_click`: a late request can cut a run short before `if st.button(...)` is read.
    """
    current_session().step_through(Document.at_node(title, graph, path, settings, lost))
