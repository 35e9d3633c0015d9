"""The main page: the player, or the drawing board."""

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.ui import assets, editor, toolbar
from kfvd.ui.run import Run
from kfvd.ui.text import message
from kfvd.ui.workspace import workspace


def show() -> None:
    space = workspace()
    editor.absorb_edit(space)
    toolbar.show(space, can_edit=True)
    if space.editing:
        editor.show(space)
        return
    run = space.document.run
    if isinstance(run, InputError):
        message(str(run))
        return
    _player(run, space.document.id)


@st.fragment
def _player(run: Run, subject: str) -> None:
    assets.mount("player", "player", subject, run.answer)
    # Plotly is slow to load, so the chart waits until it is asked for or the run has ended.
    if run.playback.key == "end" and st.session_state.get("charted") != subject:
        st.session_state.update(charted=subject, chart=True)
    section = st.expander("Potential along the run", key="chart", on_change="rerun")
    if section.open:
        section.plotly_chart(run.chart, config={"displaylogo": False})
