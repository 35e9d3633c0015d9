"""The Lab page: what is settled and what is open, and then one question with its tools."""

import streamlit as st

from kfvd.ui import toolbar
from kfvd.ui.host import current_session
from kfvd.ui.lab.questions import OWN_RESULTS, QUESTIONS, LabQuestion

_OVERVIEW = "Overview"


def show() -> None:
    space = current_session()
    toolbar.show(space, remarks=False)
    with st.container(horizontal=True, key="lab-tabs"):
        tab = _one_of([_OVERVIEW, *QUESTIONS], "Question", "lab tab")
        if question := QUESTIONS.get(tab):
            tool = _one_of(list(question.tools), "Tool", f"lab tool {tab}")
    if not question:
        _overview()
        return
    st.html(
        f'<p class="kfvd-question"><b>{question.asks}</b> {_status(question)} {question.brief}</p>'
    )
    question.tools[tool].show(space)


def _one_of(options: list[str], label: str, key: str) -> str:
    st.session_state.setdefault(key, options[0])
    chosen = st.segmented_control(
        label, options, required=True, key=key, label_visibility="collapsed"
    )
    return chosen or options[0]


def _status(question: LabQuestion) -> str:
    word = "Settled" if question.settled else "Open"
    return f'<span class="kfvd-status {word.lower()}">{word}</span>'


def _overview() -> None:
    with st.container(key="lab-overview"):
        st.markdown(
            "The paper leaves a gap between its bound, 1.4549ⁿ, and the 1.4422ⁿ minimal solutions "
            f"of separate triangles. That gap is closed, and two questions remain.  \n{OWN_RESULTS}"
        )
        columns = st.columns(len(QUESTIONS), border=True)
        for number, (tab, question) in enumerate(QUESTIONS.items()):
            with columns[number]:
                st.html(f"{_status(question)}<h2>{number + 1}. {question.asks}</h2>")
                st.markdown(question.known)
                st.space("stretch")
                for name, tool in question.tools.items():
                    st.button(
                        f"**{name}:** {tool.offers}",
                        key=f"open {tab} {name}",
                        width="stretch",
                        on_click=st.session_state.update,
                        args=({"lab tab": tab, f"lab tool {tab}": name},),
                    )
