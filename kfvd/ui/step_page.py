"""The main page: the player, the drawing board, or a file's preview."""

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.session import workers
from kfvd.session.hosted_run import HostedRun
from kfvd.ui import editor, player, preview, tab_backup, toolbar
from kfvd.ui.fragments import fragment
from kfvd.ui.text import errors_as_messages, message
from kfvd.ui.workspace import DEFAULT_SAMPLE, Document, Workspace, workspace

# Only the player can tell a first visit, so what that hides waits until the player has loaded.
_UNTIL_GREETED = """<style>
:root:not([data-greeted]) :is(.st-key-edit, .st-key-facts, .st-key-share, .st-key-download,
  .st-key-chart, .kfvd-spoiler) { visibility: hidden; }
</style>"""


def show() -> None:
    space = workspace()
    workers.warm_up(HostedRun.__module__)
    sample = space.document.sample
    if sample and sample.name == DEFAULT_SAMPLE and not (space.preview or space.editing):
        st.html(_UNTIL_GREETED)
    toolbar.show(space, can_edit=True, remarks=not space.preview)
    if space.preview:
        preview.show(space, space.preview)
        return
    if space.editing:
        editor.show(space)
        return
    run = space.document.run
    if isinstance(run, InputError):
        message(str(run))
        space.document.picture.show(knots=space.document.knots)
        return
    _player(space, space.document, run)


@fragment
def _player(space: Workspace, document: Document, run: HostedRun) -> None:
    player.mount(document, run, "player", lambda: tab_backup.where(space))
    # Plotly is slow to load, so the chart waits until it is asked for or the run has ended.
    if run.bookmark.beat == "answer" and st.session_state.get("charted") != document.id:
        st.session_state.update(charted=document.id, chart=True)
    section = st.expander("Potential along the run", key="chart", on_change="rerun")
    if section.open:
        with section, errors_as_messages():
            st.plotly_chart(run.chart, config={"displaylogo": False})
