"""The app's frame: settings, the first graph, and the pages."""

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.export.link import decode_bookmark
from kfvd.protocol import STATIC
from kfvd.samples import samples
from kfvd.ui import (
    address,
    algorithm_reloading,
    algorithms,
    editor,
    fragments,
    lab,
    learn,
    memory,
    server,
    solutions,
    step_page,
    tab_backup,
)
from kfvd.ui.workspace import DEFAULT_SAMPLE, Document, Workspace, workspace


def main() -> None:
    memory.tune()
    st.set_page_config("kfvd", str(STATIC / "icon.svg"), layout="wide")
    st.html(STATIC / "page.css")
    st.logo(str(STATIC / "logo.svg"))
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = _first_workspace()
        learn.open_lesson(st.query_params.get("lesson", ""))
    pages = [
        st.Page(step_page.show, title="Step through", url_path="step", default=True),
        st.Page(solutions.show, title="Solutions", url_path="solutions"),
        st.Page(lab.show, title="Lab", url_path="lab"),
        st.Page(learn.show, title="Learn", url_path="learn"),
    ]
    page = st.navigation(pages, position="top")
    space, stepper = workspace(), pages[0]
    space.leaving = space.leaving and page.title != stepper.title
    fragments.drawing_page()
    editor.absorb_edit(space)
    algorithm_reloading.catch_up(space.document)
    if not space.leaving:
        page.run()
    tab_backup.show(space, page.title, stepper)
    algorithm_reloading.watch()
    fragments.page_drawn()


def _first_workspace() -> Workspace:
    sample, query = samples()[DEFAULT_SAMPLE], st.query_params.to_dict()
    space = Workspace(Document(sample.name, sample.load(), sample))
    space.addressed = not query.keys().isdisjoint(("g", "sample", "exercise"))
    try:
        if document := address.document_from(query):
            space.open(document)
            if "at" in query:
                document.bookmark = decode_bookmark(query["at"], algorithms.offered())
        elif server.opened_file:
            space.open(Document(*server.opened_file))
    except InputError as error:
        space.error = str(error)
    return space


if __name__ == "__main__":
    main()
