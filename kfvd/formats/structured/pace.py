"""PACE 2022: a line `n m 0`, then line i lists the out-neighbours of vertex i."""

import re
from itertools import islice

from kfvd.core.errors import InputError
from kfvd.core.wording import count
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source

_COMMENTS = ("%", "#")
_HEADER = re.compile(r"(\d{1,20})\s+(\d{1,20})\s+0", re.ASCII)


def looks_like(source: Source) -> bool:
    lines = [line for _, line in islice(source.lines(_COMMENTS), 1000)]
    header = _HEADER.fullmatch(lines[0]) if lines else None
    if not header:
        return False
    # A weighted edge list can start the same way, but then every row has three columns.
    rows = [line.split() for line in lines[1:]]
    n, m = int(header[1]), int(header[2])
    listed = sum(1 for _ in source.lines(_COMMENTS)) - 1 if len({*map(len, rows)}) == 1 else 0
    if listed == m and {*map(len, rows)} == {2}:
        return False  # m pairs, below the counts and a start vertex
    if source.suffix == ".gr" or not rows or any(len(row) != 3 for row in rows):
        return all(word.isdigit() for row in rows[:3] for word in row) or source.suffix == ".gr"
    return listed <= n and m == 3 * listed and not any("0" in row for row in rows)


def read(source: Source, out: GraphBuilder) -> None:
    start, first = next(source.lines(_COMMENTS), (1, ""))
    header = _HEADER.fullmatch(first)
    if not header:
        raise InputError("expected the PACE header `n m 0`", start)
    n, m = int(header[1]), int(header[2])
    limits.check_counts(n, m, start)
    out.numbered_vertices(n, start)
    body = ((number, line) for number, line in source.lines(_COMMENTS, True) if number > start)
    arcs = 0
    for tail, (number, line) in enumerate(body, 1):
        if line and tail > n:
            raise InputError(
                f"more lines than the header's {count(n, 'vertex')} "
                "(an empty line is a vertex with no out-arcs)",
                number,
            )
        for word in line.split():
            out.arc(tail, out.vertex_number(word, number))
            arcs += 1
    if arcs != m:
        cause = f"the header promises {count(m, 'arc')} but the file has {arcs:,}"
        raise InputError(cause + ": is it cut off?" * (arcs < m), source.last_line)
