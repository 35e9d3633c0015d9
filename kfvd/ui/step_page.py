"""The main page: the player, the drawing board, or a file's preview."""

import plotly.graph_objects as go
import streamlit as st

from kfvd.core.errors import InputError
from kfvd.markup import props
from kfvd.runs.chart import potential_chart
from kfvd.session.hosted_run import HostedRun
from kfvd.session.session import Session
from kfvd.session.workspace import DEFAULT_SAMPLE
from kfvd.ui import host, preview, toolbar, views
from kfvd.ui.fragments import fragment
from kfvd.ui.host import current_session
from kfvd.ui.text import errors_as_messages, message

# Only the player can tell a first visit, so what that hides waits until the player has loaded.
_UNTIL_GREETED = """<style>
:root:not([data-greeted]) :is(.st-key-edit, .st-key-facts, .st-key-share, .st-key-download,
  .st-key-chart, .kfvd-spoiler) { visibility: hidden; }
</style>"""


def show() -> None:
    space = current_session()
    sample = space.document.sample
    if sample and sample.name == DEFAULT_SAMPLE and not (space.preview or space.editing):
        st.html(_UNTIL_GREETED)
    toolbar.show(space, can_edit=True, remarks=not space.preview)
    if space.preview:
        preview.show(space, space.preview)
        return
    if space.editing:
        views.board(space)
        return
    run = space.document.run
    if isinstance(run, InputError):
        message(str(run))
        views.still(space.document.picture, knots=space.document.knots)
        return
    _player(space, run)


@fragment
def _player(space: Session, run: HostedRun) -> None:
    document = space.document
    host.mount("player", run.id, props.player(space), page="Step through")
    # Plotly is slow to load, so the chart waits until it is asked for or the run has ended.
    if run.bookmark.beat == "answer" and st.session_state.get("charted") != document.id:
        st.session_state.update(charted=document.id, chart=True)
    section = st.expander("Potential along the run", key="chart", on_change="rerun")
    if section.open:
        with section, errors_as_messages():
            st.plotly_chart(_chart(run), config={"displaylogo": False})


def _chart(run: HostedRun) -> go.Figure:
    drawn_for = run.id, run.bookmark.settings
    if st.session_state.get("potential", [None])[0] != drawn_for:
        st.session_state["potential"] = (
            drawn_for,
            run.call(lambda run: potential_chart(run.timeline)),
        )
    return st.session_state["potential"][1]
