"""Graph files: one module a format, behind one read and one write function."""

import os
from pathlib import Path
from typing import BinaryIO

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.registry import FORMATS, detect
from kfvd.formats.source import Source


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    reverse: bool = False,
    index: int = 0,
) -> Graph:
    """Read a digraph. Its vertices are strings, in the file's order.

    The format is told from the content unless given. `reverse` turns every arc round, and `index`
    picks one of several graphs in a file. `G.graph["notices"]` says what was dropped or assumed.
    """
    try:
        with open(path, "rb") as file:
            limits.check_bytes(os.fstat(file.fileno()).st_size)
            data = read_bounded(file)
    except OSError as error:
        raise InputError(f"cannot read the file: {(error.strerror or '').lower()}") from error
    return read_bytes(data, os.fspath(path), format=format, reverse=reverse, index=index)


def read_bounded(file: BinaryIO) -> bytes:
    return file.read(limits.MAX_BYTES + 1)


def read_bytes(
    data: bytes,
    filename: str = "",
    *,
    format: str | None = None,
    reverse: bool = False,
    index: int = 0,
) -> Graph:
    limits.check_bytes(len(data))
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {quoted(format)}; choose from {', '.join(FORMATS)}")
    source, out = Source(data, Path(filename).suffix.lower(), index), GraphBuilder()
    if not source.is_zip and not source.text.strip():
        raise InputError("the file is empty")
    format = format or detect(source, out.notices)
    FORMATS[format].read(source, out)
    out.several_graphs(out.graphs, index)
    if out.graphs > 1:
        out.notices.append(f"The file holds {out.graphs:,} graphs; this is number {index + 1:,}.")
    graph = out.build(reverse)
    graph.graph.update(format=format, graphs=out.graphs, notices=source.notices + out.notices)
    return graph


def description(graph: Graph) -> str:
    """What a file was understood to be."""
    sizes = count(len(graph), "vertex"), count(graph.number_of_edges(), "arc")
    return ", ".join([FORMATS[graph.graph["format"]].title, *sizes])
