"""Shows users' text as text. Most Streamlit elements would read it as Markdown."""

import html
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.markup.text import Tone, boxed, cycle_html, glossary_html, message_html, remark_html


def for_plotly(text: str) -> str:
    """Plotly reads tags, TeX between dollar signs, and %{…} in templates."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%", "&#37;")


def cycle_message(cycle: Sequence[Hashable]) -> None:
    if cycle:
        st.html(boxed(cycle_html(cycle)))


def message(text: str, tone: Tone = "note") -> None:
    st.html(message_html(text, tone))


def remark(markup: str, fills: bool = True) -> None:
    st.html(remark_html(markup), width="stretch" if fills else "content")


@contextmanager
def errors_as_messages() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        message(str(error), "error")


def symbols() -> None:
    with st.popover("Symbols", type="tertiary"):
        st.html(glossary_html())
