"""Edge lists that keep isolated vertices and the vertex order, by rows that hold one name."""

import re
from collections.abc import Iterator
from itertools import chain

from kfvd.core.digraph import Graph
from kfvd.formats.tables.cells import may_be_misread
from kfvd.formats.tables.delimited import OUR_HEADING
from kfvd.formats.tables.spreadsheet_text import guarded


def spaced(graph: Graph) -> str:
    return OUR_HEADING + "".join(f"{' '.join(row)}\n" for row in _rows(graph))


def comma_separated(graph: Graph) -> str:
    # Names that stand alone first are never taken for lists, or for nobody.
    odd = any(may_be_misread(str(v)) for v in graph)
    listed = chain(([_cell(str(v))] for v in graph), (row for row in _rows(graph) if len(row) == 2))
    rows = (row if len(row) == 2 else [*row, ""] for row in (listed if odd else _rows(graph)))
    return "Source,Target\n" + "".join(f"{','.join(row)}\n" for row in rows)


def _rows(graph: Graph) -> Iterator[list[str]]:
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
