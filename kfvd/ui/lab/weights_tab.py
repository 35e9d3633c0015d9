"""The paper's algorithm under another weight and threshold."""

from collections import deque

import plotly.graph_objects as go
import streamlit as st

from kfvd.core.deadline import Deadline, Share
from kfvd.core.instance import PAPER_WEIGHTS, Instance, Weights
from kfvd.core.phrases import vector
from kfvd.core.search import SearchTree, format_path
from kfvd.core.wording import figure
from kfvd.lab.vectors import Survey
from kfvd.rules.paper import PAPER
from kfvd.session.session import Session
from kfvd.ui.host import current_session, watch
from kfvd.ui.lab.choosing import step_through_current
from kfvd.ui.text import for_plotly, message

_SECONDS = 5.0
_NODES_DRAWN = 600
_COLOURS = {rule.tag: colour for rule, colour in PAPER.colours.items()} | {"leaf": "#d5d9e1"}


def show(space: Session) -> None:
    left, right = st.columns([1, 2], gap="large")
    with left:
        weight = st.slider("Weight of a semi-decided vertex", 0.0, 0.95, 0.25, 0.05)
        threshold = st.slider("Threshold for ψ", 1.0, 8.0, 3.75, 0.05)
    weights, shown = Weights.of(weight, threshold), space.document.picture.visible

    def explore(deadline: Deadline) -> tuple[list[Survey], go.Figure]:
        start = Instance.of(shown, deadline=deadline)
        chart = _tree(SearchTree(start, PAPER.under(weights)), deadline)
        mine = Survey().add_run(start, PAPER.under(weights), next, Share(deadline, 0.5))
        return [
            mine,
            mine if weights == PAPER_WEIGHTS else Survey().add_run(start, PAPER, next, deadline),
        ], chart

    job = current_session().job("weights job", (space.document.id, weights), explore, _SECONDS)
    with left:
        if watch(job, lambda: message("Running the algorithm…")):
            return
        if not job.result:
            message(job.error)
            return
        _compare(job.result[0])
        message(
            "Observed on the current graph, not proved. Away from the paper's 0.25 and 3.75, "
            "all of R⁺(y) is tried where the paper tries one member, so the answer stays right."
        )
        st.button(
            "Step through it with the paper's values",
            icon=":material/play_arrow:",
            on_click=step_through_current,
            args=(space, PAPER),
        )
    right.plotly_chart(job.result[1], config={"displaylogo": False})


def _compare(surveys: list[Survey]) -> None:
    def column(survey: Survey) -> list[str]:
        bound = "" if survey.complete else "≥ "
        worst = [f"{o.number:.4f}, {o.rule} {vector(o.drops)}" for o in survey.occurrences[:1]]
        return [
            bound + figure(survey.nodes),
            bound + figure(survey.leaves) if survey.leaves else "not reached",
            *(worst or ["none"]),
        ]

    rows = zip(("nodes", "leaves", "worst number observed"), *map(column, surveys), strict=True)
    st.markdown(
        "\n".join(
            ["|Tree|Your values|The paper's|", "|-|-|-|", *(f"|{'|'.join(row)}|" for row in rows)]
        )
    )


def _tree(tree: SearchTree, deadline: Deadline) -> go.Figure:
    """Its top, breadth first, as an icicle."""
    rows = []
    queue = deque([tree.root])
    while queue:
        node = queue.popleft()
        branching = node.decision.branching
        kind, detail = "leaf", f"size {node.leaf_solution.bit_count()}"
        if branching:
            name = for_plotly(str(tree.graph.names[branching.x]))
            kind, detail = branching.rule.tag, f"on “{name}”<br>number {branching.number:.3f}"
        parent = f"/{format_path(node.path[:-1])}" if node.parent else ""
        rows.append(
            (
                f"/{format_path(node.path)}",
                parent,
                f"{kind} {detail}",
                _COLOURS[kind],
                int(not node.cases),
            )
        )
        if len(rows) + len(queue) < _NODES_DRAWN and not deadline.passed:
            queue += (tree.child(node, i) for i in range(len(node.cases)))
        elif node.cases:
            rows[-1] = (*rows[-1][:2], f"{kind} {detail}<br>and more below", _COLOURS[kind], 1)
    ids, parents, labels, colours, values = zip(*rows, strict=True)
    icicle = go.Icicle(
        ids=ids,
        parents=parents,
        labels=labels,
        values=values,
        sort=False,
        hoverinfo="label",
        marker={"colors": colours},
        tiling={"orientation": "v"},
        textfont={"color": "#1d2433", "size": 15},
        leaf={"opacity": 1},
        textposition="middle center",
    )
    return go.Figure(icicle).update_layout(height=540, margin={"t": 10, "b": 10, "l": 0, "r": 0})
