"""What can be wrong with an algorithm on one digraph."""

from typing import NamedTuple

from kfvd.core.analysis import COUNTINGS, Counting
from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.errors import InputError, RuleError
from kfvd.core.phrases import vector
from kfvd.core.search import Path, node_name
from kfvd.core.wording import count, quoted
from kfvd.lab.faults import on_digraph
from kfvd.lab.objectives import Successors, arcs_of


class Loss(NamedTuple):
    successors: Successors
    path: Path
    rule: str
    solution: tuple[int, ...]

    @property
    def headline(self) -> str:
        return f"is refuted on {count(len(self.successors), 'vertex')}"

    def __str__(self) -> str:
        return (
            f"The minimal solution {{{', '.join(map(str, self.solution))}}} is at no leaf: "
            f"the rule {quoted(self.rule)} loses it at {node_name(self.path)}."
        )


class Excess(NamedTuple):
    successors: Successors
    path: Path
    rule: str
    drops: Vector
    counting: Counting
    bound: float

    @property
    def number(self) -> float:
        return branching_number(self.drops)

    @property
    def headline(self) -> str:
        """Not "refuted": one node says nothing of the running time."""
        return f"has a node above the bound on {count(len(self.successors), 'vertex')}"

    def __str__(self) -> str:
        digits = next(d for d in range(4, 12) if round(self.number, d) > self.bound)
        return (
            f"At {node_name(self.path)}, the rule {quoted(self.rule)} has the drops "
            f"{vector(self.drops)}, {COUNTINGS[self.counting]}. Their branching number, "
            f"{self.number:.{digits}f}, is above {self.bound:.12g}."
        )


class Fault(NamedTuple):
    """A rule raised or misbehaved, or none applied."""

    successors: Successors
    cause: RuleError

    @property
    def error(self) -> InputError:
        return on_digraph(self.cause, len(self.successors), arcs_of(self.successors))

    def __str__(self) -> str:
        return str(self.cause)


Finding = Loss | Excess | Fault
