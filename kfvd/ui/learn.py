"""The Learn page: the row of lessons, one lesson's idea, and its tasks or the exercise."""

from urllib.parse import urlencode

import streamlit as st

from kfvd.markup import props
from kfvd.protocol.course import CourseProps, LessonProps
from kfvd.teaching.course.lessons import LESSONS, PRACTICE
from kfvd.teaching.exercises import MAX_SEED, fresh_seed
from kfvd.ui.fragments import fragment
from kfvd.ui.host import current_session, mount, network_library, send
from kfvd.ui.sharing import link_to
from kfvd.ui.text import symbols


def show() -> None:
    number = current_session().lesson
    course, prose = props.course(number), LESSONS[number].prose
    mount("course", "course", course)
    left, right = st.columns([1, 2], gap="large")
    with left, st.container(key="idea"):
        st.subheader(prose.headline, anchor=False)
        st.markdown(prose.idea)
        symbols()
    with right:
        if number == PRACTICE:
            _exercise()
        else:
            _tasks(course)


@fragment
def _tasks(course: CourseProps) -> None:
    mount("lesson", f"lesson {course['current']}", LessonProps(**course, library=network_library()))


def _exercise() -> None:
    st.session_state.setdefault("exercise seed", fresh_seed())
    with st.container(border=True, width=560):
        st.button("Start the exercise", type="primary", on_click=_start)
        seed = st.text_input(
            "Each word or number here gives another graph",
            key="exercise seed",
            max_chars=MAX_SEED,
        )
        st.markdown("This link gives a whole class the same exercise:")
        st.code(link_to(urlencode({"exercise": seed.strip()})), language=None)


def _start() -> None:
    send("exercise", seed=st.session_state.pop("exercise seed"))  # the next visit offers another
