"""A vertex and then its out-neighbours: `a: b c`.

Parsed here because networkx keeps the colons and commas as parts of the names.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from sys import intern

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.tables.delimited import COMMENTS
from kfvd.formats.tables.rows import FileRow
from kfvd.formats.typed.look_alikes import check_adjacency
from kfvd.formats.typed.names import AND_MODEL, CODE_NAME, NOBODY, QUOTED, unquoted

_HEAD = re.compile(r'("[^"]*"|[^",;|\t]+?)\s*:(?=\s|$)')
_TIGHT_HEAD = re.compile(r"([^\s:,;|]+):(?=[^:]*$)")
_TITLE = re.compile(r'[^\s":]+( [^\s":]+)+:?')
_PLAIN_ROW = re.compile(r"\w+:(?! (?i:no|nil|null))( \w+)+")
_BULLET = re.compile(r"([-*•]|\d+[.)])\s+(?=[^\s:])")


def looks_like(source: Source) -> bool:
    """By the shape of the lines. `read` then refuses settings, headers and logs of that shape."""
    lines = [line[:2000] for _, line in islice(source.lines(COMMENTS), 200)]
    if 2 * sum(bool(_HEAD.match(line)) for line in lines) > len(lines):
        return True
    # `a:b,c` has no space to tell it from a name such as `db:1`, so the heads must recur.
    tight = [head for line in lines if (head := _TIGHT_HEAD.match(line))]
    heads = {head[1] for head in tight}
    listed = {name for head in tight for name in re.split(r"[\s,;]+", head.string[head.end() :])}
    return len(heads) == len(lines) and bool(heads & listed)


def read(source: Source, out: GraphBuilder) -> None:
    lines: dict[str, int] = {}  # each name's first
    heads_of: dict[str, set[str]] = defaultdict(set)
    for number, cells, _ in _rows(source, out):
        tail, *listed = map(intern, cells)
        for name in (tail, *listed):
            lines.setdefault(name, number)
        out.vertex(tail)
        out.arcs_between([tail], listed)
        heads_of[tail].update(listed)
    for name in lines:  # after those that have a line of their own, which sets the order
        out.vertex(name)
    check_adjacency(source, lines, heads_of)


def _rows(source: Source, out: GraphBuilder) -> Iterator[FileRow]:
    lines = [(n, _unbulleted(line)) for n, line in islice(source.lines(COMMENTS), 200)]
    listed = " ".join(line for _, line in lines[1:])
    titles = [
        FileRow(n, [line], 1)
        for n, line in lines[:1]
        if _TITLE.fullmatch(line) and line.rstrip(":") not in listed
    ]
    out.report_title(titles)
    # Once one vertex has a space in its name, spaces no longer separate names anywhere.
    tails = {head[1] for _, line in lines[len(titles) :] if (head := _HEAD.match(line))}
    spaced = any(" " in tail and unquoted(tail) == tail for tail in tails)
    for number, line in islice(source.lines(COMMENTS), len(titles), None):
        if not spaced and _PLAIN_ROW.fullmatch(line):
            cells = line.replace(":", "").split()
        else:
            cells = _split(_unbulleted(line), number, spaced, tails)
        if " or " in line or " and " in line:
            cells[1:] = _without_conjunctions(source, cells[1:], tails)
        yield FileRow(number, cells, len(cells))


def _unbulleted(line: str) -> str:
    return line[bullet.end() :] if (bullet := _BULLET.match(line)) else line


def _split(line: str, number: int, spaced: bool, tails: set[str]) -> list[str]:
    if not (head := _HEAD.match(line) or _TIGHT_HEAD.match(line)):
        raise InputError(f"expected `vertex: out-neighbours`, found {quoted(line)}", number)
    rest = re.sub(r"\s(#|//).*", "", line[head.end() :]).strip().rstrip(";,")
    if rest.count('"') % 2:
        raise InputError("a quotation mark is never closed", number)
    if rest[:1] + rest[-1:] in ("[]", "{}", "()"):
        rest = rest[1:-1]
    separated = spaced or re.search(r"[,;\t]", re.sub(QUOTED, "", rest))
    names = re.findall(rf"\s*+({QUOTED}|[^,;\t]+)" if separated else rf"{QUOTED}|\S+", rest)
    tail, *heads = (n if n.isalnum() else unquoted(n.strip()) for n in (head[1], *names))
    if not tail:
        raise InputError("the line names no vertex before its colon", number)
    if heads and heads[-1].endswith(".") and heads[-1] not in tails:
        stem = heads[-1][:-1]  # before a full stop
        heads[-1] = stem if stem in tails or CODE_NAME.fullmatch(stem) else heads[-1]
    nobody = NOBODY.fullmatch(rest.removesuffix(".")) and rest not in tails
    return [tail] if nobody else [tail, *filter(None, heads)]


def _without_conjunctions(source: Source, heads: list[str], tails: set[str]) -> list[str]:
    names = []
    for head in heads:
        parts = [] if head in ("or", "and") else re.split(r"(?:^| )(?:or|and) ", head)
        parts = list(filter(None, parts))
        if head in tails or not all(p in tails or CODE_NAME.fullmatch(p) for p in parts):
            parts = [head]
        elif "and" in head.split():
            source.guess(AND_MODEL)
        names += parts
    return names
