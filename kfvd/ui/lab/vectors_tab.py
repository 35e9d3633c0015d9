"""A calculator for branching numbers, and the vectors that really occur."""

from collections.abc import Hashable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.core.analysis import is_above
from kfvd.core.branching_number import branching_number, parse_drops
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError, RuleError
from kfvd.core.instance import Instance
from kfvd.core.phrases import vector
from kfvd.core.policies import named_policy
from kfvd.core.wording import count, figure
from kfvd.lab.vectors import Survey
from kfvd.pictures.visible_part import visible_part
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.ui.host import current_session, watch
from kfvd.ui.lab.choosing import (
    choose_algorithm,
    choose_counting,
    choose_family,
    choose_policy,
    step_through,
)
from kfvd.ui.text import message

_SECONDS = 5.0
_LISTED = 25
_WIDTHS = {"Rule": 110, "Vector": 200, "Number": 60, "Times": 110}


def show(space: Session) -> None:
    left, right = st.columns([1, 2], gap="large")
    with left:
        _calculator()
    with right:
        _occurring(space)


def _calculator() -> None:
    text = st.text_input("Drops, one for each case", "3.75 0.75")
    try:
        st.metric(
            "Branching number",
            f"{branching_number(parse_drops(text)):.6g}",
            help="The x at which the powers x^(−drop) sum to 1",
        )
    except InputError as error:
        message(f"{error}.", "error")
    rows = (
        f"|{rule.name}|{vector(d)}|{branching_number(d):.5f}|"
        for rule in PAPER.subroutines
        for d in rule.worst_vectors
    )
    st.markdown("\n".join(["|Rule|The paper's worst vectors|Number|", "|-|-|-|", *rows]))


def _occurring(space: Session) -> None:
    offered = algorithms.offered()
    source = st.radio("Vectors that occur in", ["the current graph", "a family"], horizontal=True)
    with st.container(horizontal=True):
        algorithm = choose_algorithm(offered, "vectors")
        policy = choose_policy("vectors")
        counting = choose_counting("vectors")
    inputs: Hashable = space.document.id
    runs, seed = [(space.document.title, space.document.graph)], 0
    if source == "a family":
        with st.container(horizontal=True):
            chosen = choose_family(space, "vectors", 15)
        runs = [
            (f"{chosen.name}, n = {n}", chosen.family.member(n))
            for n in chosen.family.sizes(chosen.most)
        ]
        inputs, seed = chosen.inputs, chosen.seed

    def survey_all(deadline: Deadline) -> Survey:
        survey = Survey(counting)
        for _, graph in runs:
            start = Instance.of(visible_part(graph), deadline=deadline)
            try:
                survey.add_run(start, algorithm, named_policy(policy, seed), deadline)
            except RuleError as error:
                if source == "a family":
                    raise error.on_digraph(len(graph), list(graph.edges)) from None
                raise
        return survey

    job = current_session().job(
        "vectors job", (inputs, algorithm, policy, counting), survey_all, _SECONDS
    )
    if watch(job, lambda: message("Surveying the tree…")):
        return
    if job.result:
        _list(job.result, runs, RunSettings(policy, seed, algorithm=algorithm))
    else:
        message(job.error, "error")


def _list(survey: Survey, runs: list[tuple[str, Graph]], settings: RunSettings) -> None:
    found, worst = survey.occurrences, survey.worst.values()
    rules, bound = settings.algorithm.subroutines, settings.algorithm.measure.bound
    promised = {rule.name: branching_number(v) for rule in rules if (v := rule.worst_vector)}
    part = "" if survey.complete else "the top "
    message(
        f"{count(len(found), 'different vector')} in "
        f"{part}{count(survey.nodes, 'node')}, the worst first."
    )
    _row(*_WIDTHS, heading=True)
    for i, o in enumerate(o for i, o in enumerate(found) if i < _LISTED or o in worst):
        limit = "its stated worst" if o.rule in promised else f"{bound:.4f}"
        excess = is_above(o.number, promised.get(o.rule, bound))
        remarks = ["its worst here"] * (o in worst) + [f"**above {limit}**"] * excess
        row = _row(o.rule, vector(o.drops), f"{o.number:.4f}", figure(o.times))
        row.markdown(", ".join(remarks), width=230)
        row.button(
            "Go to a node",
            key=f"vector {i}",
            type="tertiary",
            icon=":material/account_tree:",
            on_click=step_through,
            args=(*runs[o.run], o.path, settings),
        )


def _row(*cells: str, heading: bool = False) -> DeltaGenerator:
    """Unlike columns, it wraps on a phone. Cells are plain text: a rule's name is the user's."""
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    for text, width in zip(cells, _WIDTHS.values(), strict=True):
        row.markdown(f"**{text}**", width=width) if heading else row.text(text, width=width)
    return row
