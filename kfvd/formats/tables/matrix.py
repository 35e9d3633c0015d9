"""An adjacency matrix, with or without labels. Row u, column v is the arc u → v."""

import math
import re

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.tables.loading import table_of
from kfvd.formats.tables.rows import FileRow, FileTable

_MARKS = {"": 0, "0": 0, "1": 1, "-": 0, ".": 0, "·": 0, "false": 0, "true": 1, "x": 1, "✓": 1}
_ENDLESS = re.compile(r"\+?(inf|infinity|infty|∞|oo)")
_STAND_INS = re.compile(r"-1|9{2,}|10{5,}|1e\+?\d+|2147483647")  # what programs write for infinity
_BRACKETED = re.compile(r"\s*+(?:\w++\s*+=\s*+)?(?:[\w.]++\()?(\[[][\d\s.,;iInNfF∞-]*\])\)?;?\s*+")
_BRACKETS = "[]; "


def looks_like(table: FileTable) -> bool:
    rows = _without_title(table.sample)
    if len(rows) < 2:
        return False
    return _column_labels(rows) is not None or _is_bare_matrix([row.cells for row in rows])


def refuse_two_sided(table: FileTable) -> None:
    """As a textbook's matrix of processes by resources is."""
    rows = _without_title(table.sample)
    if len(rows) < 3 or len(labels := rows[0].cells[-len(rows[1].cells) + 1 :]) < 2:
        return
    side = {row.cells[0].casefold() for row in rows[1:]}
    if (
        all(re.fullmatch(r"[^\W\d]+\d+|[A-Z]", label) for label in labels)
        and side.isdisjoint(map(str.casefold, labels))
        and all(_value(name) is None for name in side)
        and all(len(c) < 2 and _value(c) is not None for row in rows[1:] for c in row.cells[1:])
        and len(rows[1].cells) > 2
    ):
        raise InputError(
            "the matrix's rows and columns name different things, and nothing says which way its "
            "arcs run: write lines such as `P1 holds R1` and `P1 requests R2`",
            rows[0].line,
        )


def bracketed(source: Source) -> FileTable | None:
    """A matrix as JSON, Python, NumPy or MATLAB writes one."""
    found = None if source.is_zip else _BRACKETED.fullmatch(source.text)
    if not found:
        return None
    row_pattern = r"[^][]+" if found[1].count("[") > 1 else r"[^][;\n]+"
    rows = []
    line, seen = source.line_at(found.start(1)), 0
    for row in re.finditer(row_pattern, found[1]):
        line, seen = line + found[1].count("\n", seen, row.start()), row.start()
        if cells := row[0].replace(",", " ").split():
            rows.append(FileRow(line, cells, len(cells)))
            if len(rows) > len(rows[0].cells):  # a list of pairs or triples, then
                return None
    return (
        FileTable(rows, iter(()))
        if len(rows) > 1 and _is_bare_matrix([r.cells for r in rows])
        else None
    )


def read(source: Source, out: GraphBuilder) -> None:
    table = bracketed(source) or table_of(source, out)
    sample = _without_title(table.sample)
    if not sample:
        raise InputError("the matrix has no rows")
    out.report_title(table.sample[: -len(sample)])
    labels = _column_labels(sample) or []
    body = sample[bool(labels) :]
    named_rows = _rows_are_named(labels, body) or _value(body[0].cells[0]) is None
    n = len(labels) or len(body[0].cells) - named_rows
    out.numbered_vertices(n, None)
    for v, label in enumerate(labels, 1):
        out.vertex(v, label)
    # Rows may come in another order than the columns, unless two labels are equal.
    place = {label.casefold(): v for v, label in enumerate(labels, 1)}
    by_label = named_rows and len(place) == n
    seen: set[int] = set()
    absent = _absent([row.cells[named_rows:] for row in body], source)
    for v, (line, cells, width) in enumerate(table.rows(len(table.sample) - len(body)), 1):
        tail = place.get(cells[0].casefold()) if by_label else v
        if tail is None:
            raise InputError(f"no column is labelled {quoted(cells[0])}", line)
        if tail in seen or tail > n:
            raise InputError(f"a row too many for a matrix with {count(n, 'column')}", line)
        if not len(cells) <= n + named_rows <= width:
            raise InputError(
                f"the row has {count(len(cells) - named_rows, 'entry')}, not {n}", line
            )
        seen.add(tail)
        if named_rows and not labels:
            out.vertex(tail, cells[0])
        _read_row(tail, cells[named_rows:], line, absent, out)
    if len(seen) < n:
        sizes = f"{count(n, 'column')} but {count(len(seen), 'row')}"
        raise InputError(f"the matrix has {sizes}: is it cut off?", line)
    other = "other than 0" if not absent else "off the diagonal, unless infinite,"
    out.notices.append(f"Each entry {other} is an arc from its row to its column.")


