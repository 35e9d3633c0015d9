"""The Grade page: hand-ins in, a grade sheet and the class's mistakes out."""

import html
import io
from collections.abc import Sequence
from itertools import chain
from textwrap import wrap

import plotly.graph_objects as go
import streamlit as st

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.wording import count, printable
from kfvd.formats import source_of
from kfvd.markup.text import as_html
from kfvd.session import algorithms
from kfvd.session.document import Document, new_id
from kfvd.teaching.grading import report
from kfvd.teaching.grading.collecting import files_in, pile_of
from kfvd.teaching.grading.grades import Grades, grade
from kfvd.teaching.grading.marking import Example
from kfvd.teaching.grading.mistakes import KINDS
from kfvd.teaching.homework import roster
from kfvd.ui.downloads import download
from kfvd.ui.host import current_session, watch
from kfvd.ui.text import for_plotly, message

# An uploader forgets its files on the way to the step, so they are kept apart from it.
_FILES, _ROSTER, _BATCH, _CHOSEN = "hand-ins", "class roster", "grading batch", "chosen mistake"
_SECONDS = 120.0
_MOST_BYTES = 100_000_000
_MOST_BARS = 10
_BAR, _CHOSEN_BAR = "#4d7fe8", "#e8833a"


def page() -> st.Page:
    """It joins the menu only for someone who has brought hand-ins."""
    shown = bool(st.session_state.get(_FILES))
    return st.Page(
        show, title="Grade", url_path="grade", visibility="visible" if shown else "hidden"
    )


def link() -> None:
    st.page_link(page(), label="Grade the hand-ins", icon=":material/grading:")


def show() -> None:
    state = st.session_state
    files: list[tuple[str, bytes]] = state.get(_FILES, [])
    listing: list[tuple[str, bytes]] = state.get(_ROSTER, [])
    batch = state.setdefault(_BATCH, new_id())
    with st.container(horizontal=True, vertical_alignment="center"):
        more = f"{count(len(files), 'file')} so far. Add more"
        _uploader(_FILES, more if files else "Hand-ins, or a course system's zip")
        _uploader(_ROSTER, "Another roster" if listing else "Roster, to see who is missing")
        if files or listing:
            st.button("Start again", type="tertiary", on_click=_forget)
    if not files:
        message(
            "Bring the files that Hand in saved, for a grade sheet and a chart of what the class "
            "got wrong. Each answer is marked again. The answers were in the page, so this is "
            "practice and not an exam."
        )
        return
    offered = algorithms.offered()

    def work(_: Deadline) -> Grades:
        students, notices = [], []
        for name, data in listing:
            try:
                students = roster.read(source := source_of(data, name))
                notices = source.notices
            except InputError as error:
                notices = [f"The roster {printable(name)} is not used: {error}."]
        pile = pile_of(chain.from_iterable(files_in(n, io.BytesIO(data)) for n, data in files))
        grades = grade(pile, students, algorithms=offered)
        return grades._replace(notes=[*notices, *grades.notes])

    if sum(len(data) for _, data in files) > _MOST_BYTES:
        message("These files are too large for the app. Use `kfvd grade`.", "error")
        return
    job = current_session().job("grading", (batch, *offered.values()), work, _SECONDS)
    if watch(job, lambda: message("Marking…")):
        return
    if job.result:
        _results(job.result)
    else:
        message(job.error, "error")


def _uploader(slot: str, label: str) -> None:
    key = f"{slot} {st.session_state[_BATCH]}"
    st.file_uploader(label, None, slot == _FILES, key, on_change=_take, args=(slot, key), width=380)


def _take(slot: str, key: str) -> None:
    state = st.session_state
    uploaded = state[key] if isinstance(state[key], list) else filter(None, [state[key]])
    files = [(file.name, file.getvalue()) for file in uploaded]
    state[slot] = list(dict.fromkeys(state.get(slot, []) + files)) if slot == _FILES else files
    state[_BATCH], state[_CHOSEN] = new_id(), 0


def _forget() -> None:
    for key in (_FILES, _ROSTER, _BATCH, _CHOSEN):
        st.session_state.pop(key, None)


