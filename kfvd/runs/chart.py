"""The potential along a run, as a Plotly chart."""

from itertools import chain, islice

import plotly.graph_objects as go

from kfvd.core.deadline import Deadline
from kfvd.core.instance import in_units
from kfvd.runs.beats import Level, instance_at
from kfvd.runs.timeline import Timeline

_MOST_STEPS = 1500
_SECONDS = 0.25


def potential_chart(timeline: Timeline) -> go.Figure:
    deadline, graph = Deadline(_SECONDS), timeline.tree.graph
    potentials: list[float] = []
    leaves: dict[int, str] = {}
    whole = False
    places = chain([timeline.start], timeline.forward(timeline.start, Level.DECISIONS))
    for place in islice(places, _MOST_STEPS):
        if whole := place.is_end:
            break
        leaf = place.beat.kind == "leaf"
        potentials.append(0 if leaf else in_units(instance_at(place.node, place.beat).potential))
        if leaf:
            leaves[len(potentials)] = graph.in_words(graph.price(place.node.leaf_solution))
        if deadline.passed:
            break
    figure = go.Figure()
    figure.add_scatter(
        x=list(range(1, len(potentials) + 1)),
        y=potentials,
        name="potential",
        mode="lines+markers" if len(potentials) < 100 else "lines",
        line={"shape": "hv", "color": "#4d7fe8"},
        hovertemplate="step %{x}: potential %{y}<extra></extra>",
    )
    figure.add_scatter(
        x=list(leaves),
        y=[0] * len(leaves),
        customdata=list(leaves.values()),
        name="leaf",
        mode="markers",
        marker={"color": "#1a9460", "size": 9, "symbol": "diamond"},
        hovertemplate="step %{x}: a leaf of %{customdata}<extra></extra>",
    )
    weighed = timeline.tree.algorithm.measure.semi_decided
    part = "" if whole else f" (the first {len(potentials):,} steps)"
    return figure.update_layout(
        title=f"Each branch spends potential, and backtracking restores it{part}",
        xaxis_title="step, counting decisions",
        yaxis_title="potential φ(D)" if weighed else "potential: undecided vertices",
        height=320,
        margin={"t": 50, "b": 40},
    )
