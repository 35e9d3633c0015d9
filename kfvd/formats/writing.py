"""Writes a graph, then reads it back to say what the format could not hold."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.registry import FORMATS
from kfvd.formats.structured import digraph6, dot, graphml, node_link
from kfvd.formats.tables.cells import may_be_misread
from kfvd.formats.tables.delimited import OUR_HEADING
from kfvd.formats.tables.spreadsheet_text import guarded


class Writer(NamedTuple):
    title: str
    write: Callable[[Graph], str]
    read_as: str
    suffixes: tuple[str, ...]
    holds: tuple[str, ...] = ()  # of a vertex's attributes


def _spaced(graph: Graph) -> str:
    return OUR_HEADING + "".join(f"{' '.join(row)}\n" for row in _rows(graph))


def _comma_separated(graph: Graph) -> str:
    # Names that stand alone first are never taken for lists, or for nobody.
    odd = any(may_be_misread(str(v)) for v in graph)
    listed = chain(([_cell(str(v))] for v in graph), (row for row in _rows(graph) if len(row) == 2))
    rows = (row if len(row) == 2 else [*row, ""] for row in (listed if odd else _rows(graph)))
    return "Source,Target\n" + "".join(f"{','.join(row)}\n" for row in rows)


def _rows(graph: Graph) -> Iterator[list[str]]:
    """Rows that hold one name keep isolated vertices, and the vertex order."""
    cells = [_cell(str(v)) for v in graph]
    index = {v: i for i, v in enumerate(graph)}
    introduced = 0
    for u, v in sorted(((index[u], index[v]) for u, v in graph.edges()), key=max):
        last = max(u, v)
        if (u, v) != (introduced, introduced + 1):
            yield from ([cell] for cell in cells[introduced:last])
        introduced = max(introduced, last + 1)
        yield [cells[u], cells[v]]
    yield from ([cell] for cell in cells[introduced:])


def _cell(name: str) -> str:
    name = guarded(name.strip())
    return name if re.fullmatch(r"-?\w[\w.-]*", name) else '"' + name.replace('"', '""') + '"'


_ATTRIBUTES = {
    "pos": "positions",
    "phi": "φ",
    "cost": "costs",
    "protected": "which vertices are protected",
    "resource": "which vertices are resources",
}
WRITERS = {
    "json": Writer("Node-link JSON", node_link.write, "json", (".json",), tuple(_ATTRIBUTES)),
    "edgelist": Writer("Edge list", _spaced, "edgelist", (".txt", ".edges", ".edgelist")),
    "csv": Writer("CSV", _comma_separated, "edgelist", (".csv",)),
    "dot": Writer("DOT", dot.write, "dot", (".dot", ".gv"), ("pos",)),
    "graphml": Writer("GraphML", graphml.write, "graphml", (".graphml",), ("pos",)),
    "digraph6": Writer("digraph6", digraph6.write, "digraph6", (".d6",)),
}


class Written(NamedTuple):
    data: bytes
    notices: list[str]


def write_graph(graph: Graph, format: str) -> Written:
    """Raises `InputError` rather than give a file that would open as a different graph."""
    writer = WRITERS[format]
    text = writer.write(graph)
    # Without the mark, Excel reads a CSV file in the system's own code page.
    data = text.encode("utf-8-sig" if format == "csv" and not text.isascii() else "utf-8")
    notices = []
    if renamed := _renamed(graph, data, writer):
        old, new = renamed[0]
        notices.append(
            f"{writer.title} cannot hold {count(len(renamed), 'name')}: "
            f"{quoted(old)} becomes {quoted(new)}."
        )
    for attribute, what in _ATTRIBUTES.items():
        if attribute not in writer.holds and any(attribute in graph.nodes[v] for v in graph):
            notices.append(f"{writer.title} cannot hold {what}.")
    return Written(data, notices)


def _renamed(graph: Graph, data: bytes, writer: Writer) -> list[tuple[str, str]]:
    out = GraphBuilder()
    try:
        FORMATS[writer.read_as].read(Source(data, format=writer.read_as), out)
    except InputError:
        out = GraphBuilder()
    copy = out.build()
    name_of = dict(zip(graph, copy, strict=False))
    if (len(copy), copy.size()) != (len(graph), graph.size()) or not all(
        copy.has_edge(name_of[u], name_of[v]) for u, v in graph.edges()
    ):
        odd = [v for v in map(str, graph) if not v.isprintable() or v != v.strip() or not v]
        example = f", such as {quoted(odd[0])}" if odd else ""
        raise InputError(f"{writer.title} cannot hold this graph's names{example}; save it as JSON")
    return [(old, new) for old, new in name_of.items() if str(old) != new]
