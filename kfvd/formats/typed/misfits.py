"""The signs that a piece of text is no name."""

import re
from collections.abc import Collection

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.intake.source import Source
from kfvd.formats.typed.names import PLAIN_NAME

_BRACKETED = re.compile(r"\([^][(){}]*\)|\[[^][(){}]*\]|\{[^][(){}]*\}")
_DEBRIS = {
    "holds a stray quotation mark": re.compile(r"^['‘`“„«][^'’`”“»]*$|^[^“„«]*[”»]"),
    "holds a piece of an arrow": re.compile(r"[-=]>|<[-=]|[→←↔]|^>.|\s[-=<]+$|\s-[-[]\w"),
    "looks like code": re.compile(r"^@(start|end)|^(def|fn|func|function) \w+\(|\w:$"),
}
_WORDY = {
    "looks like an expression": re.compile(
        r"\s([-+*/=!<>:]?=|[+*<]|&&|\|\|)\s|[{}]|^\$[({a-z_]|^(return|import|delete|echo) "
    ),
    "looks like part of a log": re.compile(r"\d:\d\d:\d\d\S{0,20}\s|^\[?(INFO|WARN|ERROR|DEBUG)\W"),
    "reads like a sentence": re.compile(
        r"\b(is|are|was|were|has|have|had|does|did|will|not|never|longer|[Ww]e|[Yy]ou|[Tt]hey"
        r"|that|which|[Ii]f|when|while|until|unless|because|but|held|holds)\s|\s(not|never|and|or)$"
        r"|^(\S+\s+){6}"
    ),
}
SMALL_WORD = re.compile(r"(^|\s)(the|an?|to|of|on|in|at|by|for|from|via|with|and|or)\s")


def object_to(source: Source, format: str, seen: str, line: int) -> None:
    """Refuse a text that only resembles the format, unless the user has chosen that format."""
    if not source.format:
        raise InputError(f"{seen}; --format {format} reads the file anyway", line)


def check_names(source: Source, format: str, lines: dict[str, int], links: Collection[str]) -> None:
    """`lines` has each unquoted name's first line, and `links` the names with arcs in and out.

    Wording that recurs at both ends of arcs is a name, however much it looks like something else.
    """
    wordy = 2 * len(links) > len(lines) or any(name.count(" ") > 1 for name in links)
    for name, line in lines.items():
        if PLAIN_NAME.fullmatch(name):
            continue
        signs = _DEBRIS if wordy or name in links else _DEBRIS | _WORDY
        flaw = next((flaw for flaw, sign in signs.items() if sign.search(name)), None)
        if _has_stray_bracket(name):
            flaw = "holds a stray bracket"
        elif not links and name.count(" ") > 2 and SMALL_WORD.search(name):
            flaw = flaw or "reads like a sentence"
        if flaw:
            object_to(source, format, f"{quoted(name)} {flaw}, so is hardly a vertex", line)


def _has_stray_bracket(name: str) -> bool:
    for _ in range(4):  # levels of nesting
        name = _BRACKETED.sub("", name)
    return bool(re.search(r"[][(){}]", name))
