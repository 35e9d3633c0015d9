"""Two algorithms, or two policies, on the current graph."""

import math
from functools import partial

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.core.policies import POLICIES
from kfvd.rules.built_in import is_built_in
from kfvd.rules.settings import RunSettings
from kfvd.runs.debugging.side_by_side import trees_of
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.ui.host import mount, watch
from kfvd.ui.text import message

_SECONDS = 8.0
_ALWAYS_COMPARED = 8  # vertices


def show(space: Session) -> None:
    left, right = st.columns(2)
    with left:
        first = _choose("First", 0)
    with right:
        second = _choose("Second", 1)
    _trees(space, (first, second))


def _trees(space: Session, runs: tuple[RunSettings, RunSettings]) -> None:
    """A click on either leads into the stepper."""
    document, picture, space.compared = space.document, space.document.picture, runs
    # A fault of one algorithm must not stop two others from being compared.
    if isinstance(document.run, InputError) and len(picture.visible) > _ALWAYS_COMPARED:
        message(str(document.run))
        return
    size = picture.size if all(is_built_in(run.algorithm) for run in runs) else math.inf
    work, inputs = partial(trees_of, picture.visible, runs), (document.id, runs)
    job = space.job("two trees", inputs, work, _SECONDS, size)
    if watch(job, lambda: message("Counting both trees…")):
        return
    if job.result:
        mount("trees", str(hash(inputs)), job.result)
    else:
        message(job.error, "error")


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
