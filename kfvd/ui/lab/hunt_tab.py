"""Annealing towards a worse instance, with the best so far on screen."""

from dataclasses import dataclass, field

import streamlit as st

from kfvd.core.analysis import COUNTINGS
from kfvd.core.executor import Job
from kfvd.core.wording import count, quoted
from kfvd.lab.annealing import Found
from kfvd.lab.families import digraph
from kfvd.lab.hunt import Hunt
from kfvd.lab.objectives import Objective, arcs_of
from kfvd.lab.workers import Workers
from kfvd.pictures.picture import Picture
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.ui.host import current_session, watch
from kfvd.ui.lab.choosing import choose_algorithm, choose_counting, choose_policy, step_button
from kfvd.ui.text import message
from kfvd.ui.views import still

_OBJECTIVES = {
    "leaves": "Leaves",
    "branching": "Worst branching number",
    "minimal": "Minimal solutions",
}
_MAX_VERTICES = 14
_MAX_SECONDS = 60


@dataclass
class _Started:
    hunt: Hunt
    job: Job[Found]
    pictures: dict[tuple[int, ...], Picture] = field(default_factory=dict)


def show(_: Session) -> None:
    offered = algorithms.offered()
    left, right = st.columns([1, 3], gap="medium")
    started: _Started | None = st.session_state.get("hunt")
    invitation = (
        "The hunt changes arcs at random, from an empty or random digraph, and keeps what helps. "
        "It is not told of triangles. Press Start, and see whether it finds them or does better."
    )
    if started and (used := started.hunt.objective.algorithm) not in offered.values():
        started.job.stop()
        started = None
        invitation = f"{quoted(used.name)} has changed since the last hunt. Start again."
    with left:
        name = st.selectbox("Maximise", _OBJECTIVES, format_func=_OBJECTIVES.__getitem__)
        algorithm = PAPER if name == "minimal" else choose_algorithm(offered, "hunt")
        policy = "first" if name == "minimal" else choose_policy("hunt")
        counting = choose_counting("hunt") if name == "branching" else "paper"
        n = st.slider("Vertices", 3, _MAX_VERTICES, 7)
        seconds = st.slider("Seconds", 5, _MAX_SECONDS, 15)
        seed = st.number_input("Seed", 0, 10**6)
        objective = Objective(name, algorithm, counting, policy, seed)
        if started and started.job.running:
            st.button("Stop and keep the best", on_click=started.job.stop, type="primary")
        else:
            st.button(
                "Start", on_click=_start, args=(Hunt(n, objective, seed), seconds), type="primary"
            )
        st.caption("It stops when you leave. For long hunts on every core, use `kfvd lab search`.")
    with right:
        if not started:
            message(invitation)
        elif not watch(started.job, lambda: _best(started, "Searching")):
            _best(started, "Finished")


def _start(hunt: Hunt, seconds: int) -> None:
    st.session_state["hunt"] = _Started(
        hunt,
        current_session().executor.start(
            lambda deadline: hunt.run(Workers(), deadline), seconds, progress=lambda: hunt.best
        ),
    )


def _best(started: _Started, state: str) -> None:
    if started.job.error:
        message(started.job.error, "error")
        if not started.job.latest:
            return
    hunt, objective = started.hunt, started.hunt.objective
    value, successors, evaluations = started.job.result or started.job.latest or hunt.best
    measure = _OBJECTIVES[objective.name]
    algorithm = algorithms.default() if objective.name == "minimal" else objective.algorithm
    if objective.name != "minimal":
        measure += f" of {quoted(algorithm.name)}"
    if objective.name == "branching":
        measure += f" ({COUNTINGS[objective.counting]})"
    message(
        f"{state}, after {count(evaluations, 'evaluation')}. {measure}: {value:g}. "
        + objective.standing(value, successors),
        "good" if objective.is_record(value, successors) else "note",
    )
    settings = RunSettings(objective.policy, objective.seed, algorithm=algorithm)
    graph = digraph(hunt.n, arcs_of(successors))
    step_button(f"hunted, n = {hunt.n}", graph, settings, "open hunted")
    if successors not in started.pictures:
        started.pictures = {successors: Picture(graph)}
    still(started.pictures[successors], height=440)
