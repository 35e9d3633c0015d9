"""Signs that a name is a scrap of something else, and so that a reading is wrong."""

import re

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted

_PAIRS = (("(", ")"), ("[", "]"), ("{", "}"))
_PLAIN = re.compile(r"\w+")
_SIGNS = {
    "holds an arrow": re.compile(r"[-=]>|<-|[→←⇒]"),
    "is a ruled line": re.compile(r"^[-=_*+~─]{3,}$"),
    "is only punctuation": re.compile(r"^([-+*/%&|<>!:]?==?|[][(){}<>;:,|&]+|[*•])$"),
    "ends with a separator": re.compile(r"\w[,;:]$"),
    "has a stray quotation mark": re.compile(r"""^["`“][^"`”]*$|^[^"`“]*[^\d"`“]["`”]$"""),
    "is a time of day": re.compile(r"^\[?(\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d\b(?!:)"),
}
_SMALL_WORDS = re.compile(
    r"\b(the|is|are|was|were|has|have|had|of|and|that|with|not|this|it|we|you|will|in|on|to|for)\b",
    re.IGNORECASE,
)


def sign_in(name: str) -> str | None:
    """What is wrong with it, to follow "the name …"."""
    if _PLAIN.fullmatch(name):
        return None
    name = name.replace("\x1b[", "")  # a terminal's escape, which opens no bracket
    if any(name.count(opening) != name.count(closing) for opening, closing in _PAIRS):
        return "has a stray bracket"
    return next((sign for sign, pattern in _SIGNS.items() if pattern.search(name)), None)


def is_sentence(text: str) -> bool:
    words = text.split()
    ends_so = bool(re.search(r"[^\W\d_]{3}[.!?]$", text))
    small = len({word.lower() for word in _SMALL_WORDS.findall(text)})
    return (len(words) > 3 and small + ends_so > 1) or text.endswith(("。", "！", "？"))


def no_graph(seen: str, line: int | None, option: str = "--format edgelist") -> InputError:
    return InputError(f"this does not look like a graph: {seen}; {option} reads it anyway", line)


def check_name(name: str, line: int, option: str = "--format edgelist") -> None:
    if sign := sign_in(name):
        raise no_graph(f"the name {quoted(name)} {sign}", line, option)
