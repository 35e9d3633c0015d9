"""The graph as a network to explore."""

from streamlit.delta_generator import DeltaGenerator

from kfvd.export.network import check_size, network_page
from kfvd.session.document import Document
from kfvd.ui.downloads import download
from kfvd.ui.host import current_session
from kfvd.ui.text import errors_as_messages, message


def show(document: Document, board: DeltaGenerator) -> None:
    with errors_as_messages():
        check_size(document.graph)
        job = current_session().optimum
        if not job.result:
            message(job.error or "Looking for a solution…", "error" if job.error else "note")
            return
        page = network_page(document.title, document.graph, job.result)
        message(
            "Drag a vertex and the others follow. Point at one for its details; scroll to zoom."
        )
        download("Save this network", page, f"{document.file_stem}-network.html")
        # At a rerun, Streamlit sends only the hash of an element that the browser already has.
        board.iframe(page, alt="The graph as a network")
