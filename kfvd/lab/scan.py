"""Runs through a digraph6 stream in constant memory, keeping the maxima."""

import hashlib
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from kfvd.core.errors import InputError
from kfvd.formats.structured import digraph6
from kfvd.lab.checkpoint import Checkpoint
from kfvd.lab.objectives import MAX_VERTICES, Objective
from kfvd.lab.workers import Workers

GRAPHS_KEPT = 20
_BATCH = {"minimal": 5000, "leaves": 1000, "branching": 1000}


class Maximum(NamedTuple):
    """Among the graphs with one number of vertices."""

    best: float
    attained_by: int
    digraph6: list[str]  # the first few of those

    def merged(self, later: "Maximum") -> "Maximum":
        if later.best != self.best:
            return max(self, later)
        return Maximum(
            self.best,
            self.attained_by + later.attained_by,
            (self.digraph6 + later.digraph6)[:GRAPHS_KEPT],
        )


class State(NamedTuple):
    lines: int
    graphs: int
    digest: str  # of the lines so far, to know the same stream again
    maxima: dict[int, Maximum]


def successors_of(code: str, line: int | None = None) -> list[int]:
    """Far quicker on tiny graphs than the general reader. Self-loops are dropped."""
    n, matrix = digraph6.split(code, line)
    if n > MAX_VERTICES:
        raise InputError(f"the lab takes graphs of up to {MAX_VERTICES} vertices, not {n:,}", line)
    bits = "".join([_SIX_BITS[byte] for byte in matrix])[: n * n]
    rows = (bits[u * n : u * n + n] if code[0] == "&" else bits[u::n] for u in range(n))
    return [int(row[::-1], 2) & ~(1 << u) for u, row in enumerate(rows)]


_SIX_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def scan_batch(batch: tuple[Objective, int, bytes]) -> tuple[int, dict[int, Maximum]] | str:
    """How many graphs, and their maxima; or what went wrong on a line."""
    objective, first_line, data = batch
    graphs = 0
    maxima: dict[int, Maximum] = {}
    for number, line in enumerate(data.decode("utf-8-sig", "replace").split("\n"), first_line):
        if code := line.strip().removeprefix(digraph6.HEADER):
            try:
                successors = successors_of(code, number)
            except InputError as error:
                return str(error)
            try:
                value = objective.value(successors)
            except InputError as error:
                return str(InputError(str(error), number))
            graphs, old = graphs + 1, maxima.get(len(successors))
            if not old or value >= old.best:
                maxima[len(successors)] = (old or Maximum(value, 0, [])).merged(
                    Maximum(value, 1, [code])
                )
    return graphs, maxima


class Scan:
    def __init__(self, objective: Objective, checkpoint: Path | None = None) -> None:
        self.objective = objective
        self._checkpoint = Checkpoint(checkpoint, {"command": "scan"}, objective)
        self.state = self._checkpoint.load(_restore) or State(
            0, 0, hashlib.sha256().hexdigest(), {}
        )

    def run(self, stream: Iterable[bytes], workers: Workers) -> State:
        lines, digest = iter(stream), hashlib.sha256()
        for line in islice(lines, self.state.lines):
            digest.update(line)
        if digest.hexdigest() != self.state.digest:
            raise InputError("the stream does not begin as the checkpoint's did")
        marks: deque[tuple[int, str]] = deque()  # where each batch under way ends

        def batches(done: int) -> Iterator[tuple[Objective, int, bytes]]:
            while batch := list(islice(lines, _BATCH[self.objective.name])):
                digest.update(data := b"".join(batch))
                marks.append((done + len(batch), digest.hexdigest()))
                yield self.objective, done + 1, data
                done += len(batch)

        self._keep(now=True)
        try:
            for result in workers.map(scan_batch, batches(self.state.lines), ahead=2):
                if isinstance(result, str):
                    raise InputError(result)
                self._take(*marks.popleft(), *result)
                self._keep()
        finally:
            self._keep(now=True)
        return self.state

    def _take(self, lines: int, digest: str, graphs: int, found: dict[int, Maximum]) -> None:
        old = self.state.maxima
        maxima = old | {n: old[n].merged(new) if n in old else new for n, new in found.items()}
        self.state = State(lines, self.state.graphs + graphs, digest, dict(sorted(maxima.items())))

    def _keep(self, now: bool = False) -> None:
        maxima = {n: maximum._asdict() for n, maximum in self.state.maxima.items()}
        self._checkpoint.keep(self.state._asdict() | {"maxima": maxima}, now)


def _restore(state: dict[str, Any]) -> State:
    maxima = {int(n): Maximum(**maximum) for n, maximum in dict(state["maxima"]).items()}
    return State(int(state["lines"]), int(state["graphs"]), str(state["digest"]), maxima)
