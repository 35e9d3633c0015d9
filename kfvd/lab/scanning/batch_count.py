"""Counts the minimal solutions of many small digraphs at once.

Each bit of a 64-bit word belongs to another digraph. Tables have a row for each vertex set. What
survives has a knot exactly when it holds a trap: a set in which every vertex has an out-neighbour,
and which no arc leaves for another survivor. That needs no search, so all take the same steps.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

MOST_VERTICES = 12
Bits = NDArray[np.uint64]


def minimal_counts(n: int, sixes: NDArray[np.uint8]) -> NDArray[np.uint16]:
    """Each row of `sixes` is an adjacency matrix, six bits to a byte as in digraph6."""
    at_once = max(4096, 2**22 >> n)  # so that the tables stay near the processor's cache
    parts = (sixes[start : start + at_once] for start in range(0, len(sixes), at_once))
    return np.concatenate([_counts(_arcs(n, part))[: len(part)] for part in parts])


def _arcs(n: int, sixes: NDArray[np.uint8]) -> Bits:
    """By tail and head. Self-loops are dropped."""
    words = -(-len(sixes) // 64)
    columns = np.zeros((sixes.shape[1], 64 * words), np.uint8)
    columns[:, : len(sixes)] = sixes.T
    arcs = np.zeros((n, n, words), np.uint64)
    for u, v in np.ndindex(n, n):
        if u != v:
            byte, bit = divmod(u * n + v, 6)
            arcs[u, v] = np.packbits(columns[byte] & (32 >> bit)).view(np.uint64)
    return arcs


def _unions(rows: Bits) -> Bits:
    """For each set of rows, their union."""
    table = np.zeros((2 ** len(rows), *rows.shape[1:]), np.uint64)
    for v, row in enumerate(rows):
        np.bitwise_or(table[: 2**v], row, out=table[2**v : 2 ** (v + 1)])
    return table


def _by(v: int, table: Bits) -> Bits:
    """A view whose first index says whether v is in the set."""
    return table.reshape(-1, 2, 2**v, *table.shape[1:]).swapaxes(0, 1)


@cache
def _traps(n: int) -> list[tuple[int, tuple[int | slice, ...]]]:
    """Each set of two or more, with the index of its supersets in a table with an axis a vertex."""
    return [
        (trap, tuple(1 if trap >> v & 1 else slice(None) for v in reversed(range(n))))
        for trap in range(2**n)
        if trap.bit_count() > 1
    ]


def _knotted(arcs: Bits) -> Bits:
    """For each set of survivors, whether it holds a knot."""
    n, _, words = arcs.shape
    has_no_sink = ~np.zeros((2**n, words), np.uint64)
    for u in range(n):
        _by(u, has_no_sink)[1] &= _by(u, _unions(arcs[u]))[1]
    misses = ~_unions(arcs)  # for each set and vertex, whether no arc leads from one to the other
    knotted, closed = np.zeros_like(has_no_sink), np.empty_like(has_no_sink)
    cube = knotted.reshape(*(2,) * n, words)
    for trap, index in _traps(n):
        closed[0], size = has_no_sink[trap], 1
        for w in range(n):  # each doubles the sets of other survivors
            if not trap >> w & 1:
                np.bitwise_and(closed[:size], misses[trap, w], out=closed[size : 2 * size])
                size *= 2
        supersets = cube[index]
        supersets |= closed[:size].reshape(supersets.shape)
    return knotted


def _counts(arcs: Bits) -> NDArray[np.uint16]:
    knotted = _knotted(arcs)
    minimal = ~knotted
    for v in range(len(arcs)):  # putting any one vertex back must make a knot
        _by(v, minimal)[0] &= _by(v, knotted)[1]
    counts: NDArray[np.uint16] = np.unpackbits(minimal.view(np.uint8), axis=1).sum(0, np.uint16)
    return counts
