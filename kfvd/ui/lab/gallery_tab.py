"""The digraphs with most minimal solutions, for each size on which all have been counted."""

from functools import cache

import plotly.graph_objects as go
import streamlit as st

from kfvd.core.analysis import moon_moser
from kfvd.core.digraph import Graph
from kfvd.core.wording import count
from kfvd.export.graph_figure import graph_figure
from kfvd.export.svg import svg
from kfvd.formats.structured import digraph6
from kfvd.lab.families import digraph
from kfvd.lab.scanning.maxima import Maximum, exhaustive_results
from kfvd.pictures.picture import Picture
from kfvd.protocol.frames import State
from kfvd.rules.settings import RunSettings
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.ui.lab.choosing import step_button
from kfvd.ui.text import message


def show(_: Session) -> None:
    results = exhaustive_results()
    left, right = st.columns([1, 2], gap="medium")
    with left:
        n = st.segmented_control("Vertices", list(results), default=max(results), required=True)
        found = results[n := n or max(results)]
        message(
            f"All {found.histogram.total():,} digraphs on {n} vertices have been counted. The most "
            f"minimal solutions is {found.best:g}, for {count(found.attained_by, 'digraph')}, "
            f"and g({n}) = {moon_moser(n)}."
        )
        st.plotly_chart(_histogram(found), config={"displayModeBar": False})
    with right, st.container(horizontal=True, key="gallery"):
        settings = RunSettings(algorithm=algorithms.default())
        for number, code in enumerate(found.digraph6, 1):
            with st.container(border=True, width=215, horizontal_alignment="center"):
                st.image(_picture(code), width="stretch")
                step_button(f"extremal {number}, n = {n}", _graph(code), settings, f"open {code}")


def _graph(code: str) -> Graph:
    return digraph(*digraph6.decode(code))


@cache
def _picture(code: str) -> str:
    picture = Picture(_graph(code))
    return svg(
        graph_figure(picture.drawing_of(), picture.names, State.UNDECIDED * len(picture.names))
    )


def _histogram(found: Maximum) -> go.Figure:
    values, times = zip(*sorted(found.histogram.items()), strict=True)
    bars = go.Bar(
        x=times,
        y=values,
        orientation="h",
        texttemplate="%{x:,}",
        hoverinfo="skip",
        textangle=0,
        marker_color="#4d7fe8",
    )
    figure = go.Figure(bars).update_layout(height=380, margin={"t": 10, "r": 10}, dragmode=False)
    figure.update_xaxes(type="log", title="Digraphs", rangemode="tozero", range=[-0.3, None])
    return figure.update_yaxes(title="Minimal solutions", dtick=1)
