"""Subroutine 1: when ψ(x) is large, x is a sink or it is not."""

from collections.abc import Iterator

from kfvd.core.bitset import VertexSet, members
from kfvd.core.instance import PAPER_WEIGHTS, THRESHOLD, Instance
from kfvd.core.phrases import amount
from kfvd.core.ranking import Captions, Ranking
from kfvd.core.rule import Branching, BranchingRule, Case, Line, Rule, Statement, Test
from kfvd.core.teaching import Teaching, about

_LEAST = amount(THRESHOLD)


class Subroutine1(BranchingRule):
    name = "S1"
    lines = (
        Line("threshold", 0, "", f"if some undecided x has ψ(x) ≥ {_LEAST}:"),
        Line("S1", 1, "S1", "try x as a sink, then x as not a sink"),
    )
    worst_vectors = ((3.75, 0.75),)

    def branchings(self, instance: Instance, _: int) -> Iterator[Branching]:
        psi = {x: instance.psi(x) for x in members(instance.undecided)}
        heavy = [x for x in psi if psi[x] >= instance.weights.threshold]
        for x in sorted(heavy, key=psi.__getitem__, reverse=True):
            yield Branching(self, x, (Case.of(instance, x), Case.of(instance, non_sinks=1 << x)))

    def narrate(self, instance: Instance, branching: Branching) -> Statement:
        x = branching.x
        # The threshold was chosen for the paper's weights.
        so = "it is enough to afford" if instance.weights == PAPER_WEIGHTS else "the rule takes"
        text = (
            f"S1: {_is_heavy(instance, x)}. That is how far the potential drops if @{x} becomes a "
            f"sink, and {so} the simplest branch: @{x} is a sink, or it is not."
        )
        return _about_psi(text, instance, x)


@about.register(Subroutine1)
class AboutSubroutine1(Teaching):
    cue = f"some ψ ≥ {_LEAST}"
    source, colour = "Lemma 1", "#7ea6f2"
    ranking = Ranking(
        Captions(f"↑ ψ ≥ {_LEAST}: Subroutine 1 can branch", f"no ψ reaches {_LEAST}")
    )
    explains_vertex = True

    def tests(self) -> tuple[Test, ...]:
        def result(instance: Instance, _: int, outcome: Branching) -> Statement:
            if outcome.rule is self.rule:
                return _about_psi(f"{_is_heavy(instance, outcome.x)}.", instance, outcome.x)
            return Statement(
                f"The largest ψ is {_largest(instance)}, below {_LEAST}, so S1 does not apply."
            )

        return (Test("threshold", "threshold", result),)

    def why(self, instance: Instance, where: VertexSet) -> str:
        return f"S1 applies: some undecided vertex has a ψ of at least {_LEAST}."

    def why_not(self, instance: Instance) -> str:
        return f"No ψ reaches {_LEAST}."

    def why_before(self, later: Rule) -> str:
        return f"{later.title} waits until every ψ is below {_LEAST}."

    def why_not_at(self, instance: Instance, v: int) -> str:
        return f"ψ(@{v}) is only {amount(instance.psi(v))}, below {_LEAST}."


def _is_heavy(instance: Instance, x: int) -> str:
    return f"ψ(@{x}) = {amount(instance.psi(x))} is at least {_LEAST}"


def _largest(instance: Instance) -> str:
    return amount(max(map(instance.psi, members(instance.undecided)), default=0))


def _about_psi(text: str, instance: Instance, x: int) -> Statement:
    parts = {"r": instance.r(x), "rPlusOutside": instance.r_plus_outside(x)}
    return Statement(text, {"x": 1 << x}, parts, (instance, x))
