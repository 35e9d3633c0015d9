"""The formats that can be read, and how to tell which one a file is."""

import re
from collections.abc import Callable
from typing import NamedTuple

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats import (
    adjacency_list,
    arrows,
    digraph6,
    dimacs,
    dot,
    edge_list,
    gexf,
    gml,
    graphml,
    matrix,
    matrix_market,
    node_link,
    pace,
    pairs,
    pajek,
    tgf,
    xml_events,
)
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.header import find_header
from kfvd.formats.rows import Table
from kfvd.formats.source import Source
from kfvd.formats.table import table_of


class Format(NamedTuple):
    title: str
    read: Callable[[Source, GraphBuilder], None]
    looks_like: Callable[[Source], bool] | None = None
    suffixes: tuple[str, ...] = ()


# In the order in which they are tried: those with the surest marks first.
FORMATS = {
    "json": Format("node-link JSON", node_link.read, node_link.looks_like, (".json",)),
    "mtx": Format("Matrix Market", matrix_market.read, matrix_market.looks_like, (".mtx",)),
    "digraph6": Format("digraph6", digraph6.read, digraph6.looks_like, (".d6",)),
    "dot": Format("DOT", dot.read, dot.looks_like, (".dot", ".gv")),
    "gml": Format("GML", gml.read, gml.looks_like, (".gml",)),
    "pajek": Format("Pajek", pajek.read, pajek.looks_like, (".net", ".paj")),
    "dimacs": Format("DIMACS", dimacs.read, dimacs.looks_like, (".dimacs", ".col")),
    "pace": Format("PACE 2022", pace.read, pace.looks_like, (".gr",)),
    "tgf": Format("TGF", tgf.read, tgf.looks_like, (".tgf",)),
    "pairs": Format("list of pairs", pairs.read, pairs.looks_like),
    "arrows": Format("list of arrows", arrows.read, arrows.looks_like),
    "adjlist": Format("adjacency list", adjacency_list.read, adjacency_list.looks_like),
    "graphml": Format("GraphML", graphml.read, None, (".graphml",)),
    "gexf": Format("GEXF", gexf.read, None, (".gexf",)),
    "matrix": Format("adjacency matrix", matrix.read),
    "edgelist": Format("edge list", edge_list.read),
}


def detect(source: Source, notices: list[str]) -> str:
    if not source.is_zip:
        if edge_list.is_ours(source):
            return "edgelist"
        if root := xml_events.root_tag(source):
            if root not in ("graphml", "gexf"):
                raise InputError(
                    f"this XML starts with {quoted(root)}, so is neither GraphML nor GEXF"
                )
            return root
        if source.suffix in (".g6", ".s6") or source.text.startswith((">>graph6<<", ">>sparse6<<")):
            raise InputError(
                "graph6 and sparse6 hold undirected graphs: convert with nauty's copyg -z"
            )
        if re.match(r"\s*(flowchart|graph) (LR|RL|TD|TB|BT);?\s*\n(?!\s*[{[])", source.text):
            raise InputError("Mermaid is not read: list the arcs alone, as in a -> b")
        if matrix.bracketed(source):
            return "matrix"
        for name, candidate in FORMATS.items():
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
