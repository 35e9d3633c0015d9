"""Subroutine 2: no out-neighbour is sure to survive x, but unless x is a sink, one of them does."""

from collections.abc import Iterator

from kfvd.core.bitset import members
from kfvd.core.instance import Instance
from kfvd.core.phrases import braces, by_number, faded
from kfvd.core.rule import Branching, Case, Line, Statement, Test
from kfvd.core.teaching import AnalysisCase, about
from kfvd.core.wording import count
from kfvd.rules.light_vertices import AboutLightVertex, OnLightVertex


class Subroutine2(OnLightVertex):
    name = "S2"
    lines = (
        Line("surviving", 0, "", "if Sₓ is empty:"),
        Line("S2", 1, "S2", "try x, then each s in Cₓ, as a sink"),
    )
    worst_vectors = ((3, 2.25), (3, 3, 3))

    def branchings(self, instance: Instance, x: int) -> Iterator[Branching]:
        if not instance.surviving_set(x):
            tried = (x, *members(instance.candidate_sinks(x)))
            yield Branching(self, x, tuple(Case.of(instance, s) for s in tried))

    def narrate(self, instance: Instance, branching: Branching) -> Statement:
        reason = f"so Cₓ = {braces(branching.alternatives)} holds a sink"
        return self.statement(instance, branching, "Cₓ", reason)


@about.register(Subroutine2)
class AboutSubroutine2(AboutLightVertex):
    cue = "Sₓ is empty"
    source, colour = "Lemma 3", "#f0a868"
    terms = (
        ("Sₓ", "The out-neighbours of x that have no other undecided in-neighbour."),
        ("y", "An out-neighbour of x; where Sₓ is not empty, a member of it."),
        ("Cₓ", "R⁺(y) over all out-neighbours y of x."),
    )
    needs = "an empty Sₓ"

    def tests(self) -> tuple[Test, ...]:
        return (Test("surviving", "surviving", _surviving),)

    def analysis_case(self, instance: Instance, branching: Branching) -> AnalysisCase | None:
        c_x = branching.alternatives
        if (size := c_x.bit_count()) > 2:
            return None
        adjacent = (c_x & instance.undecided_neighbours(branching.x)).bit_count()
        shape = f"|Cₓ| = {size}, with {count(adjacent, 'member')} next to x"
        return AnalysisCase(
            shape, branching.rule.worst_vectors[size - 1], f"Case {size}.{adjacent + 1}"
        )


def _surviving(instance: Instance, x: int, _: Branching) -> Statement:
    if s_x := instance.surviving_set(x):
        text = (
            f"Sₓ = {braces(s_x)} is not empty: no undecided vertex but @{x} has an arc to "
            f"{by_number(s_x, 'it', 'them')}. So S2 does not apply."
        )
        return Statement(text, {"x": 1 << x, "Sₓ": s_x}, focus=(instance, x))
    text = f"Sₓ is empty: each out-neighbour of @{x} has another undecided in-neighbour."
    text += faded(instance, leaving=1 << x)
    return Statement(text, {"x": 1 << x}, {"nPlus": instance.n_plus(x)}, (instance, x))
