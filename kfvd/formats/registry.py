"""The formats that can be read, and how to tell which one a file is."""

import re

from kfvd.formats import structured, typed
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.format import Format
from kfvd.formats.intake.source import Source
from kfvd.formats.tables import adjacency_rows, delimited, edge_list, kinds, matrix, printed, sif
from kfvd.formats.tables.rows import FileTable
from kfvd.formats.typed import adjacency_list


def _read_adjacency(source: Source, out: GraphBuilder) -> None:
    with_colons = not source.is_zip and adjacency_list.looks_like(source)
    (adjacency_list if with_colons else adjacency_rows).read(source, out)


FORMATS = {
    **structured.FORMATS,
    **typed.FORMATS,
    "adjlist": typed.FORMATS["adjlist"]._replace(read=_read_adjacency),
    "sif": Format("SIF", sif.read),
    "matrix": Format("adjacency matrix", matrix.read),
    "edgelist": Format("edge list", edge_list.read),
}


def detect(source: Source, notices: list[str]) -> str:
    """Layer by layer, from the surest marks to the least."""
    if not source.is_zip and (found := _by_marks(source)):
        return found
    if source.columns:
        return "edgelist"
    kind, table = kinds.recognise(source)
    for name, candidate in FORMATS.items():
        if source.suffix in candidate.suffixes and not source.is_zip:
            if not _is_plain(table, kind, name):
                return name  # whose reader will say what is wrong
            notices.append(f"Despite its name, the file is not {candidate.title}.")
    return kind


def _by_marks(source: Source) -> str | None:
    if delimited.is_ours(source) or source.text.startswith("Source,Target\n"):
        return "edgelist"
    if source.suffix == ".sif" and not source.columns:
        return "sif"
    if source.separator or printed.has_records(source):
        return None
    if matrix.bracketed(source):
        return "matrix"
    if found := structured.recognise(source):
        return found
    if source.columns or printed.looks_like(source):
        return None
    return next(
        (n for n, f in typed.FORMATS.items() if f.looks_like and f.looks_like(source)), None
    )


def _is_plain(table: FileTable, kind: str, named: str) -> bool:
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
