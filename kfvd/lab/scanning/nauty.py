"""Every digraph of one size, in pieces that nauty's `directg` can make apart from each other."""

import math
import shutil
import subprocess
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import IO, NamedTuple

from kfvd.core.errors import InputError
from kfvd.formats.structured.digraph6 import OFFSET

MOST_VERTICES = 9
_INSTALL = (
    "Install nauty: `apt install nauty` on Debian or Ubuntu, `brew install nauty` on macOS, or "
    "`conda install -c conda-forge nauty`. With --scheduler, every worker needs it too"
)


class Piece(NamedTuple):
    """One part of the ways to give an undirected graph so many arcs."""

    graph6: bytes
    arcs: int
    part: int
    parts: int


def pieces(n: int, most_arcs: int, size: int) -> Iterator[Piece]:
    """With about `size` orientations each at most, before isomorphic ones are dropped."""
    with _output("geng", [str(n), f"0:{min(most_arcs, math.comb(n, 2))}"]) as graphs:
        for graph6 in graphs:
            edges = sum((byte - OFFSET).bit_count() for byte in graph6.strip()[1:])
            for two_way in range(min(edges, most_arcs - edges) + 1):
                parts = -(-math.comb(edges, two_way) * 2 ** (edges - two_way) // size)
                yield from (Piece(graph6, edges + two_way, part, parts) for part in range(parts))


@contextmanager
def digraphs(piece: Piece) -> Iterator[IO[bytes]]:
    share = [f"-s{piece.part}/{piece.parts}"] * (piece.parts > 1)
    with _output("directg", [f"-e{piece.arcs}", *share], piece.graph6) as stream:
        yield stream


def program(name: str) -> str:
    if not (path := shutil.which(name) or shutil.which(f"nauty-{name}")):
        raise InputError(f"--vertices needs the program {name}, which was not found. {_INSTALL}")
    return path


@contextmanager
def _output(name: str, options: list[str], given: bytes = b"") -> Iterator[IO[bytes]]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [program(name), "-q", *options], stdin=pipe, stdout=pipe, stderr=pipe
    ) as run:
        assert run.stdin
        assert run.stdout
        assert run.stderr
        try:
            run.stdin.write(given)
            run.stdin.close()
            yield run.stdout
        except BaseException:
            run.kill()
            raise
        if status := run.wait():
            cause = run.stderr.read(200).decode(errors="replace").strip() or f"status {status}"
            raise InputError(f"nauty's {name} failed: {cause}")


def digraph_count(n: int) -> int:
    """Up to isomorphism, by Burnside's lemma over the cycle types of a permutation."""

    def types(left: int, longest: int) -> Iterator[list[int]]:
        if not left:
            yield []
        for length in range(1, min(left, longest) + 1):
            yield from ([length, *rest] for rest in types(left - length, length))

    total = Fraction()
    for lengths in types(n, n):
        orbits = sum(math.gcd(a, b) for a in lengths for b in lengths) - len(lengths)
        alike = math.prod(a**k * math.factorial(k) for a, k in Counter(lengths).items())
        total += Fraction(2**orbits, alike)
    return int(total)
