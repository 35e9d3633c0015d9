"""Tables that were laid out for the eye: by psql, MySQL, sqlcmd and their like, or in Markdown."""

import re
from collections.abc import Iterator
from itertools import islice

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats.intake.source import Source
from kfvd.formats.tables.rows import FileRow, FileTable, make_row
from kfvd.formats.typed.marks import without_emphasis

_BARS = str.maketrans(
    dict.fromkeys("│┃║", "|")
    | dict.fromkeys("─━═", "-")
    | dict.fromkeys("┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬╞╡╪╭╮╰╯┏┓┡┩┳╇", "+")
)
_RULE = re.compile(r"(?=.*([-=]{3}|-:?\s*\|\s*:?-))[-=+|: ]+")
_RECORD = re.compile(r"[-+]+\[ RECORD \d+ \][-+]*|\*{3,} \d+\. row \*{3,}")
FOOTER = re.compile(
    r"\((\d{1,9}) [^\W\d]+(?: [^\W\d]+)?\)|(\d{1,9}) rows? (?:in set|selected)\b.*|Empty set\b.*"
)
_LINES_SEARCHED = 200

Lines = list[tuple[int, str]]


def has_records(source: Source) -> bool:
    return any(_RECORD.fullmatch(line) for _, line in islice(_lines(source), _LINES_SEARCHED))


def looks_like(source: Source) -> bool:
    lines = list(islice(_lines(source), _LINES_SEARCHED))
    return has_records(source) or any(_header_at(lines, i) for i in range(len(lines)))


def tables(source: Source) -> list[FileTable]:
    lines = list(_lines(source))
    found = _expanded(lines) if has_records(source) else _ruled(lines)
    return [FileTable.of(iter(rows), headed=True) for rows in found]


def _lines(source: Source) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(source.raw_lines(), 1):
        yield number, (line if line.isascii() else line.translate(_BARS)).rstrip()


def _header_at(lines: Lines, i: int) -> bool:
    """Whether this line names columns, and the next one rules them off."""
    if i + 1 >= len(lines) or not _RULE.fullmatch(rule := lines[i + 1][1]):
        return False
    heading = lines[i][1]
    columns = "|" in heading or (" " in rule.strip() and len(heading.split()) > 1)
    return columns and not _RULE.fullmatch(heading) and not heading.lstrip().startswith("# ")


def _ruled(lines: Lines) -> Iterator[list[FileRow]]:
    i = 0
    while i < len(lines):
        if not _header_at(lines, i):
            i += 1
            continue
        heading, rule = lines[i][1], lines[i + 1][1]
        end = i + 2
        rows = [(lines[i][0], _cells(heading, heading, rule))]
        # Markdown has bars in its rule, where the database clients have crosses.
        markdown = "|" in rule and "+" not in rule
        while end < len(lines) and not FOOTER.fullmatch(lines[end][1].strip()):
            (number, line), end = lines[end], end + 1
            if _RULE.fullmatch(line) or line == heading:
                continue
            if not line or ("|" in heading and "|" not in line):
                if line and not markdown and not rule.startswith("+") and len(line.split()) == 1:
                    raise InputError(
                        f"the row {quoted(line.strip())} has no columns: is the file cut off?",
                        number,
                    )
                if line or markdown or not _goes_on(lines, end, heading):
                    break
                continue
            # MySQL prints a line break within a cell as it is.
            while rule.startswith("+") and not line.endswith("|") and end < len(lines):
                line, end = f"{line} {lines[end][1]}", end + 1
            cells = _cells(line, heading, rule)
            if len(cells) > len(rows[0][1]) or (len(cells) < len(rows[0][1]) and not markdown):
                sizes = f"{count(len(cells), 'cell')} where the header has {len(rows[0][1])}"
                raise InputError(f"the row has {sizes}", number)
            if not markdown and len(rows) > 1 and (joined := _carried_on(rows[-1][1], cells)):
                rows[-1] = rows[-1][0], joined
            else:
                rows.append((number, cells))
        _check_footer(lines[end : end + 2], len(rows) - 1)
        clean = _without_markup if markdown else str
        yield [row for n, cells in rows if (row := make_row(n, list(map(clean, cells))))]
        i = end


