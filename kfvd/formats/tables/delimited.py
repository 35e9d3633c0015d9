"""Splits delimited text into rows of cells, finding the delimiter from the content."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, takewhile

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import COMMENTS, Source
from kfvd.formats.tables import SEPARATORS
from kfvd.formats.tables.evidence import counts_up, linkage
from kfvd.formats.tables.printed import FOOTER
from kfvd.formats.tables.rows import FileRow, FileTable, make_row

_DELIMITERS = "\t;|,"
_ALIGNED = "  "
_LIST = r"(?<![^\s,;|])(?:\{[^{}]*\}|\[[^][]*\])(?![^\s,;|])"
_QUOTED = re.compile(rf'"[^"]*"|{_LIST}')
_TRAILING_COMMENT = re.compile(r'\s+(#|//)\s[^"]*$')
# Ruled lines and row counts, as psql, MySQL and Markdown print them.
_DECORATION = re.compile(rf"(?=.*(---|===))[-=+|:,; \t]+|{FOOTER.pattern}|sep=.")
OUR_HEADING = "# kfvd edge list: source target\n"


def is_ours(source: Source) -> bool:
    """What kfvd wrote needs no guessing, whatever the names look like."""
    return source.text.startswith(OUR_HEADING)


def table(source: Source, out: GraphBuilder) -> FileTable:
    lines = [line for _, line in islice(source.lines(COMMENTS), 200)]
    delimiter = " " if is_ours(source) else source.separator or _find_delimiter(lines, source)
    found = FileTable.of(_rows(source, delimiter, out.notices))
    if delimiter.isspace() and _has_row_numbers(source, found.sample):
        line, cells, width = found.sample[0]
        found.sample[0] = FileRow(line, ["", *cells], width + 1)
    above = takewhile(lambda line: line.startswith(COMMENTS), (line for _, line in source.lines()))
    found.comments = [line.lstrip("#%/") for line in islice(above, 1000)]
    return found


def _has_row_numbers(source: Source, rows: list[FileRow]) -> bool:
    """Under no heading, as R and pandas print them: indented, or else with the names in quotes."""
    if (
        len(rows) < 2
        or {row.width for row in rows[1:]} != {rows[0].width + 1}
        or not counts_up(rows[1:], 0)
    ):
        return False
    top, below = (
        line.rstrip() for line in islice(source.raw_lines(), rows[0].line - 1, rows[0].line + 1)
    )
    shifted = (
        [(row.cell(0), row.cell(1)) for row in rows[1:]],
        [(row.cell(1), row.cell(2)) for row in rows[1:]],
    )
    return (
        len(top) == len(below) > len(top.lstrip())
        or top[0] == '"' == below[:1]
        or (not top[0].isdigit() and linkage(shifted[0]) == 0 < linkage(shifted[1]))
    )


def _find_delimiter(lines: list[str], source: Source) -> str:
    if lines and re.fullmatch(r"sep=[,;|]", lines[0]):  # Excel's own hint
        return lines[0][-1]
    bare = [
        _QUOTED.sub("q", _without_comment(line[:5000]))
        for line in lines
        if not _DECORATION.fullmatch(line)
    ]
    bare = [line for line in bare if re.search(r"[\s,;|]", line)]

    def merit(delimiter: str) -> tuple[int, int, bool, int]:
        counts = [line.count(delimiter) for line in bare if delimiter in line]
        steady = max(Counter(counts).values(), default=0)
        # A comma that is followed by a space is more often part of a name.
        tight = sum(len(re.findall(re.escape(delimiter) + r"(?!\s)", line)) for line in bare)
        return len(counts), steady, delimiter == "\t", tight

    found = [d for d in _DELIMITERS if bare and 2 * merit(d)[0] >= len(bare)]
    if "\t" in found and _tabs_are_padding(bare):
        found.remove("\t")
    if "," in found and all(re.fullmatch(r"([^\s,]+ +){2,}(-?\d+(,\d+)? *)+", b) for b in bare):
        found.remove(",")  # decimal commas in the weights
    if not found:
        columns = {len(re.split(r"\s{2,}|\t", line)) for line in bare}
        words = {len(line.split()) for line in bare}
        return _ALIGNED if len(columns) == 1 and min(columns) > 1 and len(words) > 1 else " "
    best = max(found, key=merit)
    for other in found:
        if other != best and merit(other)[0] >= merit(best)[0]:
            source.guess(f"Columns were split at {SEPARATORS[best]}, not at {SEPARATORS[other]}.")
    return best


def _tabs_are_padding(lines: list[str]) -> bool:
    beside_delimiter = all(re.search(r"[,;|]\t|\t[,;|]", line) for line in lines if "\t" in line)
    # Typed by hand, with a tab on some lines and a space on others.
    cells = {cell.strip() for line in lines if "\t" in line for cell in line.split("\t")}
    spaced = any(cells.intersection(line.split()) for line in lines if "\t" not in line)
    return beside_delimiter or (spaced and not any(" " in cell for cell in cells))


def _without_comment(line: str) -> str:
    return _TRAILING_COMMENT.sub("", line) if "#" in line or "//" in line else line


def _rows(source: Source, delimiter: str, notices: list[str]) -> Iterator[FileRow]:
    spaced = delimiter in (" ", _ALIGNED)
    start = 0  # the line on which the record being read began; 0 between records
    like_rows: list[tuple[int, str]] = []
    shortened: list[tuple[int, str]] = []

    def feed() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate(source.raw_lines(), 1):
            if not start:
                stripped = line.strip()
                if not stripped or (
                    (stripped[0] in "-=+|:(s" or " row" in stripped)
                    and _DECORATION.fullmatch(stripped)
                ):
                    continue
                if stripped.startswith(COMMENTS):
                    if _could_be_row(stripped, delimiter):
                        like_rows.append((number, stripped))
                    continue
                start = number
                if (kept := _without_comment(stripped)) != stripped:
                    shortened.append((number, stripped[len(kept) :].strip()))
                    line = stripped = kept
                if ("{" in line or "[" in line) and '"' not in line:  # a list is one cell
                    line = re.sub(_LIST, r'"\g<0>"', line)
                    stripped = line.strip()
                if delimiter == " ":
                    line = stripped.replace("\t", " ").replace("\xa0", " ")
                elif delimiter == _ALIGNED:
                    line = re.sub(r"\s{2,}", "\t", stripped)
                elif delimiter == "|" and stripped.startswith("|") and stripped.endswith("|"):
                    line = stripped[1:-1]
            yield line + "\n"
        if start:
            raise InputError("a quotation mark is never closed", start)

    separator = "\t" if delimiter == _ALIGNED else delimiter
    try:
        for cells in csv.reader(feed(), delimiter=separator, skipinitialspace=True):
            if row := make_row(start, [cell for cell in cells if cell] if spaced else cells):
                yield row
            start = 0
    except csv.Error:
        raise InputError("a cell is too long: is a quotation mark never closed?", start) from None
    for found, what in ((like_rows, "skipped as comments"), (shortened, "had their ends ignored")):
        if found:
            line, text = found[0]
            notices.append(f"{count(len(found), 'line')} {what}, as {quoted(text)} on line {line}.")


def _could_be_row(comment: str, delimiter: str) -> bool:
    """Hashtags are names too, so such a line is not skipped in silence."""
    cells = comment.split(delimiter if delimiter.strip() else None)
    return 2 <= len(cells) <= 3 and bool(re.fullmatch(r"[#%]\w+", cells[0].strip()))
