"""The app's frame: settings, the session, and the pages."""

import streamlit as st

from kfvd.protocol import STATIC
from kfvd.protocol.backup import BackupProps
from kfvd.rules.algorithm_file import FileAlgorithm
from kfvd.session import algorithms
from kfvd.session.backup import to_keep
from kfvd.session.session import Session
from kfvd.session.workers import WORKERS
from kfvd.ui import fragments, grading, host, lab, learn, server, solutions, step_page

_POLL_SECONDS = 1.0


def main() -> None:
    server.tune()
    st.set_page_config("kfvd", str(STATIC / "icon.svg"), layout="wide")
    st.html(STATIC / "markup.css")
    st.html(STATIC / "page.css")
    st.logo(str(STATIC / "logo.svg"))
    if arriving := "session" not in st.session_state:
        st.session_state["session"] = Session(
            WORKERS, st.query_params.to_dict(), server.opened_file
        )
    pages = [
        st.Page(step_page.show, title="Step through", url_path="step", default=True),
        st.Page(solutions.show, title="Solutions", url_path="solutions"),
        st.Page(lab.show, title="Lab", url_path="lab"),
        course := st.Page(learn.show, title="Learn", url_path="learn"),
        grading.page(),
    ]
    page = st.navigation(pages, position="top")
    space, stepper = host.current_session(), pages[0]
    if arriving and "lesson" in st.query_params and page.title == stepper.title:
        st.switch_page(course, query_params=st.query_params.to_dict())  # as the site spells it
    space.leaving = space.leaving and page.title != stepper.title
    fragments.drawing_page()
    host.receive("editor", space.edit_history)  # before anything on the page describes the graph
    loaded = algorithms.reread(), algorithms.default()
    space.follow_algorithm()
    if not space.leaving:
        page.run()
    with st.container(key="backup-box"):
        props = BackupProps(
            kept=to_keep(space), restored=space.restored, page=page.title, leaving=space.leaving
        )
        host.mount("backup", space.id, props, page=page.title)
        # The browser follows this. After `st.switch_page`, any request that was already on its
        # way would name the old page and bring the visitor back.
        if space.leaving:
            st.page_link(stepper)
    if isinstance(algorithms.default(), FileAlgorithm):
        fragments.fragment(_watch_the_file, every=_POLL_SECONDS)(loaded)
    fragments.page_drawn()


def _watch_the_file(loaded: object) -> None:
    if (algorithms.reread(), algorithms.default()) != loaded:
        st.rerun()


if __name__ == "__main__":
    main()
