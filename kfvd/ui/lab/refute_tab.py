"""The search for a digraph on which an algorithm is wrong, and the way from it to the debugger."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from kfvd.core.algorithm import Algorithm
from kfvd.core.digraph import Graph
from kfvd.core.errors import RuleError
from kfvd.core.executor import Job
from kfvd.core.lazy import lazy
from kfvd.core.wording import quoted
from kfvd.lab.families import digraph
from kfvd.lab.growth import OPTIMUM_BASE
from kfvd.lab.objectives import arcs_of
from kfvd.lab.refuting.search import DEFAULT_VERTICES, Outcome, Refutation
from kfvd.lab.refuting.verdict import Claim, Fault, Loss
from kfvd.pictures.picture import Picture
from kfvd.runs.debugging.check import KEEPS
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.ui.host import current_session, watch
from kfvd.ui.lab.choosing import choose_algorithm, choose_counting, choose_policy, step_through
from kfvd.ui.text import message
from kfvd.ui.views import still

_MAX_VERTICES = 14
_MAX_SECONDS = 60


@dataclass
class _Started:
    claim: Claim
    job: Job[Outcome]

    @property
    def outcome(self) -> Outcome:
        return self.job.result or self.job.latest or Outcome()

    @property
    def is_stale(self) -> bool:
        return self.claim.algorithm not in algorithms.offered().values()

    @property
    def graph(self) -> Graph:
        successors = self.outcome.finding.successors if self.outcome.finding else ()
        return digraph(len(successors), arcs_of(successors))

    @lazy
    def picture(self) -> Picture:
        return Picture(self.graph)


def show(_: Session) -> None:
    offered = algorithms.offered()
    started: _Started | None = st.session_state.get("refutation")
    if started and started.is_stale:
        started.job.stop()
    left, right = st.columns([1, 3], gap="medium")
    with left:
        _controls(offered, started)
    with right:
        if not started:
            message(
                "Looks for a digraph on which the algorithm loses what it must keep or, with a "
                "bound, has a branching number above it. Every small digraph is tried in every "
                "vertex order, then random and annealed ones."
            )
        elif started.is_stale:
            name = quoted(started.claim.algorithm.name)
            message(f"{name} has changed since the last search. Start again to try it as it is.")
        elif not watch(started.job, lambda: _progress(started)):
            _result(started)


def _controls(offered: dict[str, Algorithm], started: _Started | None) -> None:
    with st.container(horizontal=True):
        choose_algorithm(offered, "refute")
        choose_policy("refute")
    st.radio("It must keep", KEEPS, format_func=KEEPS.__getitem__, key="refute keep")
    st.slider("Most vertices", 2, _MAX_VERTICES, DEFAULT_VERTICES, key="refute vertices")
    st.number_input(
        "Bound on branching numbers",
        min_value=1.0,
        value=None,
        step=0.01,
        format="%.4f",
        key="refute bound",
        placeholder=f"Optional, such as {OPTIMUM_BASE}",
    )
    choose_counting("refute")  # with no bound too, or its arrival would move Start under a click
    with st.container(horizontal=True):
        st.slider("Seconds", 5, _MAX_SECONDS, 15, key="refute seconds")
        st.number_input("Seed", 0, 10**6, key="refute seed")
    if started and started.job.running and not started.is_stale:
        st.button("Stop", on_click=started.job.stop, type="primary")
    else:
        st.button("Start", on_click=_start, type="primary")
    st.caption("It stops when you leave. For longer searches, use `kfvd lab refute`.")


def _start() -> None:
    """Reads the controls anew, since a number that was just typed arrives with the click."""
    state = st.session_state
    claim = Claim(
        algorithms.offered()[state["refute algorithm"]],
        *(state[f"refute {key}"] for key in ("bound", "drops", "keep", "policy", "seed")),
    )
    search = Refutation(claim, state["refute vertices"], claim.seed)
    seconds = state["refute seconds"]
    job = current_session().executor.start(search.run, seconds, progress=lambda: search.outcome)
    st.session_state["refutation"] = _Started(search.claim, job)


def _progress(started: _Started) -> None:
    state = "Shrinking what was found." if started.outcome.finding else "Searching."
    message(f"{state} {started.outcome.effort}")


def _result(started: _Started) -> None:
    outcome, claim = started.outcome, started.claim
    name, found = quoted(claim.algorithm.name), outcome.finding
    if error := started.job.error:
        cause = RuleError("The search broke off", error.rstrip("."))
        message(str(Fault(outcome.trying, cause).error) if outcome.trying else error, "error")
    elif not found:
        above = f", or a branching number above {claim.bound:g}" if claim.bound else ""
        lacking = "optimum" if claim.keep == "optimum" else "minimal solution"
        message(f"Searched {name} for a lost {lacking}{above}. {outcome}")
    if not found:
        return
    lost = found.solution if isinstance(found, Loss) else ()
    opening = partial(step_through, "counterexample", started.graph, settings=claim.settings)
    if isinstance(found, Fault):  # its node cannot be shown, so the run opens at its start
        message(str(found.error), "error")
        st.button("Step through it", icon=":material/play_arrow:", on_click=opening)
    else:
        hint = f" If it gives solutions up on purpose, choose “{KEEPS['optimum']}”."
        too_strict = isinstance(found, Loss) and claim.keep == "minimal"
        message(f"{name} {found.headline}. {found}{hint * too_strict}")
        opening = partial(opening, path=found.path, lost=lost)
        st.button("Open it in the debugger", icon=":material/bug_report:", on_click=opening)
    still(started.picture, tags={"lost": [str(v) for v in lost]}, height=400)
    st.caption(str(outcome))
