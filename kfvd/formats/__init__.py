"""Graph files. `intake` makes text of them, and `structured`, `typed` or `tables` a graph.

The registry is imported late, so that `limits` can be had without every reader.
"""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.intake.unpacking import unpacked
from kfvd.formats.signs import NoGraph, flaws, no_graph

Columns = str | Sequence[str | int]
_NOT_IN_A_BROWSER = {"yaml": ("YAML", "PyYAML"), "scipy": ("Matrix Market", "SciPy")}


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    reverse: bool = False,
    index: int = 0,
    columns: Columns | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a digraph from a file.

    Parameters
    ----------
    path : str or path
    format : str, optional
        Such as "csv" or "dot". By default it is told from the content.
    reverse : bool
        Turn every arc round.
    index : int
        Which of several graphs in the file, from 0.
    columns : pair of str or int, optional
        A table's tail and head columns, by name or by number from 1.
    encoding : str, optional
        Any that Python knows. By default it is detected.

    Returns
    -------
    networkx.DiGraph
        Its vertices are strings, in the file's order. `G.graph["notices"]` says what was dropped
        or assumed.

    Raises
    ------
    InputError
        If the file cannot be read as a graph.

    Examples
    --------
    >>> import kfvd, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "waits.txt")
    ...     _ = path.write_text("web -> db\\ndb -> web\\n")
    ...     list(kfvd.read_graph(path).edges)
    [('web', 'db'), ('db', 'web')]

    References
    ----------
    docs/formats.md lists the formats.
    """
    source = source_of(
        _content(path),
        os.fspath(path),
        format=format,
        index=index,
        columns=columns,
        encoding=encoding,
    )
    return read_source(source, reverse)


def read_costs(path: str, graph: Graph) -> dict[str, float]:
    """What there is to say about the file joins the graph's notices."""
    from kfvd.formats.tables import cost_rows

    costs = cost_rows.read(source := source_at(path), graph)
    graph.graph["notices"] += source.notices
    return costs


def source_at(path: str) -> Source:
    return source_of(_content(path), path)


def _content(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:
            limits.check_bytes(os.fstat(file.fileno()).st_size)
            return read_bounded(file)
    except OSError as error:
        raise InputError(f"cannot read the file: {(error.strerror or '').lower()}") from error


def read_bounded(file: BinaryIO) -> bytes:
    return file.read(limits.MAX_BYTES + 1)


def read_bytes(data: bytes, filename: str = "", *, reverse: bool = False, **choices: Any) -> Graph:
    return read_source(source_of(data, filename, **choices), reverse)


def source_of(
    data: bytes,
    filename: str = "",
    *,
    format: str | None = None,
    index: int = 0,
    columns: Columns | None = None,
    encoding: str | None = None,
    separator: str | None = None,
) -> Source:
    from kfvd.formats.registry import FORMATS

    limits.check_bytes(len(data))
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {quoted(format)}; choose from {', '.join(FORMATS)}")
    data, filename = unpacked(data, filename)
    ends = None if columns is None else _two_columns(columns)
    return Source(data, Path(filename).suffix.lower(), index, format, encoding, ends, separator)


def _two_columns(columns: Columns) -> tuple[str, str]:
    ends = [
        str(end).strip() for end in (columns.split(",") if isinstance(columns, str) else columns)
    ]
    if len(ends) != 2 or not all(ends):
        raise InputError(f"expected two columns, as in TAIL,HEAD, found {quoted(columns)}")
    return ends[0], ends[1]


def read_source(source: Source, reverse: bool = False) -> Graph:
    try:
        try:
            return _read(source, reverse)
        except NoGraph as error:
            raise _with_offers(error, source) from None
    except ModuleNotFoundError as error:  # only here, so that no other reading wins by default
        if not (lost := _NOT_IN_A_BROWSER.get(str(error.name).partition(".")[0])):
            raise
        raise InputError(
            "{} is read only by the installed app: it needs {}, which is not here".format(*lost)
        ) from None


def _with_offers(error: NoGraph, source: Source) -> InputError:
    """Says what each of its options would give, and drops those that give nothing."""
    from kfvd.formats.contest import outcome

    causes = [error.cause]
    for option in error.options:
        other = replace(source, notices=[], guesses=[], format=option.get("format", source.format))
        other.columns = _two_columns(option["columns"]) if "columns" in option else source.columns
        with suppress(InputError):
            graph = _read(other, False)
            flaw = next((flaw for flaw in flaws(graph, "", set()) if flaw.sign), None)
            if flaw and other.columns and not any(source.glimpse.names if source.glimpse else ()):
                return no_graph(f"{quoted(flaw.name)} {flaw.sign}", error.line)
            causes += [outcome(graph, **option)] * bool(graph.size())
    return InputError("; ".join(causes), error.line)


def _read(source: Source, reverse: bool) -> Graph:
    from kfvd.formats.contest import winner
    from kfvd.formats.registry import FORMATS, marked

    if not source.is_zip and not source.text.strip():
        raise InputError("the file is empty")
    if format := marked(source):
        FORMATS[format].read(source, out := GraphBuilder())
        graph = out.build(reverse)
    else:
        won = winner(source)
        source.adopt(won.source)
        if won.error:
            raise won.error
        format, out = won.format, won.out
        graph = won.graph.reverse(copy=False).copy() if reverse else won.graph  # keeps the order
    if source.columns and not (source.glimpse and source.glimpse.ends):
        raise InputError(f"--columns is for tables, and this was read as {FORMATS[format].title}")
    out.several_graphs(out.graphs, source.which)
    if out.graphs > 1:
        number = source.which + 1
        out.notices.append(f"The file holds {out.graphs:,} graphs; this is number {number:,}.")
    graph.graph.update(format=format, graphs=out.graphs, notices=source.notices + out.notices)
    return graph


def description(graph: Graph) -> str:
    """What a file was understood to be."""
    from kfvd.formats.registry import FORMATS

    sizes = count(len(graph), "vertex"), count(graph.number_of_edges(), "arc")
    return ", ".join([FORMATS[graph.graph["format"]].title, *sizes])
