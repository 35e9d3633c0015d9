"""A table with a tail and its heads in each row.

Parsed here because networkx must be told the delimiter, and takes a header for an arc.
"""

import re
from collections import Counter

from kfvd.core.errors import InputError
from kfvd.core.wording import listed, quoted
from kfvd.formats import signs
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.tables import allocation, columns, delimited, evidence, vocabulary
from kfvd.formats.tables.arc_rows import ArcRows
from kfvd.formats.tables.cells import pieces
from kfvd.formats.tables.counts import Counts, find_counts, implied_vertices
from kfvd.formats.tables.header import Header, find_header
from kfvd.formats.tables.loading import table_of, table_of_records
from kfvd.formats.tables.rows import SAMPLE_ROWS, FileRow, FileTable, Glimpse

_UNDIRECTED = re.compile(
    r"\s*(sym\b|(an? )?undirected\b|.*\btype\s*[:=]\s*undirected|directed\s*[:=]\s*(no|false|0))",
    re.IGNORECASE,
)


def read(source: Source, out: GraphBuilder) -> None:
    _read_table(table_of(source, out), source, out)


def read_records(records: list[dict[str, object]], source: Source, out: GraphBuilder) -> None:
    """Any reply of a web service is a list of records, so here the keys must speak for arcs."""
    table = table_of_records(records)
    keys, header = [row.cells for row in table.sample[:1]] or [[]], find_header(table)
    if not (source.columns or (header and header.ends) or allocation.find_links(table)):
        source.glimpse = Glimpse.of(keys[0], table.sample[1:])
        raise InputError(
            f"each record needs a `source` and a `target`, but they have "
            f"{listed(list(map(quoted, keys[0]))) or 'no keys'}; --columns names two others"
        )
    _read_table(table, source, out)


def _read_table(table: FileTable, source: Source, out: GraphBuilder) -> None:
    ours = table.comments[:1] == [delimited.OUR_HEADING[1:-1]]
    if not table.sample and not ours:
        raise InputError("the file holds nothing but comments")
    if table.comments and table.comments[0].split()[:1] == ["bip"] and not source.format:
        raise signs.no_graph(
            "KONECT's `bip` numbers its two sides apart, and gives no direction",
            1,
            format="edgelist",
        )
    if not source.columns and (links := allocation.find_links(table)):
        allocation.read(table, *links, out)
        return
    header, counts = (Header(0, [], [(0, 1)]), None) if ours else _top(table, source, out)
    rows = [row for row in table.sample[header.skip :] if row.cells != header.names]
    source.glimpse = Glimpse.of(header.names, rows)
    ends, named = columns.choose(header.names, rows, header.ends, source)
    source.glimpse = source.glimpse._replace(ends=ends)
    if rows and not any(row.cell(ends[0]) for row in rows):
        raise InputError(f"column {ends[0] + 1}, of the tails, is empty", rows[0].line)
    out.doubted = not named or bool(source.format)
    if not named and not source.format and rows:
        arcs = [
            (u, v) for row in rows if (u := row.cell(ends[0])) for v in _heads(row.cell(ends[1]))
        ]
        evidence.check_rows(rows, arcs, max(ends), bool(header.names))
        series = evidence.are_a_series({name for arc in arcs for name in arc})
        unlinked = 2 + 3 * series < len(rows) < SAMPLE_ROWS and evidence.linkage(arcs) < 0.05
        if not header.names and (unlinked or len(rows[0].cells) > ends[0] + 4):
            way = columns.described(ends, [])
            source.guess(f"With no header, arcs were read {way}. --columns picks others.")
    if header.names and not source.columns:
        _describe(header, ends, table, source)
    reader = ArcRows(header.names, ends, source, out)
    if not ours:
        reader.learn(rows)
    reader.read(table, header.skip, any(map(_UNDIRECTED.match, table.comments)))
    for end, heading in enumerate(header.names[c] for c in ends if c < len(header.names)):
        if re.fullmatch(r"(?i)resources?([ _]?(id|name))?|requests", heading):
            out.resources.update(reader.names_at(end))
    if counts and counts.vertices:
        for name in implied_vertices(counts.vertices, reader.seen):
            out.vertex(name)


def _heads(cell: str) -> list[str]:
    names = pieces(cell)[:20]
    return names if cell[:1] in "{[" or len(names) < 2 else [cell, *names]


def _top(table: FileTable, source: Source, out: GraphBuilder) -> tuple[Header, Counts | None]:
    """What stands above the arcs: a title, and a header or counts."""
    rows = table.sample
    asked = source.columns and columns.header_naming(table, source.columns)
    if header := asked or find_header(table):
        out.report_title(rows[: header.skip - 1])
        return header, None
    if counts := find_counts(source, table):
        (out.notices.append if counts.certain else source.guess)(counts.notice)
        del rows[len(rows) - counts.last :]
        return Header(counts.skip, [], []), counts
    skip = 0
    while _is_title(rows[skip:]) and skip < 3:
        skip += 1
    out.report_title(rows[:skip])
    commented = table.comments[-1].replace(",", " ").split() if table.comments else []
    if len(commented) == 2 and vocabulary.named_ends(commented) == [(1, 0)]:
        out.notices.append("The comment above the rows puts the target first, and was followed.")
        return Header(skip, [], [(1, 0)]), None
    if len(rows) - skip > 2 and len(rows[skip].cells) > 1 and evidence.stands_apart(rows[skip:]):
        source.guess(
            f"Line {rows[skip].line} was read as an arc, though its names occur nowhere else. "
            "If it is a header, say so with --columns."
        )
    return Header(skip, [], []), None


def _is_title(rows: list[FileRow]) -> bool:
    if len(rows) < 3 or not evidence.stands_apart(rows):
        return False
    cells = rows[0].cells
    usual, times = Counter(len(row.cells) for row in rows[1:]).most_common(1)[0]
    if usual < 2 or times < len(rows) - 3:
        return False
    wordy = len(cells) > usual and as_number(cells[-1]) is None
    return wordy or (len(cells) == 1 and (" " in cells[0] or cells[0].endswith(":")))


def _describe(header: Header, ends: columns.Ends, table: FileTable, source: Source) -> None:
    names = [header.names[c] if c < len(header.names) else "" for c in ends]
    if [name.lower() for name in names] not in (["source", "target"], ["from", "to"]):
        line = table.sample[header.skip - 1].line
        (source.notices.append if header.ends else source.guess)(
            f"Line {line} is the header: arcs run {columns.described(ends, header.names)}."
        )
