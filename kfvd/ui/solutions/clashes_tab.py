"""The clash graph beside the digraph."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.session.document import Document
from kfvd.ui.fragments import fragment
from kfvd.ui.host import current_session, mount, network_library, receive
from kfvd.ui.text import errors_as_messages


def show(document: Document, board: DeltaGenerator) -> None:
    board.html(
        "<p>A sink <b>claims</b> itself, its out-neighbours, which are deleted, and all that then "
        "reach it. Two vertices <b>clash</b> if one claims the other: no minimal solution leaves "
        "both as sinks.</p>"
    )


@fragment
def show_beneath(document: Document) -> None:
    with errors_as_messages():
        exploration = document.clashes
        receive("clashes", document.picture.id)  # before the pick is described
        if current_session().document is not document:
            st.rerun()
        mount("clashes", document.picture.id, exploration.props(network_library()))
