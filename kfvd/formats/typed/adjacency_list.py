"""A vertex and then its out-neighbours: `a: b c`, or the same as a table's row."""

import re
from collections.abc import Iterator
from itertools import islice

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.tables.delimited import COMMENTS
from kfvd.formats.tables.loading import table_of
from kfvd.formats.tables.rows import Row, Table

_HEAD = re.compile(r'("[^"]*"|[^",;|\t]+?)\s*:(?=\s|$)')
_TIGHT_HEAD = re.compile(r"([^\s:,;|]+):(?=[^:]*$)")
_TITLE = re.compile(r'[^\s":]+( [^\s":]+)+:?')
_NO_NEIGHBOURS = {"-", "–", "—", "∅", "(none)", "none", "None", "null", "NULL", "nil"}


def looks_like(source: Source) -> bool:
    lines = [line[:2000] for _, line in islice(source.lines(COMMENTS), 200)]
    if 2 * sum(bool(_HEAD.match(line)) for line in lines) > len(lines):
        return True
    # `a:b,c` has no space to tell it from a name such as `db:1`, so the heads must recur.
    tight = [head for line in lines if (head := _TIGHT_HEAD.match(line))]
    heads = {head[1] for head in tight}
    listed = {name for head in tight for name in re.split(r"[\s,;]+", head.string[head.end() :])}
    return len(heads) == len(lines) and bool(heads & listed)


def table_looks_like(table: Table) -> bool:
    """Ragged rows, each with a first name of its own. Otherwise later columns are not names."""
    rows = [row for row in table.sample if len(row.cells) > 1]
    if len({row.cells[0] for row in rows}) < max(len(rows), 2):
        return False
    names = {cell for row in table.sample for cell in row.cells[:2]}
    later = [cell for row in rows for cell in row.cells[2:]]
    numbers = [as_number(cell) is not None for cell in later]
    if not later or "" in later:
        return False
    if all(as_number(name) is not None for name in names):
        ragged = len({len(row.cells) for row in rows}) > 1
        return ragged and all(cell.isdigit() for cell in later)
    known = sum(cell in names for cell in later)
    if 2 * known > len(later):
        return True
    titled = len(later) == len(rows[0].cells) - 2 and len(later) > 1 and not known
    return not any(numbers) and len({row.width for row in rows}) > 1 and not titled


def read(source: Source, out: GraphBuilder) -> None:
    rows: Iterator[list[str]]
    if source.is_zip or not looks_like(source):
        out.notices.append("Each row was read as a vertex and then its out-neighbours.")
        table = table_of(source, out)
        titles = [row for row in table.sample[:1] if len(row.cells) == 1 and " " in row.cells[0]]
        titles = [t for t in titles if all(t.cells[0] not in row.cells for row in table.sample[1:])]
        out.report_title(titles)
        rows = ([cell for cell in row.cells if cell] for row in table.rows(len(titles)))
    else:
        rows = _rows(source, out)
    heads: dict[str, None] = {}
    for tail, *listed in rows:
        out.vertex(tail)
        heads.update(dict.fromkeys(listed))
        out.arcs_between([tail], listed)
    for head in heads:  # after those that have a line of their own, which sets the order
        out.vertex(head)


def _rows(source: Source, out: GraphBuilder) -> Iterator[list[str]]:
    lines = list(islice(source.lines(COMMENTS), 200))
    listed = " ".join(line for _, line in lines[1:])
    titles = [
        Row(n, [line], 1)
        for n, line in lines[:1]
        if _TITLE.fullmatch(line) and line.rstrip(":") not in listed
    ]
    out.report_title(titles)
    # Once one vertex has a space in its name, spaces no longer separate names anywhere.
    tails = {head[1] for _, line in lines[len(titles) :] if (head := _HEAD.match(line))}
    spaced = any(" " in tail and '"' not in tail for tail in tails)
    for number, line in islice(source.lines(COMMENTS), len(titles), None):
        yield _split(line, number, spaced, tails)


def _split(line: str, number: int, spaced: bool, tails: set[str]) -> list[str]:
    if not (head := _HEAD.match(line) or _TIGHT_HEAD.match(line)):
        raise InputError(f"expected `vertex: out-neighbours`, found {quoted(line)}", number)
    rest = re.sub(r"\s(#|//).*", "", line[head.end() :]).strip().rstrip(";,")
    if rest.count('"') % 2:
        raise InputError("a quotation mark is never closed", number)
    if rest[:1] + rest[-1:] in ("[]", "{}", "()"):
        rest = rest[1:-1]
    separated = spaced or re.search(r"[,;\t]", re.sub(r'"[^"]*"', "", rest))
    names = re.findall(r'\s*("[^"]*"|[^,;\t]+)' if separated else r'"[^"]*"|\S+', rest)
    tail, *heads = (name.strip().strip('"') for name in (head[1], *names))
    if not tail:
        raise InputError("the line names no vertex before its colon", number)
    return [tail] if rest in _NO_NEIGHBOURS and rest not in tails else [tail, *filter(None, heads)]
