"""Nodes, leaves and minimal solutions against n."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import plotly.graph_objects as go
import streamlit as st

from kfvd.core.analysis import moon_moser
from kfvd.core.deadline import Deadline
from kfvd.core.policies import POLICIES
from kfvd.core.wording import clipped, figure
from kfvd.lab.growth import REFERENCES, Point, as_csv, fitted_base, growth, proven_losses
from kfvd.rules.settings import RunSettings
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.ui.downloads import download
from kfvd.ui.host import current_session, watch
from kfvd.ui.lab.choosing import choose_family, step_button
from kfvd.ui.text import for_plotly, message

_SECONDS = 6.0
_COLOURS = {"nodes": "#4d7fe8", "leaves": "#e2782a", "minimal": "#1a9460"}
_ALGORITHM_COLOURS = ("#e2782a", "#4d7fe8", "#a257c9", "#d1436b")
_SYMBOLS = {"nodes": "square-open", "leaves": "circle-open", "minimal": "x"}
_DASHES = {"first": "solid", "random": "dash", "adversary": "dashdot"}


class _Curve(NamedTuple):
    name: str
    points: list[Point]
    measure: str
    colour: str
    size: int  # of its markers, so that curves that coincide all show


def show(space: Session) -> None:
    offered = algorithms.offered()
    default = list(offered)[:1]
    left, right = st.columns([1, 3], gap="medium")
    with left:
        chosen = choose_family(space, "growth", 60)
        names = st.multiselect("Algorithms", offered, default) or default
        policies = st.multiselect(
            "Policies", POLICIES, ["first"], format_func=POLICIES.__getitem__
        ) or ["first"]
        relative = st.toggle("Divide by g(n)")
    compared = {name: offered[name] for name in names}
    # Given `chosen` itself, a worker would spend its seconds on importing Streamlit.
    family, most, seed = chosen.family, chosen.most, chosen.seed

    def count_all(deadline: Deadline) -> list[Point]:
        return list(growth(family, most, compared, policies, seed, deadline))

    inputs = (chosen.inputs, *compared.values(), *policies)
    job = current_session().job("growth job", inputs, count_all, _SECONDS)
    with right:
        if watch(job, lambda: message(f"Counting, for up to {_SECONDS:g} seconds…")):
            return
        if job.error:
            message(job.error, "error")
            return
        if not (points := job.result):
            if family.sizes(most):
                message("The time ran out before the smallest member was counted.")
            else:
                message("This family has no member so small: try a larger n or a smaller gadget.")
            return
        for loss in proven_losses(points):
            message(loss)
        measures = ["nodes", "leaves"]
        if len(names) > 1:  # colour then tells algorithms apart, and cannot tell measures apart too
            measures = [st.radio("Compare their", measures[::-1], horizontal=True)]
        chart = _chart(_curves(points, names, policies, measures), relative)
        st.plotly_chart(chart, config={"displaylogo": False})
        if len(points) < len(names) * len(policies) * len(family.sizes(most)):
            message(f"The time ran out after n = {points[-1].n}. `kfvd lab growth` can go further.")
    with left:
        sizes = sorted({point.n for point in points})
        with st.container(horizontal=True):
            n = st.selectbox("The member with n =", sizes, min(2, len(sizes) - 1))
            name = st.selectbox("Under", names) if len(names) > 1 else names[0]
        settings = RunSettings(policies[0], seed, algorithm=offered[name])
        with st.container(horizontal=True):
            step_button(f"{chosen.name}, n = {n}", family.member(n), settings, "open member")
            download("CSV", as_csv(points), "growth.csv")


def _curves(
    points: list[Point], names: Sequence[str], policies: Sequence[str], measures: Sequence[str]
) -> list[_Curve]:
    curves = []
    for (i, name), policy, measure in product(enumerate(names), policies, measures):
        own = [point for point in points if (point.algorithm, point.policy) == (name, policy)]
        label = f"{for_plotly(clipped(name))}, " * (len(names) > 1) + measure
        label += f", {policy}" * (len(policies) > 1)
        colour = (
            _ALGORITHM_COLOURS[i % len(_ALGORITHM_COLOURS)] if len(names) > 1 else _COLOURS[measure]
        )
        curves += [_Curve(label, own, measure, colour, 10 + 4 * i)] * bool(own)
    return [
        *curves,
        _Curve("minimal solutions", curves[0].points, "minimal", _COLOURS["minimal"], 6),
    ]


def _chart(curves: list[_Curve], relative: bool) -> go.Figure:
    chart, sizes = go.Figure(), [point.n for point in curves[0].points]
    unit = {n: moon_moser(n) if relative else 1 for n in sizes}
    for name, points, measure, colour, size in curves:
        base = fitted_base(points, measure)
        chart.add_scatter(
            x=[point.n for point in points],
            y=[getattr(point, measure) / unit[point.n] for point in points],
            customdata=[figure(getattr(point, measure)) for point in points],
            name=f"{name}: fitted base {base:.4f}" if base else name,
            mode="lines+markers",
            line={"color": colour, "dash": _DASHES[points[0].policy]},
            marker={"symbol": _SYMBOLS[measure], "size": size},
            hovertemplate=f"n = %{{x}}: %{{customdata}} ({name})<extra></extra>",
        )
    chart.add_scatter(
        x=sizes,
        y=[moon_moser(n) / unit[n] for n in sizes],
        customdata=[figure(moon_moser(n)) for n in sizes],
        name="g(n), the most minimal solutions",
        mode="lines",
        line={"color": "#8892a666", "width": 7},
        zorder=-1,
        hovertemplate="g(%{x}) = %{customdata}<extra></extra>",
    )
    for (name, base), dash in zip(
        REFERENCES.items(), ("dot", "dash", "dashdot", "longdash"), strict=True
    ):
        line = {"color": "#8892a6", "width": 1, "dash": dash}
        chart.add_scatter(
            x=sizes,
            y=[base**n / unit[n] for n in sizes],
            name=f"{base:.5g}ⁿ, {name}",
            visible="legendonly" if relative and base > 1.5 else True,
            mode="lines",
            line=line,
            hoverinfo="name",
        )
    return chart.update_layout(
        xaxis_title="vertices, n",
        yaxis={
            "type": "log",
            "title": "count / g(n)" if relative else "count",
            "exponentformat": "power",
        },
        legend={"orientation": "h", "yref": "container", "y": 0, "font": {"size": 14}},
        height=620,
        margin={"t": 10},
    )
