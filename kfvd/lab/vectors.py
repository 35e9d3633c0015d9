"""Which branching vectors really occur in a run, and how often."""

import heapq
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import NamedTuple

from kfvd.core.algorithm import Algorithm
from kfvd.core.analysis import COUNTINGS, Counting, counted_drops
from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.errors import RuleError
from kfvd.core.instance import Instance
from kfvd.core.rule import Decision, Policy
from kfvd.core.search import Path, node_name

_MOST_WAITING = 100_000
_REMEMBERED = 256  # decisions, made in looking below a node and needed again on getting there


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
    counting: Counting = "paper"
    nodes: int = 0
    leaves: int = 0
    runs: int = 0
    complete: bool = True
    # A rule, and one node's drops in each way of counting, up to the survey's own.
    recounts: set[tuple[str, tuple[Vector, ...]]] = field(default_factory=set)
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
        decide: Callable[[Instance], Decision] = partial(algorithm.decide, policy=policy)
        if self.counting != "paper":
            decide = lru_cache(_REMEMBERED)(decide)
        waiting: dict[tuple[int, int], tuple[int, Path]] = {(start.alive, start.undecided): (1, ())}
        queue = [(0, start.alive, start.undecided)]
        while queue and not deadline.passed and len(queue) < _MOST_WAITING:
            _, alive, undecided = heapq.heappop(queue)
            times, path = waiting.pop((alive, undecided))
            try:
                decision = decide(start._replace(alive=alive, undecided=undecided))
                drops = self._counted(decision, decide) if decision.branching else None
            except RuleError as error:
                raise error.at(node_name(path)) from error.__cause__
            except OutOfTime:  # within one decision
                self.complete = False
                break
            self.nodes += times
            if not (branching := decision.branching):
                self.leaves += times
                continue
            if drops:
                self._note(Occurrence(branching.rule.name, drops, times, self.runs, path))
            for index, case in enumerate(branching.cases):
                key = case.instance.alive, case.instance.undecided
                if key not in waiting:
                    heapq.heappush(queue, (-case.instance.potential, *key))
                earlier, first = waiting.get(key, (0, (*path, index)))
                waiting[key] = earlier + times, min(first, (*path, index))
        self.runs += 1
        self.complete = self.complete and not queue
        return self

    def _counted(self, decision: Decision, decide: Callable[[Instance], Decision]) -> Vector | None:
        ways, vectors = list(COUNTINGS), [decision.outcome.drops]
        try:
            for way in ways[1 : ways.index(self.counting) + 1]:
                vectors.append(counted_drops(decision, way, decide))
        except RuleError:  # further down: it is raised on getting there, when its path is known
            self.complete = False
            return None
        self.recounts.add((decision.outcome.rule.name, tuple(vectors)))
        return vectors[-1]

    def _note(self, new: Occurrence) -> None:
        old = self._found.get((new.rule, new.drops), new._replace(times=0))
        first = min(old, new, key=lambda found: (found.run, found.path))
        self._found[new.rule, new.drops] = first._replace(times=old.times + new.times)
