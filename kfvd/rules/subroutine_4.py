"""Subroutine 4: when no two undecided vertices are neighbours, any one sink for y will do."""

from collections.abc import Iterator

from kfvd.core.bitset import members
from kfvd.core.branching import Branching, Case
from kfvd.core.instance import PAPER_WEIGHTS, Instance
from kfvd.core.phrases import vertices
from kfvd.core.rule import Line, Statement, Test
from kfvd.rules.light_vertices import OnLightVertex


class Subroutine4(OnLightVertex):
    cue = "x has none"
    name, title, source, colour = "S4", "S4", "Lemma 5", "#c59bea"
    lines = (Line("S4", 0, "S4", "else try x, then one s in R⁺(y), as a sink"),)
    worst_vectors = ((2.25, 2.5),)
    needs = "a member in Sₓ and no undecided neighbour"
    has = " and x has no undecided neighbour"

    def branchings(self, instance: Instance, x: int) -> Iterator[Branching]:
        if instance.undecided_neighbours(x):
            return
        for y in members(instance.surviving_set(x)):
            reachable = list(members(instance.r_plus(y)))
            # That any one s will do is proved only for the paper's weights.
            singly = reachable and instance.weights == PAPER_WEIGHTS
            for tried in [[s] for s in reachable] if singly else [reachable]:
                yield Branching(self, x, tuple(Case.of(instance, s) for s in (x, *tried)), y)

    @property
    def tests(self) -> tuple[Test, ...]:
        return ()  # those of Subroutines 2 and 3 have settled it

    def narrate(self, instance: Instance, branching: Branching) -> Statement:
        other = vertices(branching.alternatives)
        reason = f"and with no two undecided vertices adjacent it is enough to try {other}"
        return self.statement(instance, branching, "s", reason)
