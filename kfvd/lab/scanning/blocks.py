"""Cuts digraph6 text into blocks of whole lines, and rates a block."""

from codecs import BOM_UTF8
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import reduce
from typing import IO

import numpy as np
from numpy.typing import NDArray

from kfvd.core.errors import InputError
from kfvd.formats.structured import digraph6
from kfvd.formats.structured.digraph6 import OFFSET
from kfvd.lab.objectives import MAX_VERTICES, Objective
from kfvd.lab.scanning.batch_count import MOST_VERTICES, minimal_counts
from kfvd.lab.scanning.maxima import GRAPHS_KEPT, NOTHING, Maximum, Scanned

_LONGEST_LINE = 4096
_LARGE, _SMALL = 1_500_000, 12_000  # bytes, for a block that takes about a second at most
_LONGEST_QUICK_LINE = 24  # that of ten vertices, and a little
_SIX_BITS = {OFFSET + value: f"{value:06b}" for value in range(64)}
_SIGNS = {
    "\0": "the stream must be ASCII, but is binary, or UTF-16 as from PowerShell's `>`",
    "\r": "the lines end in a carriage return alone; they must end in a line feed",
}
Lines = NDArray[np.uint8]  # a row each, without its ending


def blocks(stream: IO[bytes], objective: Objective) -> Iterator[bytes]:
    while line := stream.readline(_LONGEST_LINE):
        quick = objective.name == "minimal" and len(line) <= _LONGEST_QUICK_LINE
        block = line + stream.read(_LARGE if quick else _SMALL)
        yield block if block.endswith(b"\n") else block + stream.readline(_LONGEST_LINE)


def successors_of(code: str, line: int | None = None) -> list[int]:
    """Far quicker on tiny graphs than the general reader. Self-loops are dropped."""
    n, matrix = digraph6.split(code, line)
    if n > MAX_VERTICES:
        raise InputError(f"the lab takes graphs of up to {MAX_VERTICES} vertices, not {n:,}", line)
    bits = "".join([_SIX_BITS[byte] for byte in matrix])[: n * n]
    rows = (bits[u * n : u * n + n] if code[0] == "&" else bits[u::n] for u in range(n))
    return [int(row[::-1], 2) & ~(1 << u) for u, row in enumerate(rows)]


def rated(objective: Objective, block: bytes, first_line: int | None = None) -> Scanned:
    if objective.name == "minimal":
        groups = [lines] if (lines := as_lines(block)) is not None else _by_size(block)
        valid = [lines for lines in groups if lines is not None]
        if valid and len(valid) == len(groups):
            return reduce(Scanned.merged, map(counted, valid))
    return _line_by_line(objective, block, first_line)


def as_lines(block: bytes) -> Lines | None:
    """None unless all are well formed, of one size, and of a size to be counted together."""
    width, n = block.find(b"\n") + 1, ord(block[1:2] or b"?") - OFFSET
    if not 1 <= n <= MOST_VERTICES or width != 3 + -(-n * n // 6) or len(block) % width:
        return None
    rows = np.frombuffer(block, np.uint8).reshape(-1, width)
    framed = all((rows[:, i] == byte).all() for i, byte in ((0, ord("&")), (1, block[1]), (-1, 10)))
    # Of the bytes that frame a line, `&` and the ending are outside the matrix's range.
    in_range = np.count_nonzero(rows - OFFSET < 64) == len(rows) * (width - 2)
    return rows[:, :-1] if framed and in_range else None


def _by_size(block: bytes) -> list[Lines | None]:
    """For mixed sizes, a header, blank lines or Windows' line endings."""
    groups, header = defaultdict(list), digraph6.HEADER.encode()
    for line in block.removeprefix(BOM_UTF8).split(b"\n"):
        if code := line.strip().removeprefix(header):
            groups[code[:2]].append(code)
    return [as_lines(b"\n".join([*codes, b""])) for codes in groups.values()]


def counted(lines: Lines) -> Scanned:
    n = int(lines[0, 1]) - OFFSET
    if 4 * len(lines) < 2**n:  # too few to repay a table of all vertex sets
        return _line_by_line(Objective("minimal"), b"\n".join(map(bytes, lines)), None)
    counts = minimal_counts(n, lines[:, 2:] - OFFSET)
    times = np.bincount(counts).tolist()
    best = len(times) - 1
    first = [bytes(lines[i]).decode() for i in np.flatnonzero(counts == best)[:GRAPHS_KEPT]]
    histogram = Counter[float]({value: many for value, many in enumerate(times) if many})
    return Scanned(len(lines), {n: Maximum(best, times[best], first, histogram)})


def complements(lines: Lines) -> Lines:
    n = int(lines[0, 1]) - OFFSET
    cells = np.zeros(6 * (lines.shape[1] - 2), np.uint8)
    cells[: n * n] = 1 - np.eye(n, dtype=np.uint8).ravel()
    flips = np.array([0, 0, *np.packbits(cells.reshape(-1, 6), axis=1).ravel() >> 2], np.uint8)
    return ((lines - OFFSET) ^ flips) + OFFSET


def _line_by_line(objective: Objective, block: bytes, first_line: int | None) -> Scanned:
    tally = NOTHING
    for offset, line in enumerate(block.decode("utf-8-sig", "replace").split("\n")):
        if code := line.strip().removeprefix(digraph6.HEADER):
            try:
                successors = successors_of(code)
                value = objective.value(successors)
            except InputError as error:
                cause = next((why for sign, why in _SIGNS.items() if sign in code), str(error))
                raise InputError(cause, first_line and first_line + offset) from None
            one = Maximum(value, 1, [code], Counter([value]))
            tally = tally.merged(Scanned(1, {len(successors): one}))
    return tally
