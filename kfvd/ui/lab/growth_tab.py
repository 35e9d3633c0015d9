"""Nodes, leaves and minimal solutions against n."""

from collections.abc import Sequence

import plotly.graph_objects as go
import streamlit as st

from kfvd.core.deadline import Deadline
from kfvd.core.policies import POLICIES
from kfvd.core.wording import figure
from kfvd.lab.growth import MEASURES, REFERENCES, TRIANGLE_BASE, Point, as_csv, fitted_base, growth
from kfvd.ui.downloads import download
from kfvd.ui.jobs import job_for
from kfvd.ui.lab.choosing import choose_family, step_button
from kfvd.ui.text import message
from kfvd.ui.workspace import Workspace

_SECONDS = 6.0
_STYLES = {
    "nodes": ("#4d7fe8", "square"),
    "leaves": ("#e2782a", "circle-open"),
    "minimal": ("#1a9460", "x"),
}
_DASHES = {"first": "solid", "random": "dash", "adversary": "dashdot"}


def show(space: Workspace) -> None:
    left, right = st.columns([1, 3], gap="medium")
    with left:
        chosen = choose_family(space, "growth", 60)
        policies = st.multiselect(
            "Policies", POLICIES, ["first"], format_func=POLICIES.__getitem__
        ) or ["first"]

        relative = st.toggle(f"Divide by {TRIANGLE_BASE:.4f}ⁿ, to see the gap")

    def count_all(deadline: Deadline) -> list[Point]:
        return list(growth(chosen.family, chosen.most, policies, chosen.seed, deadline))

    job = job_for("growth job", (chosen.inputs, *policies), count_all, _SECONDS)
    with right:
        if job.watch(lambda: message(f"Counting, for up to {_SECONDS:g} seconds…")):
            return
        if not (points := job.result):
            message(
                job.error
                or "No member of this family was counted: try a larger n or a smaller gadget."
            )
            return
        st.plotly_chart(
            _chart(points, policies, TRIANGLE_BASE if relative else 1),
            config={"displaylogo": False},
        )
        if len(points) < len(policies) * len(chosen.family.sizes(chosen.most)):
            message(f"The time ran out after n = {points[-1].n}. `kfvd lab growth` can go further.")
    with left:
        sizes = sorted({point.n for point in points})
        n = st.selectbox("The member with n =", sizes, min(2, len(sizes) - 1))
        with st.container(horizontal=True):
            step_button(f"{chosen.name}, n = {n}", chosen.family.member(n), "open member")
            download("CSV", as_csv(points), "growth.csv")


def _chart(points: list[Point], policies: Sequence[str], unit: float) -> go.Figure:
    chart, last = go.Figure(), points[-1].n
    for policy in policies:
        own = [point for point in points if point.policy == policy]
        for measure in MEASURES if policy == policies[0] else MEASURES[:2]:
            base, (colour, symbol) = fitted_base(own, measure), _STYLES[measure]
            name = (
                "minimal solutions"
                if measure == "minimal"
                else measure + f", {policy}" * (len(policies) > 1)
            )
            chart.add_scatter(
                x=[point.n for point in own],
                y=[getattr(point, measure) / unit**point.n for point in own],
                customdata=[figure(getattr(point, measure)) for point in own],
                name=f"{name}: fitted base {base:.4f}" if base else name,
                mode="lines+markers",
                line={"color": colour, "dash": _DASHES[policy]},
                marker={"symbol": symbol, "size": 11 if measure == "leaves" else 6},
                hovertemplate=f"n = %{{x}}: %{{customdata}} {name}<extra></extra>",
            )
    for (name, base), dash in zip(
        REFERENCES.items(), ("dot", "dash", "dashdot", "longdash"), strict=True
    ):
        line = {"color": "#8892a6", "width": 1, "dash": dash}
        chart.add_scatter(
            x=[0, last],
            y=[1, (base / unit) ** last],
            name=f"{base:.5g}ⁿ, {name}",
            visible="legendonly" if unit > 1 and base > 1.5 else True,
            mode="lines",
            line=line,
            hoverinfo="name",
        )
    return chart.update_layout(
        xaxis_title="vertices, n",
        yaxis={
            "type": "log",
            "title": "count" if unit == 1 else f"count / {unit:.4f}ⁿ",
            "exponentformat": "power",
        },
        legend={"x": 0.01, "y": 0.99, "font": {"size": 14}},
        height=560,
        margin={"t": 10},
    )
