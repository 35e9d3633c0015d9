"""Picks the columns of tails and heads, or asks."""

from itertools import combinations
from typing import NamedTuple

from kfvd.core.errors import InputError
from kfvd.core.wording import listed, quoted
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.signs import NoGraph, no_graph
from kfvd.formats.tables import vocabulary
from kfvd.formats.tables.cells import pieces
from kfvd.formats.tables.evidence import WELL_LINKED, check_prose, counts_up, linkage
from kfvd.formats.tables.header import TITLE_ROWS, Header
from kfvd.formats.tables.rows import FileRow, FileTable

Ends = tuple[int, int]
_MOST_COMPARED, _ROWS_COMPARED = 12, 500


class ChosenColumns(NamedTuple):
    ends: Ends
    named: bool  # by the user or by the header's words, so that the rows need not speak for it


def header_naming(table: FileTable, wanted: tuple[str, str]) -> Header | None:
    """The first row with a column that the user has named."""
    names = {name.casefold() for name in wanted if not _is_number(name)}
    for i, row in enumerate(table.sample[:TITLE_ROWS] if names else ()):
        if names <= {cell.casefold() for cell in row.cells}:
            return Header(i + 1, row.cells, [])
    return None


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 7 and int(word) > 0


def choose(
    names: list[str], rows: list[FileRow], named: list[Ends], source: Source
) -> ChosenColumns:
    """`names` are the headings, if any, and `named` the pairs that their words point to."""
    if source.columns:
        return ChosenColumns(_as_asked(source.columns, names, rows), True)
    try:
        if named:
            return ChosenColumns(_by_name(named, names, rows), True)
        return ChosenColumns(_by_content(names, rows, source), False)
    except InputError:
        if not source.format:
            raise
        first = _first_filled(rows)
        return ChosenColumns(named[0] if named else (first, first + 1), True)


def _as_asked(wanted: tuple[str, str], names: list[str], rows: list[FileRow]) -> Ends:
    width, folded = max([len(names), *(row.width for row in rows)]), [n.casefold() for n in names]
    by_number = all(map(_is_number, wanted))

    def column(word: str) -> int:
        if not by_number and word.casefold() in folded:
            return names.index(word) if word in names else folded.index(word.casefold())
        if _is_number(word) and int(word) <= width:
            return int(word) - 1
        headings = f", called {listed([quoted(name) for name in names], 12)}" if names else ""
        raise InputError(f"there is no column {quoted(word)}: the table has 1 to {width}{headings}")

    tail, head = map(column, wanted)
    if tail == head:
        raise InputError("the tail and the head must be two different columns")
    return tail, head


def _by_name(named: list[Ends], names: list[str], rows: list[FileRow]) -> Ends:
    tail, head = named[0]
    # Ids and names of the same vertices give the same graph.
    different = [ends for ends in named[1:] if not _correspond(rows, named[0], ends)]
    if different:
        raise _question([named[0], *different], names)
    return tail, head


def _correspond(rows: list[FileRow], one: Ends, other: Ends) -> bool:
    pairs = {(row.cell(a), row.cell(b)) for row in rows for a, b in zip(one, other, strict=True)}
    return len(pairs) == len({a for a, _ in pairs}) == len({b for _, b in pairs})


def _by_content(names: list[str], rows: list[FileRow], source: Source) -> Ends:
    first, rows = _first_filled(rows), rows[:_ROWS_COMPARED]
    width = min(max([len(names), *(len(row.cells) for row in rows)]), first + _MOST_COMPARED)
    if width - first > 2 and names and vocabulary.is_index(names[first]) and counts_up(rows, first):
        # An `id` that other columns refer to is the tail, not an index.
        first += not names[first] or linkage(_arcs(rows, (first + 1, first + 2))) > 0
    usual = first, first + 1
    waiter = next(
        (m for m in map(vocabulary.meaning, names) if m and m.of_locks and m.role == "tail"), None
    )
    if (
        len(names) > first + 1
        and (waiter or "blocks" in map(str.lower, names))
        and width - first == 2
    ):
        raise _question([usual, (first + 1, first)], names)
    if width - first <= 2:
        return usual
    columns = [
        c
        for c in range(first, width)
        if c in usual or c >= len(names) or not vocabulary.is_measure(names[c])
    ]
    linked = {ends: linkage(_arcs(rows, ends)) for ends in combinations(columns, 2)}
    numbers = {c for c in columns if all(as_number(row.cell(c) or "0") is not None for row in rows)}
    rivals = [
        ends for ends in linked if ends != usual and linked[ends] >= max(WELL_LINKED, linked[usual])
    ]
    if linked[usual] > 0 or (not names and numbers.issuperset(usual)):
        # Weights and times meet numbered vertices by chance.
        rivals = [ends for ends in rivals if ends[1] not in numbers]
        if not names and _is_bare_index(rows, first):
            rivals.append((first + 1, first + 2))
        if rivals and (names or len(rows) > 3):
            raise _question([usual, *rivals], names)
        return usual
    if rivals and not names:
        check_prose(rows)
        rivals = [
            ends
            for ends in rivals
            if len({row.width for row in rows}) == 1 and not numbers.issuperset(ends)
        ]
    if len(rivals) > 1:
        raise _question(rivals, names)
    if rivals and not names:
        source.guess(
            f"With no header, arcs were read {described(rivals[0], names)}. --columns picks others."
        )
    if names and not rivals and len(rows) > 2:
        raise no_graph(
            "no name stands in two columns, so no row leads to another",
            rows[0].line,
            columns=f"{first + 1},{first + 2}",
        )
    return rivals[0] if rivals else usual


def _is_bare_index(rows: list[FileRow], column: int) -> bool:
    """Numbers from 0 or 1 beside two columns that name the same, fewer, vertices."""
    if len(rows) < 4 or rows[0].cell(column) not in ("0", "1") or not counts_up(rows, column):
        return False
    tails, heads = ({row.cell(column + k) for row in rows} for k in (1, 2))
    return len(tails | heads) < len(rows) and len(tails & heads) >= 0.6 * len(tails | heads)


def _first_filled(rows: list[FileRow]) -> int:
    return min((row.cells.index(next(filter(None, row.cells))) for row in rows), default=0)


def _arcs(rows: list[FileRow], ends: Ends) -> list[tuple[str, str]]:
    cells = ((pieces(row.cell(ends[0]))[:20], pieces(row.cell(ends[1]))[:20]) for row in rows)
    return [(u, v) for tails, heads in cells for u in tails for v in heads]


def described(ends: Ends, names: list[str]) -> str:
    tail, head = (
        quoted(names[c]) if c < len(names) and names[c] else f"column {c + 1}" for c in ends
    )
    return f"from {tail} to {head}"


def _question(choices: list[Ends], names: list[str]) -> InputError:
    one, other = (described(ends, names) for ends in choices[:2])
    options = [{"columns": f"{tail + 1},{head + 1}"} for tail, head in choices[:2]]
    return NoGraph(f"the arcs may run {one}, or {other}: say which", None, *options)
