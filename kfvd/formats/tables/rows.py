"""Rows of cells, from text or from a workbook."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

_GLIMPSED_ROWS, _GLIMPSED_COLUMNS = 8, 200
SAMPLE_ROWS = 2000
_SAMPLE_CELLS = 100_000


class FileRow(NamedTuple):
    line: int
    cells: list[str]  # stripped, with no empty cell at the end
    width: int  # with the empty cells at the end

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Glimpse(NamedTuple):
    """The top of a table, for a person to choose its columns by."""

    names: list[str]  # one a column; empty where the header gives none
    rows: list[list[str]]
    ends: tuple[int, int] | None  # the columns of tails and heads, from 0, if they were settled

    @classmethod
    def of(cls, names: list[str], rows: list[FileRow]) -> "Glimpse":
        top = rows[:_GLIMPSED_ROWS]
        columns = range(min(max([len(names), *(len(row.cells) for row in top)]), _GLIMPSED_COLUMNS))
        headings = FileRow(0, names, 0)
        return cls(
            list(map(headings.cell, columns)), [list(map(row.cell, columns)) for row in top], None
        )


@dataclass
class FileTable:
    """The first rows are held for deciding what the table is; the rest is streamed."""

    sample: list[FileRow]
    rest: Iterator[FileRow]
    headed: bool = False  # whether the layout marks the first row as the header
    comments: list[str] = field(default_factory=list)  # above the first row

    @classmethod
    def of(cls, rows: Iterator[FileRow], headed: bool = False) -> "FileTable":
        sample, cells = [], 0
        for row in rows:
            sample.append(row)
            cells += row.width
            if len(sample) >= SAMPLE_ROWS or (cells > _SAMPLE_CELLS and len(sample) > 3):
                break
        return cls(sample, rows, headed)

    def rows(self, skip: int = 0) -> Iterator[FileRow]:
        return chain(self.sample[skip:], self.rest)


def make_row(line: int, cells: list[str]) -> FileRow | None:
    stripped = [cell.strip() for cell in cells]
    while stripped and not stripped[-1]:
        stripped.pop()
    return FileRow(line, stripped, len(cells)) if stripped else None
