"""Arcs as a homework sheet gives them: `V = {a, b, c}`, `E = {(a, b), (b, c)}`."""

import re

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.typed.misfits import check_names, object_to
from kfvd.formats.typed.names import unquoted

_NAME = r"""\s*+("[^"\n]*+"|'[^'\n]*+'|[^,(){}\n]++)\s*+"""
_PAIR = rf"\({_NAME},{_NAME}(?:,\s*+[-\d.]++\s*+)?\)"  # a weight may follow
_TOKEN = re.compile(
    rf"(?:#|//|%).*|\b\w++\s*+=\s*+\(V,\s*[EA]\)|\b(?:V(?:\(\w\))?|vertices|nodes)\s*[=:]\s*[{{[]([^][{{}}]*+)[]}}]"
    rf"|{_PAIR}|\b\w++(?:\(\w\))?\s*+[=:]|[][{{}},;.\s]|([^\s,;}}]++|\S)"
)
_START = re.compile(
    rf"^[ \t]*+(\w++(\(\w\))? *+[=:]\s*+)?[{{[]?\s*+{_PAIR}[ \t]*+([],;}}]|$)", re.MULTILINE
)
# `size = (800, 600)` is code, where `e1 = (a, b)` names an arc.
_ASSIGNMENT = re.compile(
    r"^[ \t]*+(?!(?i:[aeg]|edges?|arcs?)_?\d*\b)\w++ *+[=:] *+\((?![(V]).*", re.MULTILINE
)


def looks_like(source: Source) -> bool:
    head = source.text[:2000]
    return bool(
        _START.search(head) or re.search(r"^\s*V\s*=\s*\{", head, re.MULTILINE) or _bare(source)
    )


def _bare(source: Source) -> bool:
    """`1 2, 2 3, 3 1`: three pairs or more on one line, and no brackets."""
    return bool(re.fullmatch(r"\s*+\w++ ++\w++(\s*+[,;] *+\w++ ++\w++){2,}+[.;]?\s*+", source.text))


def read(source: Source, out: GraphBuilder) -> None:
    text = re.sub(r"(\w+) +(\w+)", r"(\1,\2)", source.text) if _bare(source) else source.text
    limits.check_counts(arcs=text.count("("))
    if assignment := _ASSIGNMENT.search(text):
        seen = f"{quoted(assignment[0].strip())} looks like code or a setting"
        object_to(source, "pairs", seen, source.line_at(assignment.start()))
    bare: dict[str, int] = {}
    tails, heads = set(), set()
    line, counted = 1, 0
    for token in _TOKEN.finditer(text):
        vertices, tail, head, stray = token.groups()
        letters = stray or ""
        if len(letters) == 2 and all(map(out.declared, letters)):  # `ab` for the arc from a to b
            tail, head = letters[0], letters[1]
        elif stray:
            raise InputError(
                f"expected a pair such as (a, b), found {quoted(stray)}",
                source.line_at(token.start()),
            )
        elif not (tail or vertices):
            continue
        line, counted = line + text.count("\n", counted, token.start()), token.start()
        spelled = [name.strip() for name in ([tail, head] if tail else vertices.split(","))]
        names = [name if name.isalnum() else unquoted(name) for name in spelled]
        for name in filter(None, names):
            out.vertex(name)
            if not name.isalnum() and name in spelled:
                bare.setdefault(name, line)
        if tail and not all(names):
            raise InputError("a pair lacks a name", line)
        if tail:
            out.arc(*names)
            tails.add(names[0])
            heads.add(names[1])
    if text.count("{") > text.count("}") or text.count("[") > text.count("]"):
        raise InputError("a bracket is never closed: is the file cut off?", source.last_line)
    check_names(source, "pairs", bare, tails & heads & bare.keys())
