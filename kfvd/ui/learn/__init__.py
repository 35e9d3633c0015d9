"""The Learn page: seven short lessons and an exercise."""

import streamlit as st

from kfvd.ui.learn import algorithm, analysis, deadlock, practice, sets
from kfvd.ui.text import symbols
from kfvd.ui.workspace import workspace

_LESSONS = {
    "1 Deadlock": deadlock.waves,
    "2 Sinks": deadlock.sinks,
    "3 R⁻, R, R⁺": sets.reach,
    "4 Potential": sets.potential,
    "5 The rules": algorithm.rules,
    "6 The bound": analysis.bound,
    "7 The gap": analysis.gap,
    "Practice": practice.show,
}


def open_lesson(number: str) -> None:
    """Counted from 1, as in the address. Anything else leaves the lesson as it is."""
    if number in map(str, range(1, len(_LESSONS) + 1)):
        workspace().lesson = int(number)


def show() -> None:
    space, titles = workspace(), list(_LESSONS)

    def choose() -> None:
        if st.session_state["lesson"]:
            space.lesson = 1 + titles.index(st.session_state["lesson"])

    title = st.session_state["lesson"] = titles[space.lesson - 1]
    with st.container(horizontal=True):
        st.segmented_control(
            "Lesson",
            titles,
            required=True,
            key="lesson",
            on_change=choose,
            label_visibility="collapsed",
        )
        st.space("stretch")
        symbols()
    _LESSONS[title]()
    if title != titles[-1]:
        following = str(space.lesson + 1)
        st.button(
            f"Next: {titles[space.lesson]}",
            icon=":material/arrow_forward:",
            on_click=open_lesson,
            args=(following,),
        )
