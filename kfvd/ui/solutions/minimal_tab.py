"""Every inclusion-minimal solution, a page at a time."""

import csv
import io
from collections.abc import Hashable

import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.core.knots import routes_to_sinks
from kfvd.core.wording import figure
from kfvd.formats.tables.spreadsheet_text import guarded
from kfvd.markup import solutions
from kfvd.session.document import Document
from kfvd.solvers.catalogue import Catalogue
from kfvd.ui.downloads import download
from kfvd.ui.host import current_session, watch
from kfvd.ui.text import message
from kfvd.ui.views import still

_MOST_PAGES = 10**15  # a browser's numbers are not exact beyond this
_REFUSAL = "why no leaf"
_MOST_SAVED_NAMES = 200_000


def show(document: Document, board: DeltaGenerator) -> None:
    job = current_session().catalogue
    if watch(job, lambda: st.html(solutions.listing(job))) or not (catalogue := job.result):
        if job.error:
            st.html(solutions.listing(job))
        with board:
            still(document.picture, knots=document.knots)
        return
    st.html(solutions.listing(job))
    chosen = catalogue.solution(_choose(document, catalogue))
    with st.container(horizontal=True):
        st.button(
            "Go to its leaf in the trace",
            icon=":material/account_tree:",
            on_click=_go_to_leaf,
            args=(chosen,),
        )
        if refusal := st.session_state.pop(_REFUSAL, None):
            message(refusal, "error")
        saved = min(catalogue.count, 1 + _MOST_SAVED_NAMES // (1 + len(chosen)))
        label = (
            "Save all"
            if saved == catalogue.count and catalogue.complete
            else f"Save the first {saved:,}"
        )
        download(label, lambda: _as_csv(catalogue, saved), f"{document.file_stem}-minimal.csv")
    _histogram(catalogue)
    with board:
        still(document.picture, deleted=chosen, routes=routes_to_sinks(document.graph, chosen))


def _choose(document: Document, catalogue: Catalogue) -> int:
    key, total = f"minimal-{document.id}", catalogue.count
    pages = -(-total // solutions.PAGE)
    page = (
        st.number_input(
            f"Page, of {figure(pages)}" if pages < _MOST_PAGES else "Page",
            1,
            min(pages, _MOST_PAGES),
            key=f"{key}-page",
            width=220,
        )
        if pages > 1
        else 1
    )
    numbers = range((page - 1) * solutions.PAGE, min(page * solutions.PAGE, total))
    chosen: int = st.session_state[key] if st.session_state.get(key, -1) in numbers else numbers[0]
    with st.container(gap="xsmall"):
        for number, solution in zip(numbers, catalogue.contrasted(numbers), strict=True):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.button(
                    f"No. {number + 1:,}",
                    type="primary" if number == chosen else "secondary",
                    on_click=st.session_state.__setitem__,
                    args=(key, number),
                )
                st.html(solutions.entry(solution, document.costs))
    return chosen


def _go_to_leaf(solution: list[Hashable]) -> None:
    reply = current_session().answer({"op": "go-to-leaf", "deleted": solution})
    st.session_state[_REFUSAL] = reply.get("error")


def _as_csv(catalogue: Catalogue, most: int) -> bytes:
    writer = csv.writer(text := io.StringIO())
    writer.writerow(["size", "deleted"])
    for solution in map(catalogue.solution, range(most)):
        writer.writerow([len(solution), *(guarded(str(v)) for v in solution)])
    return text.getvalue().encode("utf-8-sig")


def _histogram(catalogue: Catalogue) -> None:
    sizes, total = catalogue.sizes(), catalogue.count
    if not sizes:
        return
    vast = total > 10**15
    bars = go.Bar(
        x=list(sizes),
        y=[ways / total if vast else ways for ways in sizes.values()],
        customdata=[figure(ways) for ways in sizes.values()],
        hovertemplate="size %{x}: %{customdata}<extra></extra>",
        marker_color="#4d7fe8",
    )
    chart = go.Figure(bars).update_layout(
        xaxis={"title": "size", "dtick": 1 if len(sizes) < 20 else None},
        yaxis={
            "title": "share of solutions" if vast else "solutions",
            "dtick": 1 if total < 8 else None,
        },
        height=220,
        margin={"t": 10, "b": 10},
    )
    st.plotly_chart(chart, config={"displayModeBar": False})
