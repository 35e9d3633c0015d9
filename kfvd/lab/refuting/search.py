"""The search for a counterexample: every small digraph, then random and annealed ones."""

import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from kfvd.core.analysis import is_above, sets_the_bound
from kfvd.core.branching_number import branching_number
from kfvd.core.deadline import Deadline, OutOfTime, Share
from kfvd.core.errors import RuleError
from kfvd.core.wording import count
from kfvd.lab.annealing import Schedule, annealing, random_start
from kfvd.lab.objectives import Successors
from kfvd.lab.refuting.digraphs import every_digraph, random_digraph, smaller_digraphs
from kfvd.lab.refuting.verdict import Claim, Excess, Fault, Finding, Loss, Verdict

DEFAULT_VERTICES = 8
_FIRST = 4  # the 4,165 digraphs up to this size come before any other
_MOST_EXHAUSTIVE = 5  # 2²⁰ digraphs; the next size has 2³⁰
_SEARCHING = 0.95  # of the time, so that a late find can still be shrunk


class Outcome(NamedTuple):
    tried: int = 0
    exhaustive_to: int = 0  # every digraph up to this size was tried, and passed
    finding: Finding | None = None
    shrunk: bool = False
    trying: Successors = ()  # where to look if a rule never returns

    @property
    def effort(self) -> str:
        among = f", among them all with up to {count(self.exhaustive_to, 'vertex')}"
        return f"Tried {count(self.tried, 'digraph')}{among * bool(self.exhaustive_to)}."

    def __str__(self) -> str:
        if not self.finding:
            return f"No counterexample was found, which is not a proof. {self.effort}"
        if self.shrunk:
            return f"No single vertex or arc can go. {self.effort}"
        return f"The search ended before it was fully shrunk. {self.effort}"


class Refutation:
    """`outcome` can be read at any time."""

    def __init__(self, claim: Claim, most_vertices: int, seed: int = 0) -> None:
        self.claim, self.most_vertices = claim, most_vertices
        self.outcome = Outcome()
        self._rng = random.Random(seed)
        self._deadline = Deadline()
        self._nodes = 0

    def run(self, deadline: Deadline) -> Outcome:
        self._deadline = Share(deadline, _SEARCHING)
        with suppress(OutOfTime):
            self._search()
        self._deadline = deadline
        if found := self.outcome.finding:
            with suppress(OutOfTime):
                self._shrink(found)
        return self.outcome

    def _search(self) -> None:
        most, exhaustive = self.most_vertices, self._exhaustive()
        head_start = Share(self._deadline, 0.5)
        for _ in exhaustive:
            if self.outcome.finding:
                return
            if most > _FIRST and (self.outcome.exhaustive_to >= _FIRST or head_start.passed):
                break
        # Turns go by nodes visited and not by the clock, so that a seed repeats its result.
        shares = {
            exhaustive: 20 if most <= _MOST_EXHAUSTIVE else 0.25,
            self._random(): 1,
            self._annealed(lambda verdict: max(1, verdict.at_risk), hot=0.1): 0.5,
            self._annealed(self._variety, hot=0.1): 0.5,
        }
        if self.claim.bound is not None:
            shares[self._annealed(self._worst_number, hot=0.002)] = 6
        spent = dict.fromkeys(shares, 0.0)
        while not self.outcome.finding and self.outcome.exhaustive_to < most:
            source, before = min(spent, key=spent.__getitem__), self._nodes
            try:
                next(source)
                spent[source] += (self._nodes - before) / shares[source]
            except StopIteration:
                del spent[source]

    def _exhaustive(self) -> Iterator[None]:
        for n in range(1, min(self.most_vertices, _MOST_EXHAUSTIVE) + 1):
            for successors in every_digraph(n):
                self._try(successors)
                yield
            self.outcome = self.outcome._replace(exhaustive_to=n)

    def _random(self) -> Iterator[None]:
        while True:
            self._try(random_digraph(self._size(), self._rng))
            yield

    def _annealed(self, height: Callable[[Verdict], float], hot: float) -> Iterator[None]:
        rng, schedule = self._rng, Schedule(steps_per_arc=15, hot=hot, cold=hot / 3)
        while True:
            n = self._size()
            start = random_start(n, rng.choice((0, 1.5 / n)), rng)
            yield from annealing(start, 1, lambda s: height(self._try(s)), schedule, rng)

    def _size(self) -> int:
        """The larger the likelier, since a large digraph holds smaller ones."""
        return max(self._rng.randint(_FIRST + 1, self.most_vertices) for _ in range(2))

    def _variety(self, verdict: Verdict) -> float:
        """Leads to the rules and cases that are seldom used."""
        return 1 + len({(node.decision.outcome.rule, drops) for node, drops in verdict.forks})

    def _worst_number(self, verdict: Verdict) -> float:
        """Later ways of counting only lower a number, so first it must pass in the paper's way."""
        bound, heights = self.claim.bound or 1, [1.0]
        for node, drops in verdict.forks:
            branching = node.decision.outcome
            # A rule that meets the paper's bound almost anywhere would level the climb.
            if not sets_the_bound(branching.rule, node.algorithm.measure):
                passes = is_above(number := branching.number, bound)
                heights.append(bound + 0.05 * (branching_number(drops) - 1) if passes else number)
        return max(heights)

    def _try(self, successors: Successors) -> Verdict:
        verdict = self._verdict(successors)
        self._nodes += verdict.nodes
        self.outcome = self.outcome._replace(tried=self.outcome.tried + 1, finding=verdict.finding)
        return verdict

    def _verdict(self, successors: Successors) -> Verdict:
        self.outcome = self.outcome._replace(trying=successors)
        return self.claim.verdict(successors, self._deadline)

    def _shrink(self, found: Finding) -> None:
        """Until no single vertex or arc can go, with a finding of the same kind left."""
        while True:
            # A loss is the graver of the two, and hides an excess on the same digraph.
            kinds = (Excess, Loss) if isinstance(found, Excess) else (type(found),)
            findings = (self._verdict(s).finding for s in smaller_digraphs(found.successors))
            if not (smaller := next((f for f in findings if type(f) in kinds), None)):
                break
            self.outcome = self.outcome._replace(finding=(found := smaller))
        if not isinstance(found, Fault) and self._verdict(found.successors).finding != found:
            cause = RuleError("Two runs differed", "a rule's result must depend on `d` alone")
            found = Fault(found.successors, cause)
        self.outcome = self.outcome._replace(finding=found, shrunk=True)
