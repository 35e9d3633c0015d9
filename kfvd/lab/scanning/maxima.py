"""What a scan keeps, for each number of vertices."""

import json
import math
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

GRAPHS_KEPT = 20


class Maximum(NamedTuple):
    best: float
    attained_by: int
    digraph6: list[str]  # the first few of those
    histogram: Counter[float]
    histogram_partial: bool = False  # a version 1 checkpoint kept none

    def merged(self, later: "Maximum") -> "Maximum":
        best = max(self.best, later.best)
        attaining = [part for part in (self, later) if part.best == best]
        return Maximum(
            best,
            sum(part.attained_by for part in attaining),
            [code for part in attaining for code in part.digraph6][:GRAPHS_KEPT],
            self.histogram + later.histogram,
            self.histogram_partial or later.histogram_partial,
        )

    def as_json(self) -> dict[str, Any]:
        ordered = sorted(self.histogram.items())
        return self._asdict() | {"histogram": {f"{value:.10g}": times for value, times in ordered}}

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> "Maximum":
        counts = dict(saved.get("histogram", {}))
        return cls(
            math.inf if saved["best"] is None else saved["best"],  # JSON has no infinity
            int(saved["attained_by"]),
            list(map(str, saved["digraph6"])),
            Counter({float(value): int(times) for value, times in counts.items()}),
            bool(saved.get("histogram_partial", True)),
        )


class Scanned(NamedTuple):
    graphs: int
    maxima: dict[int, Maximum]

    def merged(self, later: "Scanned") -> "Scanned":
        old = self.maxima
        new = {n: old[n].merged(found) if n in old else found for n, found in later.maxima.items()}
        return Scanned(self.graphs + later.graphs, dict(sorted((old | new).items())))

    def as_json(self) -> dict[str, Any]:
        return {"graphs": self.graphs, "maxima": {n: m.as_json() for n, m in self.maxima.items()}}

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> "Scanned":
        maxima = {int(n): Maximum.from_json(m) for n, m in dict(saved["maxima"]).items()}
        return cls(int(saved["graphs"]), maxima)


NOTHING = Scanned(0, {})


@cache
def exhaustive_results() -> dict[int, Maximum]:
    """What `kfvd lab scan --vertices N --json` gave for each size that has been run."""
    lines = Path(__file__).with_name("results.jsonl").read_text("utf-8").splitlines()
    entries = (entry for line in lines for entry in json.loads(line)["maxima"])
    return {entry["vertices"]: Maximum.from_json(entry) for entry in entries}
