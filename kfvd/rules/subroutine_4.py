"""Subroutine 4: when no two undecided vertices are neighbours, any one sink for y will do."""

from collections.abc import Iterator

from kfvd.core.bitset import members
from kfvd.core.instance import PAPER_WEIGHTS, Instance, Weights
from kfvd.core.phrases import braces, vertices
from kfvd.core.rule import Branching, Case, Line, Statement, Test
from kfvd.core.teaching import about
from kfvd.rules.light_vertices import AboutLightVertex, OnLightVertex


class Subroutine4(OnLightVertex):
    name = "S4"
    lines = (Line("S4", 0, "S4", "else try x, then one s in R⁺(y), as a sink"),)
    worst_vectors = ((2.25, 2.5),)

    def lines_under(self, weights: Weights) -> tuple[Line, ...]:
        each = self.lines[0]._replace(text="else try x, then each s in R⁺(y), as a sink")
        return self.lines if weights == PAPER_WEIGHTS else (each,)

    def branchings(self, instance: Instance, x: int) -> Iterator[Branching]:
        if instance.undecided_neighbours(x):
            return
        for y in members(instance.surviving_set(x)):
            reachable = list(members(instance.r_plus(y)))
            # That any one s will do is proved only for the paper's weights.
            singly = reachable and instance.weights == PAPER_WEIGHTS
            for tried in [[s] for s in reachable] if singly else [reachable]:
                yield Branching(self, x, tuple(Case.of(instance, s) for s in (x, *tried)), y)

    def narrate(self, instance: Instance, branching: Branching) -> Statement:
        other = vertices(branching.alternatives)
        reason = f"and with no two undecided vertices adjacent it is enough to try {other}"
        if instance.weights != PAPER_WEIGHTS:
            reason = f"so R⁺(@{branching.y}) = {braces(branching.alternatives)} holds a sink"
        return self.statement(instance, branching, "s", reason)


@about.register(Subroutine4)
class AboutSubroutine4(AboutLightVertex):
    cue = "x has none"
    source, colour = "Lemma 5", "#c59bea"
    needs = "a member in Sₓ and no undecided neighbour"
    has = " and x has no undecided neighbour"

    def tests(self) -> tuple[Test, ...]:
        return ()  # those of Subroutines 2 and 3 have settled it
