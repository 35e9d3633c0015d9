"""Rule 1: with nothing undecided there is no sink to be had, so what is left is deleted."""

from collections.abc import Iterator

from kfvd.core.bitset import VertexSet
from kfvd.core.instance import Instance
from kfvd.core.phrases import by_number, verb, vertices
from kfvd.core.rule import NO_VERTEX, Branching, BranchingRule, Line, Rule, Statement, Test
from kfvd.core.teaching import Teaching, about


class Rule1(BranchingRule):
    name, title = "R1", "Rule 1"
    lines = (Line("R1", 0, "Rule 1", "if nothing is undecided: delete the rest; a leaf"),)
    is_reduction = True

    def branchings(self, instance: Instance, x: int) -> Iterator[Branching]:
        if not instance.undecided:
            yield Branching(self, NO_VERTEX, ())

    def narrate(self, instance: Instance, branching: Branching) -> Statement:
        fate = by_number(
            instance.alive,
            "is left, but may not be chosen as a sink, so it is deleted",
            "are left, but none may be chosen as a sink, so all are deleted",
        )
        text = f"Rule 1, a dead end: {vertices(instance.alive)} {fate}."
        return Statement(text, {self.title: instance.alive})


@about.register(Rule1)
class AboutRule1(Teaching):
    cue = "nothing undecided"
    source = "Reduction Rule 1"

    def tests(self) -> tuple[Test, ...]:
        def passed(instance: Instance, *_: object) -> Statement:
            return Statement(f"Rule 1 does not apply, since {_undecided(instance)}.")

        return (Test("undecided", "R1", passed),)

    def why(self, instance: Instance, where: VertexSet) -> str:
        return "Rule 1 applies: no vertex is undecided."

    def why_not(self, instance: Instance) -> str:
        return f"Rule 1 waits until no vertex is undecided, but {_undecided(instance)}."

    def why_before(self, later: Rule) -> str:
        return "There is no undecided vertex to branch on."


def _undecided(instance: Instance) -> str:
    return f"{verb(instance.undecided, 'is', 'are')} undecided"
