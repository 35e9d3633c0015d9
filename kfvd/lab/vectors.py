"""Which branching vectors really occur in a run, and how often."""

import heapq
from dataclasses import dataclass, field
from typing import NamedTuple

from kfvd.core.algorithm import Algorithm
from kfvd.core.branching import Policy
from kfvd.core.branching_number import branching_number
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.errors import RuleError
from kfvd.core.instance import Instance
from kfvd.core.search import Path, node_name

_MOST_WAITING = 100_000


class Occurrence(NamedTuple):
    rule: str
    drops: tuple[float, ...]
    times: int
    run: int  # the first run, of those surveyed, in which it occurs
    path: Path  # and its first node there

    @property
    def number(self) -> float:
        return branching_number(self.drops)


@dataclass
class Survey:
    nodes: int = 0
    leaves: int = 0
    runs: int = 0
    complete: bool = True
    _found: dict[tuple[str, tuple[float, ...]], Occurrence] = field(default_factory=dict)

    @property
    def occurrences(self) -> list[Occurrence]:
        """The worst first."""
        return sorted(self._found.values(), key=lambda found: (-round(found.number, 12), found))

    @property
    def worst(self) -> dict[str, Occurrence]:
        return dict(sorted({found.rule: found for found in reversed(self.occurrences)}.items()))

    def add_run(
        self, start: Instance, algorithm: Algorithm, policy: Policy, deadline: Deadline
    ) -> "Survey":
        """Takes instances by falling potential, so each is decided once, with all its repeats."""
        start = start.until(deadline)
        waiting: dict[tuple[int, int], tuple[int, Path]] = {(start.alive, start.undecided): (1, ())}
        queue = [(0, start.alive, start.undecided)]
        while queue and not deadline.passed and len(queue) < _MOST_WAITING:
            _, alive, undecided = heapq.heappop(queue)
            times, path = waiting.pop((alive, undecided))
            try:
                branching = algorithm.decide(
                    start._replace(alive=alive, undecided=undecided), policy
                ).branching
            except RuleError as error:
                raise error.at(node_name(path)) from error.__cause__
            except OutOfTime:  # within one decision
                self.complete = False
                break
            self.nodes += times
            if not branching:
                self.leaves += times
                continue
            self._note(Occurrence(branching.rule.name, branching.drops, times, self.runs, path))
            for index, case in enumerate(branching.cases):
                key = case.instance.alive, case.instance.undecided
                if key not in waiting:
                    heapq.heappush(queue, (-case.instance.potential, *key))
                earlier, first = waiting.get(key, (0, (*path, index)))
                waiting[key] = earlier + times, min(first, (*path, index))
        self.runs += 1
        self.complete = self.complete and not queue
        return self

    def _note(self, new: Occurrence) -> None:
        old = self._found.get((new.rule, new.drops), new._replace(times=0))
        first = min(old, new, key=lambda found: (found.run, found.path))
        self._found[new.rule, new.drops] = first._replace(times=old.times + new.times)
