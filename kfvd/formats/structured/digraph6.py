"""nauty's digraph6: a graph a line, its matrix packed six bits to a character.

Parsed here because networkx reads only the undirected graph6 and sparse6.
"""

import re

import numpy as np

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source

HEADER = ">>digraph6<<"
_LINE = re.compile(r"[&+][?-~]+")
OFFSET = 63


def looks_like(source: Source) -> bool:
    _, first = next(source.lines(("#",)), (0, ""))
    return first.startswith(HEADER) or bool(_LINE.fullmatch(first))


def read(source: Source, out: GraphBuilder) -> None:
    found = 0
    for number, line in source.lines(("#",)):
        if code := line.removeprefix(HEADER):
            if found == source.which:
                n, arcs = decode(code, number)
                out.numbered_vertices(n, number, start=0)
                for tail, head in arcs:
                    out.arc(tail, head)
                if code.startswith("+"):
                    out.notices.append("The line starts with `+`: the old, transposed dialect.")
            found += 1
    out.several_graphs(found, source.which)


def split(code: str, line: int | None = None) -> tuple[int, bytes]:
    """The number of vertices, and the matrix's characters, checked for length."""
    if not _LINE.fullmatch(code):
        raise InputError("expected a digraph6 line: `&`, then characters from `?` to `~`", line)
    data = code.encode()
    start, end = (3, 9) if data[1:3] == b"~~" else (2, 5) if data[1:2] == b"~" else (1, 2)
    n = 0
    for byte in data[start:end]:
        n = 64 * n + byte - OFFSET
    limits.check_counts(vertices=n, line=line)
    if len(data) != (expected := end + -(-n * n // 6)):
        cause = f"a digraph6 line for {n:,} vertices has {expected:,} characters, not {len(data):,}"
        raise InputError(cause, line)
    return n, data[end:]


def decode(code: str, line: int | None = None) -> tuple[int, list[tuple[int, int]]]:
    n, matrix = split(code, line)
    packed = np.frombuffer(matrix, np.uint8)
    limits.check_counts(arcs=int(np.bitwise_count(packed - OFFSET).sum()), line=line)
    used = np.flatnonzero(packed != OFFSET)
    which, bit = np.nonzero(np.unpackbits(packed[used, None] - OFFSET, axis=1)[:, 2:])
    arcs = [divmod(cell, n) for cell in (6 * used[which] + bit).tolist() if cell < n * n]
    return n, arcs if code[0] == "&" else [(head, tail) for tail, head in arcs]


def write(graph: Graph) -> str:
    n = len(graph)
    if n * n // 6 > limits.MAX_BYTES:
        raise InputError(f"digraph6 would take {n * n // 6_000_000:,} MB for {n:,} vertices")
    index = {v: i for i, v in enumerate(graph)}
    size = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    matrix = bytearray(-(-n * n // 6))
    for u, v in graph.edges():
        character, bit = divmod(index[u] * n + index[v], 6)
        matrix[character] |= 32 >> bit
    shift = bytes((byte + OFFSET) % 256 for byte in range(256))
    return f"&{(bytes(size) + matrix).translate(shift).decode()}\n"
