"""The Learn page: the row of lessons, one lesson's idea, and its tasks or the exercise."""

import secrets
from urllib.parse import urlencode

import streamlit as st

from kfvd.protocol.course import Chapter, CourseProps, LessonProps
from kfvd.teaching.course.lessons import LESSONS, PRACTICE
from kfvd.teaching.exercises import MAX_SEED
from kfvd.ui.fragments import fragment
from kfvd.ui.host import current_session, mount, network_library, send
from kfvd.ui.sharing import link_to
from kfvd.ui.text import symbols


def show() -> None:
    number = current_session().lesson
    chapters = [
        Chapter(number=n, name=own.prose.name, headline=own.prose.headline, tasks=[*own.tasks])
        for n, own in LESSONS.items()
    ]
    props, prose = CourseProps(lessons=chapters, current=number), LESSONS[number].prose
    mount("course", "course", props)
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


@fragment
def _tasks(props: CourseProps) -> None:
    mount("lesson", f"lesson {props['current']}", LessonProps(**props, library=network_library()))


def _exercise() -> None:
    st.session_state.setdefault("exercise seed", str(1000 + secrets.randbelow(9000)))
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