def _carried_on(above: list[str], cells: list[str]) -> list[str] | None:
    """The two lines as one row, if psql has marked each cell that goes on in the second."""
    joined = []
    for first, second in zip(above, cells, strict=True):
        if first.endswith(("+", "↵")):
            joined.append(f"{first[:-1].rstrip()} {second.lstrip()}")
        elif first.endswith((".", "…")) and second.startswith(first[-1]):
            joined.append(first[:-1] + second[1:])
        elif second.strip():
            return None
        else:
            joined.append(first)
    return joined


def _goes_on(lines: Lines, i: int, heading: str) -> bool:
    """Whether the rows go on after an empty line, as they do when a copy has doubled the breaks."""
    if i >= len(lines) or _header_at(lines, i) or _header_at(lines, i + 1):
        return False
    line = lines[i][1]
    return "|" in line if "|" in heading else len(line.split()) == len(heading.split())


def _cells(line: str, heading: str, rule: str) -> list[str]:
    if "|" not in heading:
        starts = [found.start() for found in re.finditer(r"[-=]+", rule)]
        if len(words := line.split()) == len(starts):
            return words
        return [line[a:b] for a, b in zip([0, *starts[1:]], [*starts[1:], None], strict=True)]
    # By place where the bars line up, since a query may hold bars of its own.
    bars = [found.start() for found in re.finditer(r"\|", heading)]
    if all(line[bar : bar + 1] == "|" for bar in bars):
        cells = [line[a + 1 : b] for a, b in zip([-1, *bars], [*bars, None], strict=True)]
    else:
        cells = re.split(r"(?<!\\)\|", line)
    boxed = rule.lstrip().startswith(("|", "+")) or (
        heading.lstrip().startswith("|") and heading.endswith("|")
    )
    return cells[1 : -1 if not cells[-1] else None] if boxed and not cells[0].strip() else cells


def _without_markup(cell: str) -> str:
    return without_emphasis(re.sub(r"<br\s*/?>", ", ", cell.strip()).replace("\\|", "|"))


def _expanded(lines: Lines) -> Iterator[list[FileRow]]:
    """One block for each row, with a line for each column."""
    records: list[tuple[int, dict[str, str]]] = []
    place = None  # of the mark between a column's name and its value
    for i, (number, line) in enumerate([*lines, (0, "(0 rows)")]):
        if _RECORD.fullmatch(line):
            records.append((number, {}))
        elif FOOTER.fullmatch(line) and records:
            _check_footer(lines[i : i + 1], len(records))
            names = list(records[0][1])
            for start, record in records:
                if missing := [name for name in names if name not in record]:
                    raise InputError(
                        f"the record has no {quoted(missing[0])}: is the file cut off?", start
                    )
            rows = [(records[0][0], names), *((n, [r[name] for name in names]) for n, r in records)]
            yield [row for n, cells in rows if (row := make_row(n, cells))]
            records, place = [], None
        elif records and (
            found := re.fullmatch(r"(?:\| )?([^|:]*[^|:\s]\s*)[|:](.*?)(?: \|)?", line)
        ):
            place = place or found.end(1)
            name = found[1].strip()
            if found.end(1) == place or re.fullmatch(r"\w+", name):
                records[-1][1].setdefault(name, found[2])


def _check_footer(lines: Lines, rows: int) -> None:
    for number, line in lines:
        if (found := FOOTER.fullmatch(line.strip())) and int(found[1] or found[2] or 0) != rows:
            raise InputError(
                f"{quoted(line.strip())} stands below {count(rows, 'row')}: was all of it copied?",
                number,
            )
