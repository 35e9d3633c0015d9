"""The search for bad digraphs: numbered annealing chains, taken in order."""

import itertools
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from kfvd.core.deadline import Deadline
from kfvd.lab.annealing import SCHEDULES, Chain, Found, anneal
from kfvd.lab.checkpoint import Checkpoint
from kfvd.lab.objectives import Objective, arcs_of, successors_from
from kfvd.lab.workers import Workers


class Hunt:
    """A chain that was cut short is run again on resuming, so a resumed hunt equals a whole one."""

    def __init__(
        self, n: int, objective: Objective, seed: int, checkpoint: Path | None = None
    ) -> None:
        self.n, self.objective, self.seed = n, objective, seed
        task = {"command": "search", "vertices": n, "seed": seed}
        self._checkpoint = Checkpoint(checkpoint, task, objective)
        # No objective is ever below 1, and the first chain starts by rating the empty digraph.
        self.best = self._checkpoint.load(self._restore) or Found(1, (0,) * n, 0)

    def run(
        self,
        workers: Workers,
        deadline: Deadline,
        evaluations: int | None = None,
        target: float | None = None,
    ) -> Found:
        length = SCHEDULES[self.objective.name].length(self.n)
        first = self.best.evaluations // length

        def finished() -> bool:
            return deadline.passed or (target is not None and self.best.value >= target)

        def chains() -> Iterator[Chain]:
            for number in itertools.count(first):
                most = length if evaluations is None else min(length, evaluations - number * length)
                if most <= 0 or finished():
                    return
                seconds = None if math.isinf(deadline.seconds_left) else deadline.seconds_left
                yield Chain(self.n, self.objective, self.seed, number, most, target, seconds)

        def here(chain: Chain) -> Found:
            return anneal(chain, deadline, lambda found: self._take(found, chain.number * length))

        with self._checkpoint.keeping(self._state) as keep:
            results = workers.map(anneal if workers.executor else here, chains())
            for number, found in enumerate(results, first):
                self._take(found, number * length)
                keep()
                if found.evaluations < length or finished():
                    break
        return self.best

    def _take(self, found: Found, before: int) -> None:
        better = found if found.value > self.best.value else self.best
        self.best = better._replace(
            evaluations=max(self.best.evaluations, before + found.evaluations)
        )

    def _state(self) -> dict[str, Any]:
        return {"evaluations": self.best.evaluations, "arcs": arcs_of(self.best.successors)}

    def _restore(self, state: dict[str, Any]) -> Found:
        successors = successors_from(self.n, ((u, range(self.n)[v]) for u, v in state["arcs"]))
        return Found(self.objective.value(successors), successors, int(state["evaluations"]))
