"""DIMACS: a line `p KIND n m`, then `a u v` for an arc or `e u v` for an undirected edge."""

import re
from collections.abc import Iterator
from itertools import islice

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number, whole_number

# The PACE tracks that list bare pairs `u v`, and mean them undirected.
_UNDIRECTED = {"edge", "edges", "col", "tw", "td", "tdp", "cep", "tww", "ds", "vc", "ocr"}
_DIRECTED = {"sp", "max", "min", "asn", "dfvs", "arc", "dag"}


def looks_like(source: Source) -> bool:
    lines = [words for _, words in islice(_lines(source), 3)]
    header = (
        re.fullmatch(r"p (\S+) \d+ \d+( \d+)*", " ".join(lines[0]), re.IGNORECASE)
        if lines
        else None
    )
    if not header:
        return False
    marked = all(len(words) > 2 and words[0] in "aen" and words[1].isdigit() for words in lines[1:])
    return header[1].lower() in _UNDIRECTED | _DIRECTED or (marked and len(lines) > 1)


def read(source: Source, out: GraphBuilder) -> None:
    lines = _lines(source)
    start, header = next(lines, (1, [""]))
    if len(header) < 4 or header[0].lower() != "p":
        raise InputError("expected the DIMACS header `p KIND n m`", start)
    n, m = (whole_number(word, "a count", start) for word in header[2:4])
    limits.check_counts(n, m, start)
    out.numbered_vertices(n, start)
    listed = 0
    undirected = header[1].lower() in _UNDIRECTED
    for number, words in lines:
        mark = "" if words[0].isdigit() else words.pop(0).lower()
        if mark in ("n", "v", "d", "x"):  # values on vertices
            continue
        if mark not in ("a", "e", "") or len(words) < 2:
            raise InputError(
                f"expected an arc `a u v`, found {quoted(' '.join([mark, *words]))}", number
            )
        tail, head = out.vertex_number(words[0], number), out.vertex_number(words[1], number)
        weight = as_number(words[2]) if len(words) == 3 else None
        out.arc(tail, head, two_way=mark == "e" or (undirected and not mark), weight=weight)
        listed += 1
    if undirected and listed != m and 2 * min(listed, m) == max(listed, m):
        out.notices.append(f"The header counts {count(m, 'edge')} but the file lists {listed:,}.")
    elif listed != m:
        cause = f"the header promises {count(m, 'arc')} but the file has {listed:,}"
        raise InputError(cause + ": is it cut off?" * (listed < m), source.last_line)


def _lines(source: Source) -> Iterator[tuple[int, list[str]]]:
    return ((number, line.split()) for number, line in source.lines(("c", "C", "%", "#")))
