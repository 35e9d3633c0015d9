"""What Subroutines 2 to 4 share: the choice of x, and the reasoning that starts from it."""

from kfvd.core.bitset import VertexSet, members
from kfvd.core.instance import THRESHOLD, Instance
from kfvd.core.phrases import amount, braces, vertices
from kfvd.core.rule import Branching, BranchingRule, Line, Pick, Rule, Statement, Test
from kfvd.core.teaching import Teaching
from kfvd.core.wording import count


def most_undecided_neighbours(instance: Instance) -> list[int]:
    degree = {x: instance.undecided_neighbours(x).bit_count() for x in members(instance.undecided)}
    most = max(degree.values(), default=0)
    return [x for x in degree if degree[x] == most]


def _picked(instance: Instance, x: int, _: Branching) -> Statement:
    text = f"No undecided vertex has an undecided neighbour, so any will do: take x = @{x}."
    if neighbours := instance.undecided_neighbours(x):
        text = (
            f"Take x = @{x}: no undecided vertex has more undecided neighbours. "
            f"It is next to the undecided {vertices(neighbours)}."
        )
    return Statement(text, {"x": 1 << x, "neighbour": neighbours}, focus=(instance, x))


def _not_picked(instance: Instance, v: int, x: int) -> str:
    own, most = (
        count(instance.undecided_neighbours(u).bit_count(), "undecided neighbour") for u in (v, x)
    )
    return f"@{v} has {own}, while @{x} has {most}."


class OnLightVertex(BranchingRule):
    """Every case makes a sink: x, or one that a survivor among x's out-neighbours reaches."""

    pick = Pick(
        most_undecided_neighbours,
        Line("pick", 0, "", "else take the x with most undecided neighbours"),
        Test("pick", "pick", _picked),
        _not_picked,
    )

    def statement(
        self, instance: Instance, branching: Branching, others: str, reason: str
    ) -> Statement:
        """`others` labels the sinks tried in place of x, and `reason` says why those suffice."""
        x, y = branching.x, branching.y
        # Another algorithm may use the rule without Subroutine 1 before it.
        light = all(instance.psi(v) < THRESHOLD for v in members(instance.undecided))
        text = f"{self.title}: {f'no ψ reaches {amount(THRESHOLD)}. ' * light}"
        text += f"Unless @{x} is a sink, "
        if y is None:
            text += "one of its out-neighbours survives"
        else:
            text += f"nothing deletes @{y}, as no other undecided vertex has an arc to it"
        text += ". That survivor must be a sink or reach one, "
        if branching.alternatives:
            text += f"{reason}. That makes {len(branching.cases)} cases."
        else:
            text += f"but no undecided vertex will do. So @{x} must be a sink."
        tags = {"x": 1 << x, "y": 0 if y is None else 1 << y, others: branching.alternatives}
        return Statement(text, tags, {"nPlus": instance.n_plus(x) * (y is None)}, (instance, x))


class AboutLightVertex(Teaching):
    explains_vertex = True
    needs: str  # of x
    has = ""  # what x has besides its Sₓ

    def why(self, instance: Instance, where: VertexSet) -> str:
        return f"{self.rule.title} applies: an x with most undecided neighbours has {self.needs}."

    def why_at(self, instance: Instance, x: int) -> str:
        surviving = braces(instance.surviving_set(x))
        return f"For x = @{x}, Sₓ = {surviving}{self.has}."

    def why_not(self, instance: Instance) -> str:
        return (
            f"{self.rule.title} needs an x, among those with most undecided neighbours, "
            f"that has {self.needs}."
        )

    def why_before(self, later: Rule) -> str | None:
        return None if isinstance(later, OnLightVertex) else super().why_before(later)

    def why_not_at(self, instance: Instance, v: int) -> str:
        surviving = braces(instance.surviving_set(v))
        return f"For @{v}, Sₓ = {surviving}, so another subroutine would branch on it."
