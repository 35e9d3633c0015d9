"""Keeps each visitor's run up with the algorithm's file, as it is saved."""

from dataclasses import replace

import streamlit as st

from kfvd.rules.algorithm_file import FileAlgorithm
from kfvd.ui import algorithms
from kfvd.ui.fragments import fragment
from kfvd.ui.text import message
from kfvd.ui.workspace import Document

_POLL_SECONDS = 1.0
_SHOWN = "algorithm shown"


def catch_up(document: Document) -> None:
    """The run starts again at the same step. The one that it was is kept, to compare with."""
    st.session_state[_SHOWN] = algorithms.reread(), algorithms.default()
    bookmark = document.current_bookmark
    settings = bookmark.settings
    if (latest := algorithms.latest(settings.algorithm)) is not settings.algorithm:
        own = not bookmark.kept or bookmark.kept.algorithm.name == latest.name
        kept, settings = settings if own else bookmark.kept, replace(settings, algorithm=latest)
        document.restart(replace(bookmark, settings=settings, kept=kept, lost=None))


def show_problem() -> None:
    if problem := st.session_state[_SHOWN][0]:
        message(f"{problem}. Its last version that loaded is still in use.", "error")


def watch() -> None:
    if not isinstance(algorithms.default(), FileAlgorithm):
        return

    def poll(shown: object) -> None:
        if (algorithms.reread(), algorithms.default()) != shown:
            st.rerun()

    fragment(poll, every=_POLL_SECONDS)(st.session_state[_SHOWN])
