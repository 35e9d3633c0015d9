"""The main page: the player, or the drawing board."""

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.formats import node_link
from kfvd.tracing.frames import Json
from kfvd.ui import assets, editor, toolbar
from kfvd.ui.downloads import file_stem
from kfvd.ui.text import message
from kfvd.ui.workspace import Document, workspace
from kfvd.view.run import Run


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
    assets.mount("player", "player", subject, lambda request: _answer(run, request))
    # Plotly is slow to load, so the chart waits until it is asked for or the run has ended.
    if run.playback.key == "end" and st.session_state.get("charted") != subject:
        st.session_state.update(charted=subject, chart=True)
    section = st.expander("Potential along the run", key="chart", on_change="rerun")
    if section.open:
        section.plotly_chart(run.chart, config={"displaylogo": False})


def _answer(run: Run, request: Json) -> Json:
    if request["op"] not in ("save-instance", "open-instance"):
        return run.answer(request)
    space, graph = workspace(), run.instance_at(request["at"])
    node = request["at"].partition(":")[0].replace("end", "") or "root"
    document = Document(f"node {node} of {space.document.title}", graph, drawn=True)
    if request["op"] == "open-instance":
        space.open(document)
        st.rerun()
    saved = {"name": f"{file_stem(document)}.json", "text": node_link.write(graph)}
    return run.answer({**request, "op": "rest"}) | saved
