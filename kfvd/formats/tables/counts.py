"""The numbers of vertices and arcs above a list, as contests and textbooks have them."""

import re
from typing import NamedTuple

from kfvd.core.errors import InputError
from kfvd.formats import limits
from kfvd.formats.intake.source import COMMENTS, Source
from kfvd.formats.tables.rows import FileRow, FileTable


class Counts(NamedTuple):
    skip: int
    vertices: int | None
    notice: str
    certain: bool = False
    last: bool = False  # whether the last row is no arc


def find_counts(source: Source, table: FileTable) -> Counts | None:
    """With `skip` 0 where the first line could be counts, but was taken for an arc."""
    top = [_numbers(row) for row in table.sample[:2]]
    if source.is_zip or len(table.sample) < 2 or not top[0]:
        return None
    even = len({len(row.cells) for row in table.sample[2:]}) == 1
    if top[0] == [1] and even and len(top[1]) == 2 and top[1][1] == len(table.sample) - 2 > 1:
        return Counts(2, top[1][0], "The first two lines were read as 1 graph, and its sizes.")
    skip = 2 if len(top[0]) == len(top[1]) == 1 else 1
    n, *others = [*top[0], *top[1] * (skip - 1)]
    rows, line, last = table.sample[skip:], table.sample[0].line, None
    # Contests put a start vertex, or a question, on a last line of another length.
    if others and 0 < others[0] == len(rows) - 1 and (end := _numbers(rows[-1])):
        unlike = others[0] > 1 and all(len(row.cells) != len(end) for row in rows[:-1])
        last = rows.pop() if unlike or end == [0, 0] else None
    elif not others and rows[1:] and closes(rows[-1], _names(rows[:-1])):
        rows.pop()
    are_arcs = rows and all(len(row.cells) > 1 for row in rows)
    if not are_arcs or (others and not 0 < others[0] <= limits.MAX_ARCS):
        return None
    names = _names(rows)
    fit = len(names) <= n and all(len(v) < 12 and int(v) <= n for v in names if v.isdecimal())
    if not others and fit:
        return Counts(1, n, f"Line {line} was read as the number of vertices, {n:,}.")
    stray = skip == 1 and len(rows) < 3 and not fit and len(names) < n  # so n counts nothing here
    if others and (stray or len(names) > n or (skip == 1 and others[0] > source.text.count("\n"))):
        return None
    arcs = sum(1 for _ in source.lines(COMMENTS)) - skip - bool(last)
    if not others:
        notice = f"Line {line} was read as the number of arcs."
        return Counts(1, None, notice) if arcs == n else None
    counts = f"the numbers of vertices and arcs, {n:,} and {others[0]:,}"
    if skip == 1 and fit and others == [arcs - 1] and arcs > 3:  # a last line may be a question
        return Counts(0, None, f"Line {line} was read as an arc. If it is {counts}, remove it.")
    if others[0] != arcs:
        if skip == 2 and fit and not source.format:
            raise InputError(
                f"these lines give {counts}, but {arcs:,} rows follow: is the file cut off?", line
            )
        return None
    if last and fit:
        notice = f"Line {line} was read as {counts}, and line {last.line} as no part of the graph."
        return Counts(skip, n, notice, last=True)
    if skip == 2:
        return Counts(2, n, f"The first two lines were read as {counts}.", certain=True)
    unlike = len(top[0]) != len(rows[0].cells)
    if unlike or (len(top[0]) == 2 and arcs > 2 and not names.issuperset(table.sample[0].cells)):
        notice = f"Line {line} was read as {counts}, not as an arc."
        return Counts(1, n if fit else None, notice, unlike)
    if len(top[0]) > 2 or arcs < 2:
        return None
    return Counts(0, None, f"Line {line} was read as an arc. If it is {counts}, put # before it.")


def closes(row: FileRow, names: set[str]) -> bool:
    """Whether it is the `0 0` or `-1 -1` that ends a contest's input, and names no vertex."""
    return {*row.cells} in ({"0"}, {"-1"}) and len(row.cells) > 1 and names.isdisjoint(row.cells)


def implied_vertices(n: int, seen: set[str]) -> list[str]:
    """All of 0 … n−1 or of 1 … n, if the arcs name no others."""
    limits.check_counts(vertices=n)
    start = 0 if "0" in seen else 1
    numbered = [str(v) for v in range(start, start + n)]
    return numbered if seen <= set(numbered) else []


def _names(rows: list[FileRow]) -> set[str]:
    return {cell for row in rows for cell in row.cells[:2]}


def _numbers(row: FileRow) -> list[int]:
    whole = len(row.cells) <= 5 and all(re.fullmatch(r"[0-9]{1,9}", cell) for cell in row.cells)
    return list(map(int, row.cells)) if whole else []
