"""The solver's answer, which is checked before it is given."""

import html
import math
from collections.abc import Collection, Hashable
from dataclasses import dataclass, field

from kfvd.core.costs import Costs, spelled
from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.core.digraph import Graph
from kfvd.core.knots import is_solution, sinks
from kfvd.core.resources import some
from kfvd.core.wording import count, listed


@dataclass(frozen=True)
class Solution:
    """Vertices whose deletion leaves no knot, as `solve` returns them.

    Attributes
    ----------
    deleted, sinks : list
        What to delete, and the sinks of what is left, both in the graph's vertex order.
    size : int
        How many are deleted.
    cost, lower_bound : number
        What they cost, and what at least must be paid. Without costs these count vertices.
    optimal : bool
        Whether those two meet.
    feasible : bool or None
        False if every solution deletes a protected vertex, and None if time ran out before that
        was known. Either way `deleted` is empty and `cost` is None.
    blame, knot : list
        If it is False: protected vertices of which every solution deletes one, and the knot that
        they are in, if that alone cannot be broken.
    cycle : list
        If the graph has cycles but no knot, one of them.
    notice : str
        Anything to know about how it was found.
    """

    deleted: list[Hashable]
    sinks: list[Hashable]
    lower_bound: float
    cycle: list[Hashable] = field(default_factory=list, repr=False, compare=False)
    notice: str = field(default="", repr=False, compare=False)
    feasible: bool | None = field(default=True, repr=False)
    blame: list[Hashable] = field(default_factory=list, repr=False, compare=False)
    knot: list[Hashable] = field(default_factory=list, repr=False, compare=False)
    _cost: float | None = field(default=None, repr=False)  # unless every vertex costs 1

    @property
    def size(self) -> int:
        return len(self.deleted)

    @property
    def cost(self) -> float | None:
        return (self._cost or self.size) if self.feasible else None

    @property
    def optimal(self) -> bool:
        return self.cost == self.lower_bound

    def __repr__(self) -> str:
        shown = ["deleted", "sinks", "lower_bound", *["cost"] * (self._cost is not None)]
        names = shown if self.feasible else ["feasible", "blame"]
        return f"Solution({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"

    def _repr_html_(self) -> str:
        names = listed([f"<code>{html.escape(str(v))}</code>" for v in self.deleted], 50)
        answer = f"{html.escape(headline(self))}{': ' * bool(names)}{names}"
        paragraphs = answer, html.escape(cycle_sentence(self.cycle)), html.escape(self.notice)
        return "".join(f"<p>{text}</p>" for text in paragraphs if text)


def checked_solution(
    graph: Graph,
    deleted: Collection[Hashable],
    lower_bound: int,
    notice: str = "",
    costs: Costs | None = None,
) -> Solution:
    """With costs, the bound is a price."""
    chosen = set(deleted)
    if not is_solution(graph, chosen):
        raise RuntimeError("internal error: the solver's answer leaves a knot")
    cost, bound = None, costs.amount(lower_bound) if costs else lower_bound
    if costs and any(map(costs.protects, chosen)):
        return Solution([], [], bound, notice=notice, feasible=None)
    if costs and costs.stated:
        cost = costs.amount(price := costs.price(chosen))
        if lower_bound < price and bound == cost:  # rounding must not pass for a proof
            bound = cost - 1 if isinstance(cost, int) else math.nextafter(cost, 0)
    cycle = [] if chosen else knotless_cycle(graph)
    in_order = [v for v in graph if v in chosen]
    return Solution(in_order, sinks(graph, chosen), bound, cycle, notice, _cost=cost)


def headline(solution: Solution, unproved: str = "") -> str:
    """What to do, but for the names; or why nothing can be done."""
    if solution.feasible is None:
        return (
            "Time ran out before a solution was found that spares the protected vertices. "
            "Whether there is one is not known."
        )
    if not solution.feasible:
        blame = some(solution.blame, 12)
        if solution.knot:
            knot = some(solution.knot, 12)
            why = f"Each vertex in the knot of {knot} waits on a protected one"
            return f"There is no solution. {why}, so none can become a sink. Protected: {blame}."
        which = "one" if len(solution.blame) > 1 else "it"
        return f"There is no solution that spares {blame}: any that leaves no knot deletes {which}."
    paid = "" if solution._cost is None else f" at a cost of {spelled(solution._cost)}"
    bound = f"{unproved}at least {spelled(solution.lower_bound)} needed"
    quality = "optimal" if solution.optimal else bound
    return f"Delete {count(solution.size, 'vertex')}{paid} ({quality})"


def verdict(solution: Solution) -> str:
    """A whole sentence on how good it is."""
    if not solution.feasible:
        return headline(solution)
    deletes, least = f"deletes {count(solution.size, 'vertex')}", spelled(solution.lower_bound)
    best, bound = "smallest", f"none deletes fewer than {least}"
    if solution._cost is not None:
        deletes += f", at a cost of {spelled(solution._cost)}"
        best, bound = "cheapest", f"none costs less than {least}"
    if solution.optimal:
        return f"A {best} solution {deletes}."
    return f"The best solution found in time {deletes}; {bound}."


def as_json(solution: Solution) -> dict[str, object]:
    """With no solution there is nothing to delete, which must not read as an empty one."""
    keys = "size", "deleted", "sinks", "optimal", "lower_bound", "cost", "feasible"
    fields = {key: getattr(solution, key) for key in keys}
    if not solution.feasible:
        fields |= {"size": None, "deleted": None, "sinks": None}
    if solution.feasible is False:
        fields |= {"lower_bound": None, "blame": solution.blame, "knot": solution.knot}
    return fields
