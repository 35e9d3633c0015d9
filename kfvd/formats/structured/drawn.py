"""What the drawing languages share: labels in HTML, and edges that only steer the layout."""

import html
import re

from kfvd.core.wording import count
from kfvd.formats.builder import GraphBuilder

_BREAK = re.compile(r"</?(br|p|div|td|li|hr)\b[^<>]*+>", re.IGNORECASE)
# Only tags that format: the `<T>` of `List<T>` is part of the name.
_TAG = re.compile(
    r"<!--[^<>]*+>|</?(a|b|i|u|o|s|em|strong|small|big|code|font|span|sub|sup|center|h\d|ul|"
    r"img|table|tr|vr)(\s[^<>]*+)?/?>",
    re.IGNORECASE,
)


def plain_text(markup: str) -> str:
    text = _TAG.sub("", _BREAK.sub(" ", markup))
    # `unescape` raises on a number of thousands of digits.
    return " ".join(html.unescape(re.sub(r"&#\d{9,}", "", text)).split())


def report_invisible(edges: int, out: GraphBuilder) -> None:
    if edges:
        out.notices.append(f"{count(edges, 'invisible edge')} dropped: such edges are only layout.")
