"""Graph files: one module a format, behind one read function."""

import os
from pathlib import Path

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.formats import edge_list, limits, node_link, pace
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.source import Source
from kfvd.formats.table import read_table


def read_graph(path: str | os.PathLike[str]) -> Graph:
    """Read a digraph, telling the format from the content. Vertices are strings, in file order."""
    try:
        with open(path, "rb") as file:
            data = file.read(limits.MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read the file: {(error.strerror or '').lower()}") from error
    return read_bytes(data, os.fspath(path))


def read_bytes(data: bytes, filename: str = "") -> Graph:
    limits.check_bytes(len(data))
    source, out = Source(data, Path(filename).suffix.lower()), GraphBuilder()
    if not source.text.strip():
        raise InputError("the file is empty")
    if node_link.looks_like(source):
        name = "json"
        node_link.read(source, out)
    elif pace.looks_like(source):
        name = "pace"
        pace.read(source, out)
    else:
        name = "edgelist"
        edge_list.read(read_table(source, out.notices), out)
    graph = out.build()
    graph.graph.update(format=name, notices=source.notices + out.notices)
    return graph
