"""Share, Homework: a page for anybody, or a zip with one for each student."""

import io
import zipfile
from collections.abc import Callable
from functools import partial

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.core.wording import count, printable
from kfvd.export.homework import Homework, file_names, pages, personal_page
from kfvd.export.page import PRACTICE, iframe
from kfvd.formats import source_of
from kfvd.protocol.hand_in import Student
from kfvd.rules.settings import RunSettings
from kfvd.session.document import Document
from kfvd.session.hosted_run import HostedRun
from kfvd.teaching.exercises import MAX_SEED, tidied
from kfvd.teaching.homework import roster
from kfvd.teaching.homework.personal import MOST_QUESTIONS, USUAL_QUESTIONS, Plan
from kfvd.ui import grading
from kfvd.ui.downloads import download
from kfvd.ui.text import errors_as_messages, message

_MOST_BYTES = 300_000_000  # of pages, since the server holds their zip
_OPEN = "setting homework"
_OWN, _THIS = "One each", "This one for all"


def share_tab(document: Document, run: HostedRun) -> None:
    name = f"{document.file_stem}-task.html"
    st.markdown(f"It has predict mode, a score, and a file to hand in. {PRACTICE}")
    homework = partial(Homework.of, document.title, seed=document.exercise)
    with st.container(horizontal=True):
        download("Save the homework", lambda: run.export(homework).page_for(), name)
        st.button(
            "Roster and questions…",
            on_click=lambda: st.session_state.update({_OPEN: True, "share": False}),
        )
    grading.link()
    st.markdown("To embed it, put it beside a course page and paste this there:")
    st.code(iframe(name, document.title), language=None)


def dialog(document: Document) -> None:
    if st.session_state.get(_OPEN) and isinstance(run := document.run, HostedRun):
        _dialog(document, run)


def _close() -> None:
    for key in (_OPEN, "homework preview", "homework zip"):
        st.session_state.pop(key, None)


@st.dialog("Homework", width="large", on_dismiss=_close)
def _dialog(document: Document, run: HostedRun) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        file = st.file_uploader(
            "Roster: a table with a `name` column, or an export from Canvas or Moodle",
            key="roster",
        )
        own = bool(file) and st.radio("Graph", (_OWN, _THIS), key="homework graph") == _OWN
        seed = document.exercise or "week1"
        if own:
            seed = tidied(st.text_input("Seed", seed, MAX_SEED, "homework seed", width=140))
        questions = st.number_input(
            "Questions",
            min_value=1,
            max_value=MOST_QUESTIONS if own else 1000,
            value=USUAL_QUESTIONS if own else None,
            placeholder="All",
            key=f"homework questions {own}",
            width=140,
        )
    with errors_as_messages():
        students = _students(file.getvalue(), file.name) if file else []
        settings = run.bookmark.settings
        chosen = (run.id, settings, own and seed, questions, students)
        if st.session_state.get("homework preview", [None])[0] != chosen:
            page_for = (
                _personal(run, seed, questions or USUAL_QUESTIONS, settings)
                if own
                else run.export(
                    partial(
                        Homework.of, document.title, questions=questions, seed=document.exercise
                    )
                ).page_for
            )
            st.session_state["homework preview"] = chosen, page_for, page_for(*students[:1])
            st.session_state.pop("homework zip", None)
        _, page_for, preview = st.session_state["homework preview"]
        with st.container(horizontal=True, vertical_alignment="center"):
            if students:
                _zip_download(page_for, students, len(preview))
            else:
                download("Save the page", preview, f"{document.file_stem}-task.html", primary=True)
        st.iframe(preview, height=660)


def _students(data: bytes, name: str) -> list[Student]:
    try:
        students = roster.read(source := source_of(data, name))
    except InputError as error:
        raise InputError(f"{printable(name)}: {error}.") from None
    if source.notices:
        message(" ".join(source.notices))
    return students


def _personal(
    run: HostedRun, seed: str, questions: int, settings: RunSettings
) -> Callable[..., str]:
    executor = run.picture.executor
    settings = RunSettings(settings.policy, settings.seed, (), settings.algorithm)
    plan = executor.run(lambda _: Plan.of(seed, questions, settings))
    return lambda student: executor.run(lambda _: personal_page(plan, student))


def _zip_download(page_for: Callable[[Student], str], students: list[Student], size: int) -> None:
    if size * len(students) > _MOST_BYTES:
        raise InputError("These pages are too large for the app. Use `kfvd export --roster`.")
    many, place = count(len(students), "page"), st.empty()
    if "homework zip" not in st.session_state and place.button(f"Make {many}", type="primary"):
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for done, (name, text) in enumerate(pages(page_for, students), 1):
                # With no date, so that the same choices give the same zip.
                entry = zipfile.ZipInfo(name)
                entry.external_attr = 0o644 << 16
                archive.writestr(entry, text, zipfile.ZIP_DEFLATED)
                place.progress(done / len(students), f"{done:,} of {many}", width=300)
        st.session_state["homework zip"] = packed.getvalue()
    if "homework zip" in st.session_state:
        with place:
            download("Save the zip", st.session_state["homework zip"], "homework.zip", primary=True)
    st.text(f"Below is the first page, {next(file_names(students))}.")
