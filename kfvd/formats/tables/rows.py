"""Rows of cells, from text or from a workbook."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

_SAMPLE_ROWS = 2000
_SAMPLE_CELLS = 100_000


class Row(NamedTuple):
    line: int
    cells: list[str]  # stripped, with no empty cell at the end
    width: int  # with the empty cells at the end


class Glimpse(NamedTuple):
    """The top of a table, for a person to choose its columns by."""

    names: list[str]  # one a column; empty where the header gives none
    rows: list[list[str]]
    ends: tuple[int, int] | None  # the columns of tails and heads, from 0, if they were settled


@dataclass
class Table:
    """The first rows are held for deciding what the table is; the rest is streamed."""

    sample: list[Row]
    rest: Iterator[Row]
    last_comment: str = ""  # before the first row: SNAP names its columns there

    @classmethod
    def of(cls, rows: Iterator[Row]) -> "Table":
        sample, cells = [], 0
        for row in rows:
            sample.append(row)
            cells += row.width
            if len(sample) >= _SAMPLE_ROWS or (cells > _SAMPLE_CELLS and len(sample) > 3):
                break
        return cls(sample, rows)

    def rows(self, skip: int = 0) -> Iterator[Row]:
        return chain(self.sample[skip:], self.rest)


def make_row(line: int, cells: list[str]) -> Row | None:
    stripped = [cell.strip() for cell in cells]
    while stripped and not stripped[-1]:
        stripped.pop()
    return Row(line, stripped, len(cells)) if stripped else None
