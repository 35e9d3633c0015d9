"""Finds an edge list's header row, and which columns hold the two ends of an arc."""

import re
from typing import NamedTuple

from kfvd.formats.intake.source import as_number
from kfvd.formats.tables.rows import Row, Table

_TAIL_WORDS = re.compile(
    "source|src|from|origin|orig|start|tail|sender|waiter|waiting|blocked|caller|parent|"
    "process|predecessor|follower|citing|regulator|quelle|von|origen|desde"
)
_HEAD_WORDS = re.compile(
    "target|tgt|trg|dst|dest|destination|to|end|head|sink|receiver|recipient|holder|holding|"
    "waits|blocking|blocker|callee|child|successor|followee|cited|ziel|nach|destino|cible"
)
_FILLER_WORDS = {"node", "vertex", "id", "nid", "n", "name", "label", "pid"}
# Common as vertex names too, so these count only in the first row.
_WEAK_PAIRS = {("u", "v"), ("i", "j")}
_NUMBERED = re.compile(r"(node|vertex|id)[ _]?(1|a) (\1)[ _]?(2|b)")
_TITLE_ROWS = 12


class Header(NamedTuple):
    skip: int  # rows up to and including the header
    names: list[str]
    tail: int
    head: int
    recognised: bool = True


def find_header(table: Table) -> Header | None:
    rows = table.sample
    if rows and [cell.lower() for cell in rows[0].cells] == ["source", "target"]:
        return Header(1, rows[0].cells, 0, 1)
    for i, row in enumerate(rows[:_TITLE_ROWS]):
        if (ends := named_ends(row.cells)) and not _are_vertices(row, ends, rows):
            return Header(i + 1, row.cells, *ends)
    for i, row in enumerate(rows[:_TITLE_ROWS]):
        first = next(column for column, cell in enumerate(row.cells) if cell)
        if len(row.cells) - first < 2:
            continue  # a title, perhaps
        ends = first, first + 1
        if _heads_the_columns(row, first, rows[i + 1 :]) and not _are_vertices(row, ends, rows):
            return Header(i + 1, row.cells, *ends, recognised=False)
        break
    return None


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    tail, head = _best_column(cells, _TAIL_WORDS), _best_column(cells, _HEAD_WORDS)
    return None if tail is None or head is None or tail == head else (tail, head)


def _best_column(cells: list[str], wanted: re.Pattern[str]) -> int | None:
    """`Source` beats `source_id`, which beats `source_port`; `start` loses to all of them."""
    ranked = []
    for column, cell in enumerate(cells[:200]):
        words = re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell[:80]).lower())
        if hits := set(filter(wanted.fullmatch, words)):
            others = [word for word in words if word not in hits]
            foreign = sum(word not in _FILLER_WORDS for word in others)
            vague = hits <= {"start", "end", "process"}
            if hits == {"process"} and others:  # `holding process` is not the waiting end
                continue
            ranked.append((vague, foreign, not hits & {"source", "target"}, len(others), column))
    return min(ranked)[-1] if ranked else None


def _heads_the_columns(row: Row, first: int, below: list[Row]) -> bool:
    pair = tuple(cell.lower() for cell in row.cells[first : first + 2])
    if below and (pair in _WEAK_PAIRS or _NUMBERED.fullmatch(" ".join(pair))):
        return True
    if len(below) < 2 or any(as_number(cell) is not None for cell in row.cells):
        return False
    return any(
        all(
            column < len(other.cells) and as_number(other.cells[column]) is not None
            for other in below
        )
        for column in range(first, len(row.cells))
    )


def _are_vertices(row: Row, ends: tuple[int, int], rows: list[Row]) -> bool:
    """Whether the would-be column names recur as vertices, as in `source a`, `a sink`."""
    names = {row.cells[column] for column in ends}
    return any(
        other.cells != row.cells and names.intersection(other.cells[min(ends) : max(ends) + 1])
        for other in rows
        if other.line > row.line or len(other.cells) == len(row.cells) == 2
    )
