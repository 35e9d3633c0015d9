"""The Share button: a link, a page, and figures."""

from functools import partial
from urllib.parse import urljoin

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from kfvd.core.errors import InputError
from kfvd.export.figures import figure_file
from kfvd.export.page import page
from kfvd.export.slides import slides
from kfvd.formats.structured import node_link
from kfvd.session import address
from kfvd.session.document import Document
from kfvd.session.hosted_run import HostedRun
from kfvd.ui import homework
from kfvd.ui.downloads import download, open_tab
from kfvd.ui.text import message

_SUBJECTS = {"The graph at this step": "graph", "The whole tree": "tree", "Slides": "slides"}
_FORMATS = {"SVG": ".svg", "PNG": ".png", "TikZ": ".tex"}


def link_to(query: str) -> str:
    """Beside the page that the browser shows, since only it knows what path a proxy has added."""
    # `st.context.url` cuts a page's name off any path that ends like one, as /algolab/ does.
    context = get_script_run_ctx()
    url = context.context_info.url if context and context.context_info else ""
    return f"{urljoin(url, '.')}?{query}"


def share_controls(document: Document) -> None:
    popover = st.popover("Share", icon=":material/share:", key="share", on_change="rerun")
    homework.dialog(document)
    if not popover.open:
        return
    stem = document.file_stem
    with popover, st.container(width=400):
        if query := address.query_for(document, whole=True):
            st.markdown("**A link** to this graph and step. Nothing is stored on the server.")
            st.code(link_to(query), language=None)
        else:
            message("This is too large for a link. Send it as a file.")
            download(
                "Save it as a file",
                lambda: node_link.write(document.picture.placed_graph()),
                f"{stem}.json",
            )
        if isinstance(run := document.run, HostedRun):
            _pages(document, run)
            _figures(run, stem)


def _pages(document: Document, run: HostedRun) -> None:
    st.markdown("**A page** that needs no server.")
    label, tab = open_tab(("The player", "Homework"), "page-kind")
    with tab:
        if label == "Homework":
            homework.share_tab(document, run)
        else:
            save = partial(page, document.title)
            download("Save the page", lambda: run.export(save)[0], f"{document.file_stem}.html")


def _figures(run: HostedRun, stem: str) -> None:
    st.markdown("**A figure** for slides or a paper.")
    label, tab = open_tab(_SUBJECTS, "figure-subject")
    subject = _SUBJECTS[label]
    with tab:
        if subject == "slides":
            st.markdown("A Beamer deck, with a frame for each branching and leaf.")
            download("Save the slides", lambda: run.export(slides)[0], f"{stem}-slides.tex")
            return
        label, tab = open_tab(_FORMATS, f"{subject}-figure-format")
    suffix = _FORMATS[label]
    figure = partial(figure_file, subject=subject, suffix=suffix)
    with tab, st.container(horizontal=True, vertical_alignment="center"):
        try:
            data = run.export(figure)
        except InputError as error:
            message(f"No figure: {str(error).rstrip('.')}.", "error")
        else:
            download("Save the figure", data, f"{stem}-{subject}{suffix}")
            # A button, since a checkbox would offer the other file until the server had answered.
            st.download_button(
                "Picture alone",
                lambda: run.export(partial(figure, bare=True)),
                f"{stem}-{subject}-bare{suffix}",
                help="Without the caption and the legend",
                on_click="ignore",
                type="tertiary",
            )
