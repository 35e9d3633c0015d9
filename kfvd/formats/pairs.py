"""Arcs as a homework sheet gives them: `V = {a, b, c}`, `E = {(a, b), (b, c)}`."""

import re

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.source import Source

_NAME = r"""\s*+("[^"\n]*+"|'[^'\n]*+'|[^,(){}\n]++)\s*+"""
_PAIR = rf"\({_NAME},{_NAME}\)"
_TOKEN = re.compile(
    rf"(?:#|//|%).*|\b\w++\s*+=\s*+\(V,\s*[EA]\)|\b(?:V(?:\(\w\))?|vertices|nodes)\s*[=:]\s*[{{[]([^][{{}}]*+)[]}}]"
    rf"|{_PAIR}|\b\w++(?:\(\w\))?\s*+[=:]|[][{{}},;.\s]|(\S++)"
)
_START = re.compile(
    rf"^[ \t]*+(\w++(\(\w\))? *+[=:]\s*+)?[{{[]?\s*+{_PAIR}[ \t]*+([],;}}]|$)", re.MULTILINE
)


def looks_like(source: Source) -> bool:
    return bool(_START.search(source.text[:2000]))


def read(source: Source, out: GraphBuilder) -> None:
    text = source.text
    limits.check_counts(arcs=text.count("("))
    for token in _TOKEN.finditer(text):
        vertices, tail, head, stray = token.groups()
        if stray:
            raise InputError(
                f"expected a pair such as (a, b), found {quoted(stray)}",
                source.line_at(token.start()),
            )
        names = [
            name.strip().strip("\"'")
            for name in ([tail, head] if tail else (vertices or "").split(","))
        ]
        for name in filter(None, names):
            out.vertex(name)
        if tail and not all(names):
            raise InputError("a pair lacks a name", source.line_at(token.start()))
        if tail:
            out.arc(*names)
    if text.count("{") > text.count("}") or text.count("[") > text.count("]"):
        raise InputError("a bracket is never closed: is the file cut off?", source.last_line)
