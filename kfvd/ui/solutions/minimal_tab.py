"""Every inclusion-minimal solution, a page at a time."""

import csv
import io
from collections.abc import Hashable
from functools import partial

import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.core.costs import Costs, spelled
from kfvd.core.errors import InputError
from kfvd.core.knots import routes_to_sinks
from kfvd.core.wording import count, figure
from kfvd.formats.tables.spreadsheet_text import guarded
from kfvd.runs.run import Run
from kfvd.session.document import Document
from kfvd.solvers.catalogue import Catalogue
from kfvd.ui.downloads import download
from kfvd.ui.host import current_session, watch
from kfvd.ui.text import message, names_html
from kfvd.ui.views import still

_SECONDS = 8.0
_PAGE = 6
_MOST_PAGES = 10**15  # a browser's numbers are not exact beyond this
_REFUSAL = "why no leaf"
_MOST_SAVED_NAMES = 200_000


def show(document: Document, board: DeltaGenerator) -> None:
    job = current_session().job(
        "catalogue", document.id, partial(Catalogue.of, document.graph), _SECONDS
    )
    catalogue = (
        None if watch(job, lambda: message("Listing the minimal solutions…")) else job.result
    )
    if not catalogue:
        if job.error:
            message(f"No minimal solution was listed. {job.error}")
        with board:
            still(document.picture, knots=document.knots)
        return
    total = count(catalogue.count, "minimal solution")
    if catalogue.complete:
        message(f"{total.capitalize()}: sets from which no vertex can be spared.", "good")
    else:
        message(f"At least {total}. The listing was cut short; `kfvd enumerate` goes on.")
    chosen = catalogue.solution(_choose(document, catalogue))
    with st.container(horizontal=True):
        st.button(
            "Go to its leaf in the trace",
            icon=":material/account_tree:",
            on_click=_go_to_leaf,
            args=(document, chosen),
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
    pages = -(-total // _PAGE)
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
    numbers = range((page - 1) * _PAGE, min(page * _PAGE, total))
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
                st.html(_entry(solution, document.costs))
    return chosen


def _entry(solution: list[Hashable], costs: Costs | None) -> str:
    price = costs.price(solution) if costs else 0
    paid = f", cost {spelled(costs.amount(price))}" if costs and costs.stated else ""
    entry = f"size {len(solution):,}{paid}: {names_html(solution, 8)}"
    return f"<s>{entry}</s> protected" if costs and price >= costs.barrier else entry


def _go_to_leaf(document: Document, solution: list[Hashable]) -> None:
    try:
        if not current_session().run.call(partial(Run.go_to_leaf, solution=solution)):
            raise InputError("The values of φ set by hand rule this solution out of the run.")
    except InputError as error:
        st.session_state[_REFUSAL] = str(error)
    else:
        current_session().step_through(document)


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
