"""The formats that can be read, and how to tell which one a file is."""

import re
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import COMMENTS, Source
from kfvd.formats.structured import (
    deadlock_reports,
    digraph6,
    dimacs,
    dot,
    foreign,
    gexf,
    gml,
    graphml,
    json_text,
    matrix_market,
    mermaid,
    pace,
    pajek,
    tgf,
    xml_events,
    yaml_text,
)
from kfvd.formats.tables import (
    adjacency_rows,
    allocation,
    delimited,
    edge_list,
    matrix,
    printed,
    sif,
)
from kfvd.formats.tables.counts import find_counts
from kfvd.formats.tables.header import find_header
from kfvd.formats.tables.loading import table_of
from kfvd.formats.tables.rows import FileTable, Glimpse
from kfvd.formats.tables.vocabulary import named_ends
from kfvd.formats.typed import arrows, pairs


class Format(NamedTuple):
    title: str
    read: Callable[[Source, GraphBuilder], None]
    looks_like: Callable[[Source], bool] | None = None
    suffixes: tuple[str, ...] = ()


# In the order in which they are tried: those with the surest marks first.
_STRUCTURED = {
    "postgresql": Format(
        "PostgreSQL deadlock report",
        deadlock_reports.read_postgresql,
        deadlock_reports.is_postgresql,
    ),
    "jstack": Format(
        "Java deadlock report", deadlock_reports.read_jstack, deadlock_reports.is_jstack
    ),
    "json": Format("node-link JSON", json_text.read, json_text.looks_like, (".json", ".jsonl")),
    "mtx": Format("Matrix Market", matrix_market.read, matrix_market.looks_like, (".mtx",)),
    "digraph6": Format("digraph6", digraph6.read, digraph6.looks_like, (".d6",)),
    "dot": Format("DOT", dot.read, dot.looks_like, (".dot", ".gv")),
    "gml": Format("GML", gml.read, gml.looks_like, (".gml",)),
    "mermaid": Format("Mermaid", mermaid.read, mermaid.looks_like, (".mmd", ".mermaid")),
    "pajek": Format("Pajek", pajek.read, pajek.looks_like, (".net", ".paj")),
    "dimacs": Format("DIMACS", dimacs.read, dimacs.looks_like, (".dimacs", ".col")),
    "pace": Format("PACE 2022", pace.read, pace.looks_like, (".gr",)),
    "tgf": Format("TGF", tgf.read, tgf.looks_like, (".tgf",)),
    "yaml": Format("YAML", yaml_text.read, yaml_text.looks_like, yaml_text.SUFFIXES),
    "graphml": Format("GraphML", graphml.read, None, (".graphml",)),
    "gexf": Format("GEXF", gexf.read, None, (".gexf",)),
}
FORMATS = {
    **_STRUCTURED,
    "pairs": Format("list of pairs", pairs.read),
    "arrows": Format("list of arrows", arrows.read),
    "adjlist": Format("adjacency list", adjacency_rows.read),
    "sif": Format("SIF", sif.read),
    "matrix": Format("adjacency matrix", matrix.read),
    "edgelist": Format("edge list", edge_list.read),
}


def marked(source: Source) -> str | None:
    """The format, if the user or the file's own marks settle it. Otherwise readings compete."""
    if source.format:
        is_typed = source.format in ("pairs", "arrows", "adjlist", "edgelist")
        return None if is_typed and not (source.is_zip or source.columns) else source.format
    if not source.is_zip and (found := _by_marks(source)):
        return found
    if source.columns:
        return "edgelist"
    return kind_of_table(source, source.notices) if source.is_zip else None


def is_table(source: Source) -> bool:
    """Beyond doubt, by its layout or its header."""
    first, *below = [line[:2000] for _, line in islice(source.lines(COMMENTS), 2)] or [""]
    is_arc = (
        re.search(r"^\W*\(|[=:] ?[([{]", first)
        or arrows.ARROWS.search(first)
        or arrows.VERBS.search(re.sub(r" *[,;|\t] *", ",", first))
    )
    headed = below and not is_arc and named_ends(re.split(r"[,;|\t]", first))
    return bool(
        headed or source.separator or delimited.is_ours(source) or printed.looks_like(source)
    )


def kind_of_table(source: Source, notices: list[str]) -> str:
    kind, table = _kind_of_table(source)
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
    return _structured(source)


def _structured(source: Source) -> str | None:
    """Raises `InputError` for a format that is known but not read."""
    root = xml_events.root_tag(source)
    if root in ("graphml", "gexf"):
        return root
    likely = (name for name, f in _STRUCTURED.items() if f.looks_like and f.looks_like(source))
    found = None if root else next(likely, None)
    if found in (None, "yaml"):  # whose marks are the weakest
        foreign.refuse_if_known(source)
    if root:
        raise InputError(f"this XML starts with {quoted(root)}, so is neither GraphML nor GEXF")
    return found


def _kind_of_table(source: Source) -> tuple[str, FileTable]:
    """The edge list is what is left, and its reader asks for evidence of its own."""
    table = table_of(source, GraphBuilder())
    source.glimpse = Glimpse.of([], table.sample)
    header = find_header(table)
    if allocation.find_links(table):
        return "edgelist", table
    matrix.refuse_two_sided(table)
    if header and header.ends and (header.names[0] or not matrix.looks_like(table)):
        return "edgelist", table
    is_matrix, counts = matrix.looks_like(table), None if header else find_counts(source, table)
    # A number above as many rows of that many cells is a matrix's size.
    if counts and not (
        is_matrix and counts.vertices == table.sample[1].width == len(table.sample) - 1
    ):
        return "edgelist", table
    if is_matrix:
        return "matrix", table
    if not source.is_zip and not table.headed and sif.looks_like(table):
        return "sif", table
    return "adjlist" if not header and adjacency_rows.looks_like(table) else "edgelist", table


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