def _absent(rows: list[list[str]], source: Source) -> float:
    """The entry that means no arc: 0, or in a matrix of distances infinity or its stand-in."""
    others = [cell for i, row in enumerate(rows[:50]) for cell in row[:i] + row[i + 1 :]]
    values = set(map(_value, others))
    if math.inf in values:
        if any(as_number(cell) == 0 for cell in others):
            source.guess(
                "Infinity means no arc here, so a 0 off the diagonal is an arc of length 0."
            )
        return math.inf
    marks = [cell for cell in others if _STAND_INS.fullmatch(cell)]
    if 0 in values or len(set(marks)) != 1 or len(marks) < 2 or source.format:
        return 0
    source.guess(
        f"{quoted(marks[0])} was read as infinity, that is, as no arc. --format matrix keeps it."
    )
    return _value(marks[0]) or 0


def _read_row(tail: int, entries: list[str], line: int, absent: float, out: GraphBuilder) -> None:
    for head, entry in enumerate(entries, 1):
        if entry != "0" or absent:
            value = _value(entry)
            if value is None:
                raise InputError(f"expected a number in the matrix, found {quoted(entry)}", line)
            free = absent and head != tail and as_number(entry) == 0
            if free or value not in (0, absent, math.inf):
                out.arc(tail, head)


def _value(cell: str) -> float | None:
    word = cell.strip(_BRACKETS).lower()
    if _ENDLESS.fullmatch(word):
        return math.inf
    return _MARKS[word] if word in _MARKS else as_number(word)


def _without_title(rows: list[FileRow]) -> list[FileRow]:
    """A title, or the number of vertices, may stand above."""
    if len(rows) < 3:
        return rows
    cells = rows[0].cells
    words = all(_value(cell) is None for cell in cells) and _column_labels(rows) is None
    unlike = not 0 <= rows[1].width - len(cells) <= 1 or _column_labels(rows[1:]) is not None
    return rows[1:] if len(cells) == 1 or (words and unlike) else rows


def _rows_are_named(labels: list[str], body: list[FileRow]) -> bool:
    """Whether the first column repeats the labels, which it may do in any order or letter case."""
    side, known = {row.cells[0].casefold() for row in body}, {label.casefold() for label in labels}
    wide = max(row.width for row in body) > len(labels)
    return wide and 2 * len(side & known) > len(body)


def _column_labels(rows: list[FileRow]) -> list[str] | None:
    top, body = rows[0].cells, rows[1:]
    if not body:
        return None
    if top == ["", "0", "1"] and any(set(row.cells[1:]) - {"0", "1"} for row in body):
        return None  # pairs below pandas's own headings
    # An empty corner settles it, so that a bad entry is reported and not read as a vertex.
    if not top[0] and len(top) > 2 and all(top[1:]) and _rows_are_named(top[1:], body):
        return top[1:]
    if any(_value(cell) is None for row in body[:2] for cell in row.cells[1:]):
        return None
    side = [row.cells[0] for row in body]
    for labels in (top[1:], top):  # with a corner cell, or without
        shuffled = len(labels) > 2 and sorted(side) == sorted(set(labels))
        if len(labels) > 1 and body[0].width > len(labels) and (side == labels or shuffled):
            return labels
    # Labels above only: as many rows as labels, and nothing but numbers below.
    worded = all(as_number(cell) is None and _value(cell) != math.inf for cell in top)
    counting = len(top) > 2 and top in ([str(i + k) for i in range(len(top))] for k in (0, 1))
    square = len(top) == len(body[0].cells) == len(body) and _value(side[0]) is not None
    return (
        top
        if square and (worded or counting) and _is_bare_matrix([row.cells for row in body], 2)
        else None
    )


def _is_bare_matrix(rows: list[list[str]], smallest: int = 3) -> bool:
    if all(_value(row[0]) is None for row in rows) and len({row[0] for row in rows}) == len(rows):
        rows = [row[1:] for row in rows]  # labels at the side only
    n = len(rows[0])
    values = [
        [None if cell.lower() in _MARKS and not cell.isdigit() else _value(cell) for cell in row]
        for row in rows[:50]
    ]
    if n < smallest or None in values[0]:
        return False
    if n <= len(rows) + 1 and len(rows) <= n and any(math.inf in row for row in values):
        return True
    if all(value in (0, 1) for row in values for value in row):
        return n > 3 or len(rows) == n
    if len(rows) == n and all(len(row) == n for row in rows):
        zero_diagonal = all(row[i] == 0 for i, row in enumerate(values))
        return n > 4 or zero_diagonal or sum(row.count(0) for row in values) > n
    # Too wide for an edge list: a cut-off matrix, or one too large to have been sampled whole.
    return (n > 8 and 4 * values[0].count(0) > n) or (n > 40 and len(rows[1]) == n)
