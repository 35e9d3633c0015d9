"""The ways of holding a node against a bound: the paper's, or an algorithm's `measure.bound`."""

import math
from collections.abc import Callable
from typing import Literal

from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.instance import PAPER_WEIGHTS, Instance, in_units
from kfvd.core.measure import PAPER_MEASURE, PAPER_VECTOR, Measure, weights_of
from kfvd.core.rule import Branching, BranchingRule, Decision

BOUND_VECTOR, BOUND = PAPER_VECTOR, PAPER_MEASURE.bound
_ROUNDING = 1e-9

Counting = Literal["paper", "reductions", "forced"]
COUNTINGS: dict[Counting, str] = {
    "paper": "as the paper counts",
    "reductions": "after reductions",
    "forced": "after forced steps too",
}


def moon_moser(n: int) -> int:
    """g(n): the most maximal independent sets, and so minimal solutions, on n vertices.

    >>> [moon_moser(n) for n in range(13)]
    [1, 1, 2, 3, 4, 6, 9, 12, 18, 27, 36, 54, 81]
    """
    if n < 2:
        return 1
    pairs = -n % 3  # disjoint triangles attain it, with so many 2-cycles for the remainder
    return int(2**pairs * 3 ** ((n - 2 * pairs) // 3))


def is_above(number: float, bound: float = BOUND) -> bool:
    return number > bound + _ROUNDING


def sets_the_bound(rule: BranchingRule, measure: Measure) -> bool:
    """Whether its worst vector is the bound itself, so that it can meet it but never pass it."""
    return measure == PAPER_MEASURE and rule.worst_vector == BOUND_VECTOR


def exceeds_bound(branching: Branching, measure: Measure) -> bool:
    return is_above(branching.number, measure.bound)


def against_bound(number: float, measure: Measure) -> tuple[str, str]:
    """The number and the bound in words, with the digits that it takes to tell which is larger.

    >>> against_bound(3 ** (1 / 3), Measure(0, bound=1.4422))
    ('1.44225', "the algorithm's bound of 1.44220")
    """
    bound, digits = measure.bound, 4
    while is_above(number, bound) and round(number, digits) == round(bound, digits):
        digits += 1
    whose = "the paper's" if bound == BOUND else "the algorithm's bound of"
    return growth(number, digits), f"{whose} {bound:.{digits}f}"


def growth(number: float, digits: int = 4) -> str:
    """A branching number. It is infinite if a case lowers no potential."""
    return f"{number:.{digits}f}" if number < math.inf else "∞"


def promised_vector(rule: BranchingRule, measure: Measure) -> Vector | None:
    """The worst that the paper allows the rule, which says nothing under other weights."""
    return rule.worst_vector if weights_of(measure) == PAPER_WEIGHTS else None


def exceeds_paper(branching: Branching, measure: Measure) -> bool:
    """Whether it is worse than the paper says that its rule can be. It says nothing of others."""
    worst = promised_vector(branching.rule, measure)
    return bool(worst and is_above(branching.number, branching_number(worst)))


def counted_drops(
    decision: Decision, counting: Counting, decide: Callable[[Instance], Decision]
) -> Vector:
    """Each child's drop: on arrival, after its reductions, or when it next has a real choice.

    A forced step is a node with one child, or a leaf, which leaves no potential.
    """

    def left(child: Instance) -> int:
        if counting == "paper":
            return child.potential
        below = decide(child)
        if counting == "reductions":
            return below.reduced.potential
        while len(below.outcome.cases) == 1:
            child.graph.deadline.check()
            below = decide(below.outcome.cases[0].instance)
        return below.reduced.potential if below.branching else 0

    before = decision.reduced.potential
    return tuple(in_units(before - left(case.instance)) for case in decision.outcome.cases)
