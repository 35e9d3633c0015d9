"""The drawing board, with the growth that copies of the drawing would have."""

from functools import partial

import streamlit as st

from kfvd.core.algorithm import Algorithm
from kfvd.core.analysis import moon_moser
from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.core.wording import count, figure
from kfvd.lab.vectors import Survey
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.solvers.enumeration import count_minimal_solutions
from kfvd.ui.host import current_session, watch
from kfvd.ui.lab.choosing import choose_algorithm, step_through_current
from kfvd.ui.text import message
from kfvd.ui.views import board

_SECONDS = 5.0
_MAX_DRAWN = 200


def show(space: Session) -> None:
    offered = algorithms.offered()
    left, right = st.columns([3, 1], gap="medium")
    with left:
        board(space)
    with right:
        st.write(
            "Disjoint copies of a gadget with n vertices and c minimal solutions grow "
            "with base c^(1/n). The triangle's 1.4422 is the highest. How close can you get?"
        )
        minimal = _figures(space)
        algorithm = choose_algorithm(offered, "gadget")
        if minimal:
            _tree_size(space, algorithm, minimal)
        st.button(
            "Step through it",
            icon=":material/play_arrow:",
            on_click=step_through_current,
            args=(space, algorithm),
        )


def _tree_size(space: Session, algorithm: Algorithm, minimal: int) -> None:
    graph = space.document.graph

    def survey(deadline: Deadline) -> Survey:
        return Survey().add_run(Instance.of(graph), algorithm, next, deadline)

    job = current_session().job("gadget tree job", (space.document.id, algorithm), survey, _SECONDS)
    if watch(job, lambda: message("Counting its tree…")):
        return
    if not (tree := job.result):
        message(job.error, "error")
    elif not tree.complete:
        message(f"Its tree has more than {count(tree.nodes, 'node')}.")
    elif tree.leaves < minimal:
        message(f"Its tree has only {count(tree.leaves, 'leaf')}, so it loses minimal solutions.")
    else:
        message(f"Its tree has {count(tree.nodes, 'node')} and {count(tree.leaves, 'leaf')}.")


def _figures(space: Session) -> int | None:
    """Returns the number of minimal solutions, once it is known."""
    graph, n = space.document.graph, len(space.document.graph)
    if not 0 < n <= _MAX_DRAWN:
        message(f"Draw a gadget of up to {_MAX_DRAWN} vertices.")
        return None
    job = current_session().job(
        "gadget job", space.document.id, partial(count_minimal_solutions, graph), _SECONDS
    )
    if watch(job, lambda: message("Counting…")):
        return None
    if not (c := job.result):
        message(job.error)
        return None
    st.metric("Minimal solutions, c", figure(c))
    st.metric("Base, c^(1/n)", f"{c ** (1 / n):.4f}")
    most = moon_moser(n)
    known = f"g({n}) = {figure(most)}"
    if c < most:
        message(f"Below {known}, the most that {count(n, 'vertex')} can have.")
    elif c == most:
        message(f"Level with {known}: no digraph on {count(n, 'vertex')} has more.", "good")
    else:
        message(f"Above {known}, so this count or the proof is wrong. Save the graph.", "error")
    return c
