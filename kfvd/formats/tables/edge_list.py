"""A table with an arc in each row."""

import re
from collections import Counter

from kfvd.core.errors import InputError
from kfvd.core.wording import count, listed, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.tables.header import Header, find_header, named_ends
from kfvd.formats.tables.rows import Row, Table
from kfvd.formats.tables.spreadsheet_text import unguarded
from kfvd.formats.tables.table import COMMENTS, OUR_HEADING, table_of

_WEIGHT_NAMES = re.compile(r"weight|value|count|flow|capacity|score", re.IGNORECASE)


def is_ours(source: Source) -> bool:
    """What kfvd wrote needs no guessing, whatever the names look like."""
    return not source.is_zip and source.text.startswith((OUR_HEADING, "Source,Target\n"))


def read(source: Source, out: GraphBuilder) -> None:
    table = table_of(source, out)
    if is_ours(source) and source.text.startswith(OUR_HEADING):
        header = Header(0, [], 0, 1)
    elif not table.sample:
        raise InputError("the file holds nothing but comments")
    else:
        header = (
            find_header(table) or counts_line(source, table, out) or _without_header(table, out)
        )
    _describe(header, table, out)
    tail, head = header.tail, header.head
    last_end = max(tail, head)
    lowered = [name.lower() for name in header.names]
    kind = lowered.index("type") if "type" in lowered else None
    weight = _weight_column(header)
    used_columns: set[int] = set()
    lone: dict[str, int] = {}
    paired: set[str] = set()
    for row in table.rows(header.skip):
        cells = row.cells
        if cells == header.names:  # files joined end to end repeat their header
            continue
        if len(cells) > last_end and cells[tail] and cells[head]:
            u, v = _name(cells[tail], row), _name(cells[head], row)
            for name in (u, v):
                if name not in paired:
                    paired.add(name)
                    out.vertex(name)
            two_way = kind is not None and _cell(row, kind).lower() in ("undirected", "mutual")
            value = as_number(cells[weight]) if weight is not None and weight < len(cells) else None
            out.arc(u, v, two_way=two_way, weight=value)
        else:
            name = _lone_name(row, header)
            lone.setdefault(name, row.line)
            out.vertex(name)
        if len(cells) > 2:
            _check_width(row, header)
            if not used_columns.issuperset(range(len(cells))):
                used_columns.update(column for column, cell in enumerate(cells) if cell)
    if ignored := sorted(used_columns - {tail, head, kind}):
        names = [quoted(header.names[c]) if c < len(header.names) else str(c + 1) for c in ignored]
        out.notices.append(f"Column{'s' * (len(names) > 1)} {listed(names)} ignored.")
    out.report_lone({name: line for name, line in lone.items() if name not in paired})


def counts_line(source: Source, table: Table, out: GraphBuilder) -> Header | None:
    """A first line `n m`, as contests and textbooks have it. It can be an arc just as well."""
    (line, cells, _), *rows = table.sample
    if source.is_zip or len(cells) != 2 or not all(re.fullmatch(r"[0-9]{1,9}", c) for c in cells):
        return None
    n, m = map(int, cells)
    names = {cell for row in rows for cell in row.cells[:2]}
    if len(names) > n or not 1 < m <= source.text.count("\n"):
        return None
    if m != sum(1 for _ in source.lines(COMMENTS)) - 1:
        return None
    counts = f"the numbers of vertices and arcs, {n:,} and {m:,}"
    if m > 2 and (not names.issuperset(cells) or len(rows[0].cells) > 2):
        out.notices.append(f"Line {line} was read as {counts}, not as an arc.")
        return Header(1, [], 0, 1, recognised=False)
    out.notices.append(f"Line {line} was read as an arc. If it is {counts}, put # before it.")
    return None


def _without_header(table: Table, out: GraphBuilder) -> Header:
    rows = table.sample
    skip = 0
    while _is_title(rows[skip:]) and skip < 3:
        skip += 1
    first = min((row.cells.index(next(filter(None, row.cells))) for row in rows[skip:]), default=0)
    commented = table.last_comment.replace(",", " ").split()
    if len(commented) == 2 and named_ends(commented) == (1, 0):
        out.notices.append("The comment above the rows puts the target first, and was followed.")
        return Header(skip, [], first + 1, first)
    if len(rows) - skip > 2 and len(rows[skip].cells) > 1 and _stands_apart(rows[skip:]):
        out.notices.append(
            f"Line {rows[skip].line} was read as an arc, though its names occur nowhere else. "
            "If it is a header, call the columns source and target."
        )
    return Header(skip, [], first, first + 1)


def _stands_apart(rows: list[Row]) -> bool:
    """Whether the first row is words that the other rows never use."""
    words = [cell for cell in rows[0].cells[:2] if cell]
    others = {cell for row in rows[1:] for cell in row.cells}
    return not others.intersection(words) and any(sum(map(str.isalpha, w)) > 1 for w in words)


def _is_title(rows: list[Row]) -> bool:
    if len(rows) < 3 or not _stands_apart(rows):
        return False
    cells = rows[0].cells
    usual, times = Counter(len(row.cells) for row in rows[1:]).most_common(1)[0]
    if usual < 2 or times < len(rows) - 3:
        return False
    wordy = len(cells) > usual and as_number(cells[-1]) is None
    return wordy or (len(cells) == 1 and (" " in cells[0] or cells[0].endswith(":")))


def _describe(header: Header, table: Table, out: GraphBuilder) -> None:
    if header.names or header.recognised:  # else the first line held counts
        out.report_title(table.sample[: header.skip - bool(header.names)])
    ends = [header.names[column] for column in (header.tail, header.head) if header.names]
    if ends and [end.lower() for end in ends] not in (["source", "target"], ["from", "to"]):
        line = table.sample[header.skip - 1].line
        out.notices.append(
            f"Line {line} is the header: arcs run from {quoted(ends[0])} to {quoted(ends[1])}."
        )


def _weight_column(header: Header) -> int | None:
    others = [c for c in range(len(header.names)) if c not in (header.tail, header.head)]
    named = [column for column in others if _WEIGHT_NAMES.search(header.names[column])]
    after = max(header.tail, header.head) + 1
    return named[0] if named else after if not header.names or others == [after] else None


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _name(cell: str, row: Row) -> str:
    if "\n" in cell:
        raise InputError("a name runs over several lines: is a quotation mark missing?", row.line)
    return unguarded(cell)


def _lone_name(row: Row, header: Header) -> str:
    if header.names and row.width <= max(header.tail, header.head):
        raise InputError(
            f"the row {quoted(' '.join(row.cells))} has {count(row.width, 'cell')} where the "
            f"header has {len(header.names)}: is the file cut off?",
            row.line,
        )
    name = _cell(row, header.tail) or _cell(row, header.head)
    if not name:
        raise InputError("the row names neither end of an arc", row.line)
    return _name(name, row)


def _check_width(row: Row, header: Header) -> None:
    """A row wider than its header has shifted cells, so its arc cannot be trusted."""
    if header.names and len(row.cells) > len(header.names):
        extra = row.cells[len(header.names) :]
        if any(as_number(cell) is None for cell in extra):
            raise InputError(
                f"the row has {len(row.cells)} cells where the header has {len(header.names)}; "
                "put names that hold spaces or separators in double quotes",
                row.line,
            )
