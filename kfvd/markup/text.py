"""Messages and names."""

import html
import re
from collections.abc import Hashable, Sequence
from typing import Literal

from kfvd.core.cycles import cycle_sentence
from kfvd.core.glossary import glossary
from kfvd.core.wording import clipped
from kfvd.formats.registry import FORMATS
from kfvd.rules.paper import PAPER

Tone = Literal["note", "error", "good"]

# An option with its value. Anything else that is set as code is the user's, and is passed over.
_OPTION = re.compile(
    r"(<code>)?--(?P<option>columns|encoding|format|reverse)"
    rf"(?: (?:TAIL,HEAD|NAME|(?P<value>\d+,\d+|{'|'.join(FORMATS)}))\b)?(?(1)</code>)"
    r"|<code>.*?</code>"
)


def as_html(text: str) -> str:
    """Escaped, with what our own messages put in backquotes set as code."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", html.escape(text))


def message_html(text: str, tone: Tone = "note") -> str:
    return boxed(as_html(text), tone)


def boxed(markup: str, tone: Tone = "note") -> str:
    role = "alert" if tone == "error" else "status"
    return f'<div class="kfvd-message {tone}" role="{role}">{markup}</div>'


def remark_html(markup: str) -> str:
    """For under the toolbar. A small screen cuts it short until it has the focus."""
    return f'<p class="kfvd-remark" tabindex="0">{markup}</p>'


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


def glossary_html() -> str:
    rows = (f"<dt><b>{term}</b></dt><dd>{text}</dd>" for term, text in glossary(PAPER).items())
    return f'<dl class="kfvd-glossary">{"".join(rows)}</dl>'
