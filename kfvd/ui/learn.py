"""The Learn page: the row of lessons, one lesson's idea, and its tasks or the exercise."""

import secrets
from functools import partial
from urllib.parse import urlencode

import streamlit as st

from kfvd.protocol.course import COURSE, LESSON, Chapter, CourseProps, OpenLesson
from kfvd.protocol.envelope import Nothing
from kfvd.teaching.course.lessons import LESSONS, PRACTICE, answer
from kfvd.ui import address, assets, navigation
from kfvd.ui.fragments import fragment
from kfvd.ui.sharing import link_to
from kfvd.ui.text import symbols
from kfvd.ui.workspace import workspace


def open_lesson(number: object) -> None:
    """Anything but a lesson's number, as the address has it, leaves the lesson as it is."""
    if str(number) in map(str, LESSONS):
        workspace().lesson = int(str(number))


def show() -> None:
    number = workspace().lesson
    chapters = [
        Chapter(number=n, name=own.prose.name, tasks=[*own.tasks]) for n, own in LESSONS.items()
    ]
    props, prose = CourseProps(lessons=chapters, current=number), LESSONS[number].prose
    assets.mount(COURSE, "course", "course", _turn_to, props)
    left, right = st.columns([1, 2], gap="large")
    with left, st.container(key="idea"):
        st.subheader(prose.headline, anchor=False)
        st.markdown(prose.idea)
        symbols()
    with right:
        if number == PRACTICE:
            _exercise()
        else:
            _tasks(props)


def _turn_to(request: OpenLesson) -> Nothing:
    if request["number"] != workspace().lesson and request["number"] in LESSONS:
        open_lesson(request["number"])
        st.rerun()
    return {}


@fragment
def _tasks(props: CourseProps) -> None:
    number = props["current"]
    assets.mount(LESSON, "tasks", f"lesson {number}", partial(answer, LESSONS[number]), props)


def _exercise() -> None:
    st.session_state.setdefault("exercise seed", str(1000 + secrets.randbelow(9000)))
    with st.container(border=True, width=560):
        st.button("Start the exercise", type="primary", on_click=_start)
        seed = st.text_input(
            "Each word or number here gives another graph",
            key="exercise seed",
            max_chars=address.MAX_SEED,
        )
        st.markdown("This link gives a whole class the same exercise:")
        st.code(link_to(urlencode({"exercise": seed.strip()})), language=None)


def _start() -> None:
    workspace().open(address.exercise_document(st.session_state["exercise seed"]))
    st.session_state.pop("exercise seed")  # so that the next visit offers a fresh one
    navigation.to_stepper()
