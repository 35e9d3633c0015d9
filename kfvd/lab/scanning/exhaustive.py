"""Rates every digraph on n vertices. Each worker makes its own."""

import math
import time
from itertools import islice
from pathlib import Path
from typing import Any

from kfvd.core.errors import InputError
from kfvd.lab.checkpoint import Checkpoint
from kfvd.lab.objectives import Objective
from kfvd.lab.scanning import nauty
from kfvd.lab.scanning.blocks import as_lines, blocks, complements, counted, rated
from kfvd.lab.scanning.maxima import NOTHING, Scanned
from kfvd.lab.workers import Workers

_QUICK_PIECE, _SLOW_PIECE = 4_000_000, 20_000  # a checkpoint counts pieces, so these must stay


def _is_halved(objective: Objective) -> bool:
    """`directg` is the limit, and slowest on dense graphs, so those are made as complements.

    Only the minimal solutions are the same in every vertex order.
    """
    return objective.name == "minimal"


def _rated(task: tuple[Objective, int, nauty.Piece]) -> Scanned:
    (objective, n, piece), tally = task, NOTHING
    with nauty.digraphs(piece) as stream:
        for block in blocks(stream, objective):
            if _is_halved(objective) and piece.arcs < math.comb(n, 2):
                lines = as_lines(block)
                assert lines is not None
                tally = tally.merged(counted(lines)).merged(counted(complements(lines)))
            else:
                tally = tally.merged(rated(objective, block))
    return tally


class ExhaustiveScan:
    def __init__(self, n: int, objective: Objective, checkpoint: Path | None = None) -> None:
        nauty.program("geng")
        self.n, self.objective, self.total = n, objective, nauty.digraph_count(n)
        self._checkpoint = Checkpoint(checkpoint, {"command": "scan", "vertices": n}, objective)
        self._done, self.tally = self._checkpoint.load(_restored) or (0, NOTHING)
        self._resumed = self.tally.graphs, time.monotonic()

    @property
    def seconds_left(self) -> float | None:
        """At the rate of this sitting."""
        graphs, start = self._resumed
        done = self.tally.graphs - graphs
        return (
            (self.total - self.tally.graphs) * (time.monotonic() - start) / done if done else None
        )

    def run(self, workers: Workers) -> Scanned:
        n, objective = self.n, self.objective
        pairs = math.comb(n, 2)
        most_arcs, size = (
            (pairs, _QUICK_PIECE) if _is_halved(objective) else (2 * pairs, _SLOW_PIECE)
        )
        left = islice(nauty.pieces(n, most_arcs, size), self._done, None)
        with self._checkpoint.keeping(self._as_json) as keep:
            for found in workers.map(_rated, ((objective, n, piece) for piece in left), ahead=16):
                self._done, self.tally = self._done + 1, self.tally.merged(found)
                keep()
        if self.tally.graphs != self.total:
            raise InputError(
                f"nauty gave {self.tally.graphs:,} digraphs, but there are {self.total:,}. Use one "
                "release of nauty on every machine, and from the start of a checkpoint to its end"
            )
        return self.tally

    def _as_json(self) -> dict[str, Any]:
        return {"pieces": self._done, **self.tally.as_json()}


def _restored(state: dict[str, Any]) -> tuple[int, Scanned]:
    return range(10**15)[state["pieces"]], Scanned.from_json(state)
