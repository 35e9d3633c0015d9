"""A smallest solution, with the proof that it is one: every survivor's path to a sink."""

import json
from collections.abc import Hashable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.core.knots import routes_to_sinks
from kfvd.session.document import Document
from kfvd.solvers.solution import as_json, verdict
from kfvd.ui.downloads import download
from kfvd.ui.host import current_session
from kfvd.ui.text import message, names_html
from kfvd.ui.views import still

_PATHS_LISTED = 12
_LONGEST_PATH = 10


def show(document: Document, board: DeltaGenerator) -> None:
    solution = current_session().optimum.result
    if not solution:
        failure = current_session().optimum.error
        message(failure or "Looking for a smallest solution…", "error" if failure else "note")
        with board:
            still(document.picture, knots=document.knots)
        return
    unsettled = not solution.optimal and solution.feasible is not False
    longer = " The command `kfvd solve` can look for longer." * unsettled
    message(verdict(solution) + longer, "good" if solution.optimal else "note")
    if not solution.feasible:
        with board:
            still(document.picture, knots=document.knots)
        return
    if solution.notice:
        message(solution.notice)
    routes = routes_to_sinks(document.graph, solution.deleted)
    waiting = [v for v in document.picture.visible if routes.get(v, v) != v]
    paths = "".join(f"<li>{_path(v, routes)}</li>" for v in waiting[:_PATHS_LISTED])
    st.html(
        f"<p><b>Delete</b> {names_html(solution.deleted)}</p>"
        f"<p><b>Sinks</b> {names_html(solution.sinks)}</p>"
        + (
            f"<p><b>Paths to a sink</b>; point at any survivor to see its own</p><ul>{paths}</ul>"
            if paths
            else ""
        )
    )
    text = json.dumps(as_json(solution), ensure_ascii=False)
    download("Save this solution", text, f"{document.file_stem}-solution.json")
    with board:
        still(document.picture, deleted=solution.deleted, routes=routes)


def _path(v: Hashable, routes: dict[Hashable, Hashable]) -> str:
    path = [v]
    while routes[path[-1]] != path[-1]:
        path.append(routes[path[-1]])
    return names_html(path, _LONGEST_PATH, " → ")
