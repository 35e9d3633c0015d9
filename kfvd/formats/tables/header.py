"""Finds the row that names a table's columns."""

import re
from typing import NamedTuple

from kfvd.formats.intake.source import as_number
from kfvd.formats.tables.evidence import counts_up, shape_of, stands_apart
from kfvd.formats.tables.rows import FileRow, FileTable
from kfvd.formats.tables.vocabulary import meaning, named_ends

TITLE_ROWS = 12
# Common as vertex names too, so these count only in the first row.
_WEAK_PAIRS = {("u", "v"), ("i", "j"), ("process", "resource"), ("resource", "process")}
_FLAGS = ({"t", "f"}, {"true", "false"}, {"yes", "no"})
_NUMBERED = re.compile(r"([^\W\d_]+?)[ _.]?(1|a) \1[ _.]?(2|b)")


class Header(NamedTuple):
    skip: int  # rows up to and including the header
    names: list[str]
    ends: list[tuple[int, int]]  # the pairs of columns that its words point to


def find_header(table: FileTable) -> Header | None:
    rows = table.sample
    if rows and [cell.lower() for cell in rows[0].cells] == ["source", "target"]:
        return Header(1, rows[0].cells, [(0, 1)])
    for i, row in enumerate(rows[: 1 if table.headed else TITLE_ROWS]):
        below = rows[i + 1 : i + 30]
        # A column of yes and no, such as `waiting`, holds no vertices.
        names = [cell * (not _is_flag(c, below)) for c, cell in enumerate(row.cells[:200])]
        ends = named_ends(names)
        if ends and _spans(row, below) and not _are_vertices(row, ends[0], rows):
            return Header(i + 1, row.cells, ends)
    for i, row in enumerate(rows[:TITLE_ROWS]):
        first = next(column for column, cell in enumerate(row.cells) if cell)
        if len(row.cells) - first < 2:
            continue  # a title, perhaps
        below = rows[i + 1 :]
        # The corner above pandas's and R's index.
        corners = (column for column in range(min(row.width, 20)) if not row.cell(column))
        indexes = (column for column in corners if column == 0 or stands_apart([row, *below]))
        if first < 2 and below and any(counts_up(below, column) for column in indexes):
            return Header(i + 1, row.cells, [])
        apart = not _are_vertices(row, (first, first + 1), rows)
        if apart and _names_a_pair(row, first, below):
            return Header(i + 1, row.cells, [(first, first + 1)])
        if apart and (table.headed or _heads_the_columns(row, first, below)):
            return Header(i + 1, row.cells, [])
        break
    return None


def _is_flag(column: int, rows: list[FileRow]) -> bool:
    values = {cell.lower() if (cell := row.cell(column))[1:] else cell for row in rows}
    return bool(values) and any(values <= pair for pair in _FLAGS) and len(rows[0].cells) > 2


def _spans(header: FileRow, below: list[FileRow]) -> bool:
    """Whether the rows have its columns, as they do not below a sentence with `from` and `to`."""
    fitting = sum(
        abs(row.width - header.width) <= header.width // 8 or row.width == len(header.cells)
        for row in below
    )
    return len(header.cells) <= 4 or (
        2 * fitting >= len(below) and bool(below or header.width < 40)
    )


def _names_a_pair(row: FileRow, first: int, below: list[FileRow]) -> bool:
    """As `u,v` and `gene1,gene2` do, unless the vertices are numbered in the same way."""
    pair = tuple(cell.lower() for cell in row.cells[first : first + 2])
    if not below or not (numbered := _NUMBERED.fullmatch(" ".join(pair))):
        return bool(below) and pair in _WEAK_PAIRS
    shapes = {shape_of(cell) for other in below for cell in other.cells[first : first + 2]}
    alike = shape_of(row.cells[first]) in shapes or len(numbered[1]) < 2 < len(pair[0])
    alike = alike or all(
        re.fullmatch("[A-Z]0", shape) for shape in {*shapes, shape_of(row.cells[first])}
    )
    return numbered[1] in ("node", "vertex", "id") or not alike


def _heads_the_columns(row: FileRow, first: int, below: list[FileRow]) -> bool:
    pair = row.cells[first : first + 2]
    names = {cell for other in below for cell in other.cells[first : first + 2]}
    if len(below) < 2 or any(as_number(cell) is not None for cell in row.cells):
        return False
    if any(
        all(as_number(other.cell(column)) is not None for other in below)
        for column in range(first, len(row.cells))
    ):
        return True
    if len(below) < 3 or not stands_apart([row, *below]) or row.width != below[0].width:
        return False
    if re.search(r"\d", pair[0]) and shape_of(pair[0]) in map(shape_of, names):
        return False
    numbered_names = all(re.search(r"\d", name) for name in names if name)
    return any(map(meaning, row.cells)) or (numbered_names and not re.search(r"\d", "".join(pair)))


def _are_vertices(row: FileRow, ends: tuple[int, int], rows: list[FileRow]) -> bool:
    """Whether the would-be column names recur as vertices, as in `source a`, `a sink`."""
    names = {row.cells[column] for column in ends}
    # Rows above it are titles, unless they are as wide as it is, or it has none below.
    others = (r for r in rows if r.line > row.line or r.width == row.width or row is rows[-1])
    return any(
        names.intersection(other.cells[min(ends) : max(ends) + 1] + other.cells[row.width :])
        for other in others
        if other.cells != row.cells
    )