def _results(grades: Grades) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        data = report.sheet_csv(grades).encode("utf-8-sig")
        download("Save the grade sheet", data, "grades.csv", primary=True)
        st.html(f"<span>{as_html(report.summary(grades))}</span>")
    reasons = report.by_reason(grades)
    if grades.notes:
        with st.expander(f"{count(len(grades.notes), 'thing')} to check", expanded=not reasons):
            st.html(f"<ul>{''.join(f'<li>{as_html(note)}</li>' for note in grades.notes)}</ul>")
    if reasons:
        _mistakes(grades, reasons)
    rows = [dict(zip(report.COLUMNS, row, strict=True)) for row in report.sheet(grades)]
    cells = ("".join(f"<td>{_cell(row[c])}</td>" for c in report.COLUMNS[:-2]) for row in rows)
    head = "".join(f"<th>{column}</th>" for column in report.COLUMNS[:-2])
    if rows:
        with st.expander("The grade sheet", expanded=not reasons):
            body = "".join(f"<tr>{row}</tr>" for row in cells)
            st.html(f'<table class="kfvd-grades"><tr>{head}</tr>{body}</table>')


def _cell(value: report.Cell) -> str:
    return "" if value is None else f"<bdi>{html.escape(str(value))}</bdi>"


def _mistakes(grades: Grades, reasons: list[report.MistakeCount]) -> None:
    state = st.session_state
    left, middle, right = st.columns([3, 5, 3.4], gap="medium")
    kinds, chosen = report.by_kind(grades), state.setdefault(_CHOSEN, 0)
    labels = [f"{KINDS[found.mistake.kind]}: {found.mistake.words}" for found in reasons]
    with left:
        st.markdown("**Missed, by kind of question**")
        shares = [found.missed / found.answered for found in kinds]
        texts = [f"{found.missed:,} of {found.answered:,}" for found in kinds]
        chart = _bars([KINDS[found.kind] for found in kinds], shares, texts)
        chart.update_xaxes(range=[0, 1], tickformat=".0%", visible=True)
        st.plotly_chart(chart, config={"displayModeBar": False})
    with middle:
        st.markdown("**Students who made each mistake.** Click a bar for an example.")
        students = [found.students for found in reasons[:_MOST_BARS]]
        chart = _bars(labels[:_MOST_BARS], students, [f"{n:,}" for n in students], chosen)
        key = f"mistakes chart {chosen}"

        def choose() -> None:
            for point in state[key]["selection"]["points"]:
                state[_CHOSEN] = point["point_index"]

        st.plotly_chart(
            chart,
            key=key,
            on_select=choose,
            selection_mode="points",
            config={"displayModeBar": False},
        )
    with right:
        st.selectbox("Mistake", range(len(labels)), format_func=labels.__getitem__, key=_CHOSEN)
        assert grades.exercise
        for number, example in enumerate(reasons[chosen].examples):
            _example(grades.exercise["title"], example, number)


def _bars(
    labels: Sequence[str], values: Sequence[float], texts: Sequence[str], chosen: int = -1
) -> go.Figure:
    rows = list(range(len(labels)))
    colours = [_CHOSEN_BAR if row == chosen else _BAR for row in rows]
    bars = go.Bar(
        x=values,
        y=rows,
        text=texts,
        orientation="h",
        textangle=0,
        hoverinfo="none",
        marker_color=colours,
    )
    ticks = ["<br>".join(map(for_plotly, wrap(label, 44))) for label in labels]
    figure = go.Figure(bars).update_layout(
        height=44 * len(rows) + 40, margin={"t": 0, "b": 30, "r": 16}, dragmode=False
    )
    figure.update_xaxes(visible=False, fixedrange=True)
    return figure.update_yaxes(
        tickvals=rows, ticktext=ticks, autorange="reversed", fixedrange=True, tickfont_size=13
    )


def _example(title: str, example: Example, number: int) -> None:
    prompt, answer, why = map(html.escape, example[:3])
    given = f"<p>A student answered: <b>{answer}</b></p><p>{why}</p>" if answer else ""
    with st.container(border=True):
        st.html(f'<div class="kfvd-example"><p><b>{prompt}</b></p>{given}</div>')
        st.button(
            "Show the step",
            icon=":material/play_arrow:",
            key=f"example {number}",
            on_click=_show_step,
            args=(printable(title)[:200], example),
        )


def _show_step(title: str, example: Example) -> None:
    current_session().step_through(Document(title, example.graph, bookmark=example.bookmark))
