"""The graph as a network to explore."""

from streamlit.delta_generator import DeltaGenerator

from kfvd.export.network import check_size, network_page
from kfvd.ui.downloads import download, file_stem
from kfvd.ui.text import errors_as_messages, message
from kfvd.ui.workspace import Document


def show(document: Document, board: DeltaGenerator) -> None:
    with errors_as_messages():
        check_size(document.graph)
        job = document.optimum
        if not job.result:
            message(job.error or "Looking for a solution…", "error" if job.error else "note")
            return
        page = network_page(document.title, document.graph, job.result)
        message(
            "Drag a vertex and the others follow. Point at one for its details; scroll to zoom."
        )
        download("Save this network", page, f"{file_stem(document)}-network.html")
        # At a rerun, Streamlit sends only the hash of an element that the browser already has.
        board.iframe(page, alt="The graph as a network")
