"""Any table, whatever it came in, as rows and columns."""

import json
from itertools import chain

from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.tables import delimited, printed, xlsx
from kfvd.formats.tables.header import find_header
from kfvd.formats.tables.rows import FileTable, make_row


def table_of(source: Source, out: GraphBuilder) -> FileTable:
    if source.is_zip:
        found = xlsx.sheets(source)
    else:
        limits.check_counts(arcs=source.text.count("\n") - limits.MAX_VERTICES - 100)
        if source.separator or delimited.is_ours(source) or not printed.looks_like(source):
            return delimited.table(source, out)
        found = [("", table) for table in printed.tables(source)]
    # A table with source and target columns comes before a cover sheet or a list of vertices.
    found.sort(key=lambda named: not ((header := find_header(named[1])) and header.ends))
    out.several_graphs(len(found), source.which)
    title, table = found[source.which]
    if title and len(found) > 1:
        out.notices.append(f"Read from the sheet {quoted(title)}.")
    return table


def table_of_records(records: list[dict[str, object]]) -> FileTable:
    """A record's number stands for its line."""
    names = list(dict.fromkeys(name for record in records[:1000] for name in record))[:200]

    def text(value: object) -> str:
        if isinstance(value, list | dict):
            return json.dumps(value, ensure_ascii=False, default=str)
        return "" if value is None else str(value)

    rows = ([text(record.get(name)) for name in names] for record in records)
    numbered = (make_row(n or 1, cells) for n, cells in enumerate(chain([names], rows)))
    return FileTable.of(filter(None, numbered), headed=True)
