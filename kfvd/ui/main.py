"""The app's frame: settings, the first graph, and the pages."""

import streamlit as st

from kfvd.core.wording import quoted
from kfvd.samples import samples
from kfvd.ui import lab, navigation, server, solutions, step_page
from kfvd.ui.workspace import DEFAULT_SAMPLE, Document, Workspace
from kfvd.view import STATIC


def main() -> None:
    st.set_page_config("kfvd", str(STATIC / "icon.svg"), layout="wide")
    st.html(STATIC / "page.css")
    st.logo(str(STATIC / "logo.svg"))
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = _first_workspace()
    pages = [
        st.Page(step_page.show, title="Step through", url_path="step", default=True),
        st.Page(solutions.show, title="Solutions", url_path="solutions"),
        st.Page(lab.show, title="Lab", url_path="lab"),
    ]
    st.session_state[navigation.STEPPER] = pages[0]
    st.navigation(pages, position="top").run()


def _first_workspace() -> Workspace:
    asked = st.query_params.get("sample")
    sample = samples().get(asked or "", samples()[DEFAULT_SAMPLE])
    space = Workspace(Document(sample.name, sample.load(), sample))
    if asked is None and server.opened_file:
        space.open(Document(*server.opened_file))
    elif asked is not None and asked not in samples():
        space.error = f"There is no sample called {quoted(asked)}. Pick one from the menu."
    return space


if __name__ == "__main__":
    main()
