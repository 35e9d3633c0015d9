"""Splits delimited text into rows of cells, finding the delimiter from the content."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.tables import xlsx
from kfvd.formats.tables.rows import Row, Table, make_row

COMMENTS = ("#", "%", "//")
_DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "pipes", ",": "commas"}
_ALIGNED = "  "
_QUOTED = re.compile(r'"[^"]*"')
_NETWORKX_DATA = re.compile(r"(?<=[\s,;|])\{('[^{]*)?\}$")
_TRAILING_COMMENT = re.compile(r'\s+(#|//)\s[^"]*$')
# Ruled lines and row counts, as psql, MySQL and Markdown print them.
_DECORATION = re.compile(r"(?=.*(---|===))[-=+|: \t]+|\(\d+ rows?\)|sep=.")
OUR_HEADING = "# kfvd edge list: source target\n"


def table_of(source: Source, out: GraphBuilder) -> Table:
    if source.is_zip:
        return xlsx.read_sheet(source, out)
    limits.check_counts(arcs=source.text.count("\n") - limits.MAX_VERTICES - 100)
    lines = [line for _, line in islice(source.lines(COMMENTS), 200)]
    ours = source.text.startswith(OUR_HEADING)
    table = Table.of(
        _rows(source, " " if ours else _find_delimiter(lines, out.notices), out.notices)
    )
    for _, line in source.lines():
        if not line.startswith(COMMENTS):
            break
        table.last_comment = line.lstrip("#%/")
    return table


def _find_delimiter(lines: list[str], notices: list[str]) -> str:
    if lines and re.fullmatch(r"sep=[,;|]", lines[0]):  # Excel's own hint
        return lines[0][-1]
    bare = [
        _QUOTED.sub("q", _without_tail(line[:5000]))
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
            notices.append(
                f"Columns were split at {_DELIMITERS[best]}, not at {_DELIMITERS[other]}."
            )
    return best


def _tabs_are_padding(lines: list[str]) -> bool:
    beside_delimiter = all(re.search(r"[,;|]\t|\t[,;|]", line) for line in lines if "\t" in line)
    # Typed by hand, with a tab on some lines and a space on others.
    cells = {cell.strip() for line in lines if "\t" in line for cell in line.split("\t")}
    spaced = any(cells.intersection(line.split()) for line in lines if "\t" not in line)
    return beside_delimiter or (spaced and not any(" " in cell for cell in cells))


def _without_tail(line: str) -> str:
    """Without a comment or a networkx attribute dictionary at the end."""
    if "#" in line or "//" in line:
        line = _TRAILING_COMMENT.sub("", line)
    return _NETWORKX_DATA.sub("", line) if line.endswith("}") else line


def _rows(source: Source, delimiter: str, notices: list[str]) -> Iterator[Row]:
    spaced = delimiter in (" ", _ALIGNED)
    start = 0  # the line on which the record being read began; 0 between records
    like_rows: list[tuple[int, str]] = []
    shortened: list[tuple[int, str]] = []

    def feed() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate(source.raw_lines(), 1):
            if not start:
                stripped = line.strip()
                if not stripped or (stripped[0] in "-=+|:(s" and _DECORATION.fullmatch(stripped)):
                    continue
                if stripped.startswith(COMMENTS):
                    if _could_be_row(stripped, delimiter):
                        like_rows.append((number, stripped))
                    continue
                start = number
                if (kept := _without_tail(stripped)) != stripped:
                    shortened.append((number, stripped[len(kept) :].strip()))
                    line = stripped = kept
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
