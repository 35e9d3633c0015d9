"""The formats that can be read, and how to tell which one a file is."""

import re

from kfvd.formats import structured, typed
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.format import Format
from kfvd.formats.intake.source import Source
from kfvd.formats.tables import edge_list, matrix
from kfvd.formats.tables.header import find_header
from kfvd.formats.tables.rows import Table
from kfvd.formats.tables.table import table_of
from kfvd.formats.typed import adjacency_list

FORMATS = {
    **structured.FORMATS,
    **typed.FORMATS,
    "matrix": Format("adjacency matrix", matrix.read),
    "edgelist": Format("edge list", edge_list.read),
}


def detect(source: Source, notices: list[str]) -> str:
    if not source.is_zip:
        if edge_list.is_ours(source):
            return "edgelist"
        if matrix.bracketed(source):
            return "matrix"
        if found := structured.recognise(source):
            return found
        for name, candidate in typed.FORMATS.items():
            if candidate.looks_like and candidate.looks_like(source):
                return name
    table = table_of(source, GraphBuilder())
    kind = (
        "edgelist"
        if table.sample and edge_list.counts_line(source, table, GraphBuilder())
        else _kind_of(table)
    )
    for name, candidate in FORMATS.items():
        if source.suffix in candidate.suffixes and not source.is_zip:
            if not _is_plain(table, kind, name):
                return name  # whose reader will say what is wrong
            notices.append(f"Despite its name, the file is not {candidate.title}.")
    return kind


def _kind_of(table: Table) -> str:
    header = find_header(table)
    if header and header.recognised and (header.names[0] or not matrix.looks_like(table)):
        return "edgelist"
    if matrix.looks_like(table):
        return "matrix"
    return "adjlist" if not header and adjacency_list.table_looks_like(table) else "edgelist"


def _is_plain(table: Table, kind: str, named: str) -> bool:
    """Whether a file is evidently a table, and not the broken remains of what its name says."""
    rows = table.sample
    if named == "tgf" or (named == "mtx" and rows and rows[0].cells[:1] == rows[0].cells[1:2]):
        return False
    even = kind == "matrix" or len({row.width for row in rows}) == 1
    return (
        len(rows) > 1
        and even
        and rows[0].width > 1
        and not any(re.search(r"[][{}<>*]", "".join(row.cells)) for row in rows)
    )
