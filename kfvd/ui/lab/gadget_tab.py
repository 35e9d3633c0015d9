"""The drawing board, with the growth that copies of the drawing would have."""

from functools import partial

import streamlit as st

from kfvd.core.analysis import BOUND
from kfvd.core.digraph import Digraph
from kfvd.core.wording import figure
from kfvd.lab.growth import TRIANGLE_BASE, against_the_triangle
from kfvd.lab.objectives import MAX_VERTICES, is_record
from kfvd.solvers.enumeration import count_minimal_solutions
from kfvd.ui import editor, navigation
from kfvd.ui.jobs import job_for
from kfvd.ui.text import message
from kfvd.ui.workspace import Workspace

_SECONDS = 5.0
_MAX_DRAWN = 200


def show(space: Workspace) -> None:
    left, right = st.columns([3, 1], gap="medium")
    with left:
        editor.show(space)
    with right:
        st.write(
            "Disjoint copies of a gadget with n vertices and c minimal solutions grow "
            "with base c^(1/n). Can you beat the triangle?"
        )
        _figures(space)
        st.button("Step through it", icon=":material/play_arrow:", on_click=navigation.to_stepper)


def _figures(space: Workspace) -> None:
    graph, n = space.document.graph, len(space.document.graph)
    if not 0 < n <= _MAX_DRAWN:
        message(f"Draw a gadget of up to {_MAX_DRAWN} vertices.")
        return
    job = job_for(
        "gadget job", space.document.id, partial(count_minimal_solutions, graph), _SECONDS
    )
    if job.watch(lambda: message("Counting…")):
        return
    if not (count := job.result):
        message(job.error)
        return
    st.metric("Minimal solutions, c", figure(count))
    st.metric("Base, c^(1/n)", f"{count ** (1 / n):.4f}")
    standing = against_the_triangle(count, n)
    if standing < 0:
        needed = int(TRIANGLE_BASE**n + 1e-9) + 1
        message(
            f"Below the triangle's {TRIANGLE_BASE:.4f}. To beat it with n = {n}, c must "
            f"reach {figure(needed)}."
        )
    elif standing == 0:
        message(
            f"Level with the triangle's {TRIANGLE_BASE:.4f}. The paper's upper bound is "
            f"{BOUND:.4f}.",
            "good",
        )
    elif n <= MAX_VERTICES and is_record("minimal", count, Digraph.of(graph).successors):
        message("Above the triangle, and confirmed by brute force. That is new: save it.", "good")
    else:
        message("Counted above the triangle, but too large to confirm by brute force. Save it.")
