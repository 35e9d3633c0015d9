"""A smallest solution, with the proof that it is one: every survivor's path to a sink."""

import json

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.markup import solutions
from kfvd.session.document import Document
from kfvd.solvers.solution import as_json
from kfvd.ui.downloads import download
from kfvd.ui.host import current_session
from kfvd.ui.views import still


def show(document: Document, board: DeltaGenerator) -> None:
    job = current_session().optimum
    markup, look = solutions.smallest(document, job)
    st.html(f'<div class="kfvd-stack">{markup}</div>')
    if job.result and job.result.feasible:
        text = json.dumps(as_json(job.result), ensure_ascii=False)
        download("Save this solution", text, f"{document.file_stem}-solution.json")
    with board:
        still(document.picture, **look)
