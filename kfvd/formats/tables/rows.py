"""Rows of cells, from text or from a workbook."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

_GLIMPSED_ROWS, _GLIMPSED_COLUMNS = 8, 200
SAMPLE_ROWS = 2000
_SAMPLE_CELLS = 100_000


class Row(NamedTuple):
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
    def of(cls, names: list[str], rows: list[Row]) -> "Glimpse":
        top = rows[:_GLIMPSED_ROWS]
        columns = range(min(max([len(names), *(len(row.cells) for row in top)]), _GLIMPSED_COLUMNS))
        headings = Row(0, names, 0)
        return cls(
            list(map(headings.cell, columns)), [list(map(row.cell, columns)) for row in top], None
        )


@dataclass
class Table:
    """The first rows are held for deciding what the table is; the rest is streamed."""

    sample: list[Row]
    rest: Iterator[Row]
    headed: bool = False  # whether the layout marks the first row as the header
    comments: list[str] = field(default_factory=list)  # above the first row

    @classmethod
    def of(cls, rows: Iterator[Row], headed: bool = False) -> "Table":
        sample, cells = [], 0
        for row in rows:
            sample.append(row)
            cells += row.width
            if len(sample) >= SAMPLE_ROWS or (cells > _SAMPLE_CELLS and len(sample) > 3):
                break
        return cls(sample, rows, headed)

    def rows(self, skip: int = 0) -> Iterator[Row]:
        return chain(self.sample[skip:], self.rest)


def make_row(line: int, cells: list[str]) -> Row | None:
    stripped = [cell.strip() for cell in cells]
    while stripped and not stripped[-1]:
        stripped.pop()
    return Row(line, stripped, len(cells)) if stripped else None
