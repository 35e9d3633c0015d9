"""The Learn page: seven short lessons and an exercise."""

import streamlit as st

from kfvd.ui.learn import algorithm, analysis, deadlock, practice, sets
from kfvd.ui.text import symbols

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


def show() -> None:
    titles = list(_LESSONS)
    st.session_state.setdefault("lesson", st.session_state.get("last lesson", titles[0]))
    with st.container(horizontal=True):
        title = (
            st.segmented_control(
                "Lesson", titles, required=True, key="lesson", label_visibility="collapsed"
            )
            or titles[0]
        )
        st.space("stretch")
        symbols()
    st.session_state["last lesson"] = title
    _LESSONS[title]()
    if title != titles[-1]:
        following = titles[titles.index(title) + 1]
        st.button(
            f"Next: {following}",
            icon=":material/arrow_forward:",
            on_click=st.session_state.__setitem__,
            args=("lesson", following),
        )
