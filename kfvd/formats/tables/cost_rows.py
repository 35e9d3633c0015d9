"""A table with a vertex and its cost in each row."""

import json
import math
import re
from collections.abc import Container
from contextlib import suppress
from unicodedata import normalize

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.tables.loading import table_of, table_of_records
from kfvd.formats.tables.rows import FileRow, FileTable
from kfvd.formats.tables.spreadsheet_text import unguarded

_HEADING = re.compile(r"\b(costs?|weights?|prices?|penalty)\b", re.IGNORECASE)
_NO_HEADING = re.compile(r"[-+]?(inf(inity)?|nan|∞)|.*\d.*", re.IGNORECASE)
# Digits in threes, with one mark between them and perhaps another before the decimals.
_GROUPED = re.compile(
    r"[1-9]\d{0,2}(?P<between>[,.'\s])\d{3}((?P=between)\d{3})*((?!(?P=between))[,.]\d*)?"
)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[,.]\d{3}")
_TITLE_ROWS = 5


def read(source: Source, vertices: Container[str]) -> dict[str, float]:
    if not source.is_zip and not source.text.strip():
        raise InputError("the file is empty")
    out = GraphBuilder()
    table = _records(source) or table_of(source, out)
    skip, columns = _header(table, vertices, source)
    costs: dict[str, float] = {}
    lines: dict[str, int] = {}
    cells = [row.cell(columns[1] if columns else -1) for row in table.sample[skip:]]
    decimal = {mark for cell in cells for mark in _decimal_mark(cell)}
    for row in table.rows(skip):
        name, cell = map(row.cell, columns) if columns else _pair(row, vertices)
        v, cost = _vertex(name, vertices), _cost(cell, decimal, name, row.line)
        if v is None:
            raise InputError(f"the graph has no vertex {quoted(name)}", row.line)
        if costs.setdefault(v, cost) != cost:
            raise InputError(
                f"{quoted(v)} costs {cell} here, but {costs[v]} on line {lines[v]}", row.line
            )
        lines.setdefault(v, row.line)
    source.notices += out.notices
    return costs


def _records(source: Source) -> FileTable | None:
    """JSON: records in a list or one a line, or one object from names to costs."""
    if source.is_zip or source.text.lstrip()[0] not in "[{":
        return None
    for text in (source.text, f"[{','.join(line for _, line in source.lines())}]"):
        with suppress(ValueError, RecursionError):
            data = json.loads(text, object_pairs_hook=tuple)  # which keeps a repeated name
            if isinstance(data, tuple):
                return table_of_records([{"vertex": v, "cost": cost} for v, cost in data])
            if all(isinstance(record, tuple) for record in data):
                return table_of_records(list(map(dict, data)))
    return None


def _header(
    table: FileTable, vertices: Container[str], source: Source
) -> tuple[int, tuple[int, int] | None]:
    """How many rows stand above the costs, and the columns of vertices and costs if it says."""
    rows = table.sample
    for skip, row in enumerate(rows[:_TITLE_ROWS], 1):
        if any(as_number(cell) is not None for cell in row.cells):
            break
        named = [c for c, cell in enumerate(row.cells) if _HEADING.search(cell.replace("_", " "))]
        if len(row.cells) < 2 or (not named and len(row.cells) > 2):
            continue
        if len(named) > 1:
            raise InputError("several columns could hold the costs: keep one", row.line)
        if not named:
            if not table.headed and (
                row.cells[0] in vertices or _NO_HEADING.fullmatch(row.cells[1])
            ):
                break
            source.notices.append(f"Line {row.line} of the costs was read as a header.")
        cost = named[0] if named else 1
        others = [c for c, cell in enumerate(row.cells) if c != cost and cell] or [int(not cost)]
        known = {
            c: sum(_vertex(below.cell(c), vertices) is not None for below in rows[skip:])
            for c in others
        }
        vertex = max(others, key=known.__getitem__)
        if sum(found == known[vertex] > 0 for found in known.values()) > 1:
            raise InputError("several columns could hold the vertices: keep one", row.line)
        for below in rows[skip:]:
            if len(below.cells) > row.width:
                sizes = f"{count(len(below.cells), 'cell')} where the header has {row.width}"
                raise InputError(f"the row has {sizes}", below.line)
        return skip, (vertex, cost)
    return 0, None


def _pair(row: FileRow, vertices: Container[str]) -> tuple[str, str]:
    """Also as typed: `a: 3`, `a = 3`, or a name of several words."""
    *words, cell = row.cells if len(row.cells) > 1 else [*row.cells, ""]
    for name in (" ".join(words), " ".join(words).rstrip(":= ")):
        if name in vertices or (len(words) == 1 and name[-1:] not in ":="):
            return name, cell
    if len(words) > 1 and words[-1] not in ":=":
        found = count(len(row.cells), "cell")
        raise InputError(f"expected a vertex and its cost, found {found}", row.line)
    return name, cell


def _vertex(name: str, vertices: Container[str]) -> str | None:
    """A spreadsheet may have written 7 as 7.0, or guarded a name."""
    spellings: tuple[str, ...] = name, unguarded(name), re.sub(r"^(\d+)\.0+$", r"\1", name)
    spellings += normalize("NFC", name), normalize("NFD", name)
    return next((v for v in spellings if v in vertices), None)


def _decimal_mark(cell: str) -> str:
    """The point or the comma, if this number shows which it is."""
    marks = re.findall(r"[,.]", cell)
    return (
        marks[-1]
        if marks and marks.count(marks[-1]) == 1 and not _EITHER_WAY.fullmatch(cell)
        else ""
    )


def _cost(cell: str, decimal: set[str], name: str, line: int) -> float:
    """`decimal` has the marks that other costs use before their decimals."""
    if grouped := _GROUPED.fullmatch(cell):
        mark = grouped["between"]
        if not _EITHER_WAY.fullmatch(cell) or (len(decimal) == 1 and mark not in decimal):
            cell = cell.replace(mark, "")
        elif len(decimal) > 1 or (mark == "," and not decimal):
            whole = cell.replace(mark, "")
            raise InputError(
                f"{quoted(cell)} could be {whole} or {int(whole) / 1000}: write one", line
            )
    cost = as_number(cell)
    if cost is None or not 0 < cost < math.inf:
        found = quoted(cell) if cell else "nothing"
        raise InputError(
            f"the cost of {quoted(name)} must be a positive finite number, but is {found}", line
        )
    return int(cell) if cell.isdigit() and len(cell) < 400 else cost
