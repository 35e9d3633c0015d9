"""Subroutine 3: unless x is a sink, y survives and reaches a sink in B_x."""

from collections.abc import Iterator
from itertools import permutations

from kfvd.core.bitset import members, set_of
from kfvd.core.instance import Instance
from kfvd.core.phrases import braces, vertices
from kfvd.core.rule import Branching, Case, Line, Statement, Test
from kfvd.core.teaching import AnalysisCase, about
from kfvd.rules.light_vertices import AboutLightVertex, OnLightVertex

_PAIR, _EVEN, _UNEVEN = (2.25, 2.25), (3, 3, 3), (3.25, 2.5, 3.25)


class Subroutine3(OnLightVertex):
    name = "S3"
    lines = (
        Line("neighbour", 0, "", "else take y in Sₓ; if x has an undecided neighbour:"),
        Line("S3", 1, "S3", "try x, then each s in Bₓ, as a sink"),
    )
    worst_vectors = (_PAIR, _EVEN, _UNEVEN)

    def branchings(self, instance: Instance, x: int) -> Iterator[Branching]:
        if not instance.undecided_neighbours(x):
            return
        for y in members(instance.surviving_set(x)):
            dominated = dominators(instance, y)
            b_x = [s for s in members(instance.r_plus(y)) if s not in dominated]
            for order in permutations(b_x):
                others = (
                    Case.of(instance, s, non_sinks=set_of(order[:i])) for i, s in enumerate(order)
                )
                yield Branching(self, x, (Case.of(instance, x), *others), y)

    def narrate(self, instance: Instance, branching: Branching) -> Statement:
        assert branching.y is not None
        reason = f"so Bₓ = {braces(branching.alternatives)} holds a sink"
        if dropped := dominators(instance, branching.y):
            u, v = next(iter(dropped.items()))
            reason += f" (@{u} is left out: as a sink it would delete all that @{v} would)"
        return self.statement(instance, branching, "Bₓ", reason)


@about.register(Subroutine3)
class AboutSubroutine3(AboutLightVertex):
    cue = "x has an undecided neighbour"
    source, colour = "Lemma 4", "#79c7a5"
    terms = (("Bₓ", "R⁺(y), less each vertex whose N⁺ contains that of another member."),)
    needs = "a member in Sₓ and an undecided neighbour"
    has = " and x has an undecided neighbour"

    def tests(self) -> tuple[Test, ...]:
        return (Test("neighbour", "neighbour", _neighbour),)

    def details(self, instance: Instance, branching: Branching) -> dict[str, list[str]]:
        y = branching.y
        assert y is not None
        dropped = [
            f"@{u} is left out: as a sink it would delete {braces(instance.n_plus(u))}, and @{v} "
            f"no more than that, {braces(instance.n_plus(v))}."
            for u, v in dominators(instance, y).items()
        ]
        sets = f"R⁺(@{y}) = {braces(instance.r_plus(y))} and Bₓ = {braces(branching.alternatives)}."
        return {"Bₓ": [sets, *(dropped or ["No vertex is left out."])]}

    def analysis_case(self, instance: Instance, branching: Branching) -> AnalysisCase | None:
        x, b_x = branching.x, branching.alternatives
        if b_x.bit_count() > 2:
            return None
        if b_x.bit_count() == 1:
            return AnalysisCase("|Bₓ| = 1", _PAIR)
        s, t = members(b_x)
        linked = instance.r_minus(s) >> t & 1 or instance.r_minus(t) >> s & 1
        which = f"{'one' if linked else 'neither'} member of Bₓ is in the other's R⁻"
        if instance.undecided_neighbours(x).bit_count() == 1:
            shape = f"x has one undecided neighbour, and {which}"
            if linked:
                return AnalysisCase(shape, (3, 3, 3.25), "Subcase 2.1")
            return AnalysisCase(shape, _UNEVEN, "Subcase 2.2")
        if linked:
            return AnalysisCase(
                f"x has two undecided neighbours, and {which}", _EVEN, "Subcase 1.1"
            )
        if not b_x & ~instance.n_minus(x):
            return AnalysisCase("both members of Bₓ are in-neighbours of x", _UNEVEN, "Subcase 1.2")
        if not b_x & ~instance.n_plus(x):
            return AnalysisCase(
                "both members of Bₓ are out-neighbours of x", _UNEVEN, "Subcase 1.3"
            )
        return None


def dominators(instance: Instance, y: int) -> dict[int, int]:
    """Each u of R⁺(y) that B_x drops, with a v that as a sink would delete no more than u.

    That is N⁺(v) ⊆ N⁺(u). Of vertices with equal out-neighbours, the first stays.
    """
    out = {u: instance.n_plus(u) for u in members(instance.r_plus(y))}
    return {
        u: v
        for u in out
        for v in reversed(out)
        if not out[v] & ~out[u] and (out[v] != out[u] or v < u)
    }


def _neighbour(instance: Instance, x: int, outcome: Branching) -> Statement:
    neighbours, y = instance.undecided_neighbours(x), outcome.y
    has = "has no undecided neighbour"
    if neighbours:
        has = f"is next to the undecided {vertices(neighbours)}"
    if y is not None:
        text = f"Take y = @{y} from Sₓ. Since @{x} {has}, {outcome.rule.title} applies."
    else:  # in another algorithm, whose next rule is not Subroutine 4
        text = f"{'Sₓ is empty' if neighbours else f'@{x} {has}'}, so S3 does not apply."
    tags = {"x": 1 << x, "y": 0 if y is None else 1 << y, "neighbour": neighbours}
    return Statement(text, tags, focus=(instance, x))
