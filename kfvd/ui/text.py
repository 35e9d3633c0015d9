"""Shows users' text as text. Most Streamlit elements would read it as Markdown."""

import html
import re
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Literal

import streamlit as st

from kfvd.core.cycles import cycle_sentence
from kfvd.core.errors import InputError
from kfvd.core.glossary import glossary
from kfvd.core.wording import clipped
from kfvd.formats.registry import FORMATS
from kfvd.rules.paper import PAPER

# An option with its value. Anything else that is set as code is the user's, and is passed over.
_OPTION = re.compile(
    r"(<code>)?--(?P<option>columns|encoding|format|reverse)"
    rf"(?: (?:TAIL,HEAD|NAME|(?P<value>\d+,\d+|{'|'.join(FORMATS)}))\b)?(?(1)</code>)"
    r"|<code>.*?</code>"
)


def as_html(text: str) -> str:
    """Escaped, with what our own messages put in backquotes set as code."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", html.escape(text))


def for_plotly(text: str) -> str:
    """Plotly reads tags, TeX between dollar signs, and %{…} in templates."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%", "&#37;")


def about_reading(text: str) -> str:
    """A reader's message as HTML, naming the preview's controls for the command line's options."""

    def control(found: re.Match[str]) -> str:
        option, value = found["option"], found["value"]
        if not option:
            return found[0]
        label = "Swap the direction" if option == "reverse" else option.capitalize()
        setting = f": {FORMATS[value].title if value in FORMATS else value}" if value else ""
        return f"<b>{label}{setting}</b>"

    return _OPTION.sub(control, as_html(text))


def names_html(vertices: Sequence[Hashable], most: int = 24, between: str = " ") -> str:
    chips = [f'<bdi class="kfvd-name">{html.escape(str(v))}</bdi>' for v in vertices[:most]]
    more = f" and {len(vertices) - most:,} more" if len(vertices) > most else ""
    return between.join(chips) + more or "nothing"


def cycle_html(cycle: Sequence[Hashable]) -> str:
    return cycle_sentence(cycle, lambda v: names_html([clipped(v)]))


def cycle_message(cycle: Sequence[Hashable]) -> None:
    if cycle:
        st.html(f'<div class="kfvd-message note" role="status">{cycle_html(cycle)}</div>')


def message(text: str, tone: Literal["note", "error", "good"] = "note") -> None:
    role = "alert" if tone == "error" else "status"
    st.html(f'<div class="kfvd-message {tone}" role="{role}">{as_html(text)}</div>')


def remark(markup: str, fills: bool = True) -> None:
    """Under the toolbar. A small screen cuts it short until it has the focus."""
    st.html(
        f'<p class="kfvd-remark" tabindex="0">{markup}</p>', width="stretch" if fills else "content"
    )


@contextmanager
def errors_as_messages() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        message(str(error), "error")


def symbols() -> None:
    with st.popover("Symbols", type="tertiary"):
        rows = (
            f"<dt><b>{term}</b></dt><dd>{meaning}</dd>" for term, meaning in glossary(PAPER).items()
        )
        st.html(f'<dl class="kfvd-glossary">{"".join(rows)}</dl>')
