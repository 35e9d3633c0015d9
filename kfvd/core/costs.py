"""What deleting each vertex costs, and which may not be deleted."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, TypedDict

import networkx as nx

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted


class Marks(TypedDict, total=False):
    """The attributes of a vertex that the app and the command line heed, and saved graphs keep."""

    cost: int | float
    protected: bool
    resource: bool


@dataclass(frozen=True, eq=False)
class Costs:
    """A price is a cost as a whole number of `unit`s, so that sums and ties are exact.

    A protected vertex has `barrier` added to its price, which is more than all the costs together.
    So a cheapest solution spares the protected vertices if any solution does.
    """

    prices: Mapping[Hashable, int]
    unit: Fraction
    barrier: int
    stated: bool  # whether some vertex costs other than 1

    @classmethod
    def of(
        cls, graph: nx.DiGraph[Any], weight: str | None = None, protect: Iterable[Hashable] = ()
    ) -> Costs | None:
        """None if every vertex costs 1 and may be deleted."""
        protected = _vertices_of(graph, protect)
        given = () if weight is None else graph.nodes(data=weight, default=1)
        exact = {v: exact_cost(cost, v) for v, cost in given}
        stated = any(cost != 1 for cost in exact.values())
        if not stated and not protected:
            return None
        costs = {v: exact.get(v, 1) for v in graph}
        scale = math.lcm(*{cost.denominator for cost in costs.values()})
        prices = {v: cost.numerator * scale // cost.denominator for v, cost in costs.items()}
        common = math.gcd(*set(prices.values()))
        barrier = sum(prices.values()) // common + 1
        prices = {v: price // common + barrier * (v in protected) for v, price in prices.items()}
        return cls(prices, Fraction(common, scale), barrier, stated)

    @classmethod
    def held_by(cls, graph: nx.DiGraph[Any]) -> Costs | None:
        """By the `Marks` of its vertices."""
        marked = {
            v: marks for v, each in graph.nodes(data=True) if each and (marks := marks_of(each))
        }
        return (
            cls.of(graph, "cost", [v for v in marked if is_protected(marked[v])])
            if marked
            else None
        )

    def price(self, vertices: Iterable[Hashable]) -> int:
        return sum(map(self.prices.__getitem__, vertices))

    def protects(self, v: Hashable) -> bool:
        return self.prices[v] >= self.barrier

    def amount(self, price: int) -> float:
        """As a cost again."""
        cost = price % self.barrier * self.unit
        return round(cost) if cost.denominator == 1 or cost > 2**53 else float(cost)

    @property
    def word(self) -> str:
        return "cost" if self.stated else "size"


def marks_of(attributes: Mapping[str, Any]) -> Marks:
    """Only those that make a difference."""
    marks, resource = Marks(), bool(attributes.get("resource"))
    if attributes.get("cost", 1) != 1:
        marks["cost"] = attributes["cost"]
    if is_protected(attributes) != resource:
        marks["protected"] = not resource
    if resource:
        marks["resource"] = True
    return marks


def checked_marks(saved: Mapping[str, Any], v: Hashable) -> Marks:
    exact_cost(saved.get("cost", 1), v)
    for flag in ("protected", "resource"):
        if not isinstance(saved.get(flag, False), bool):
            raise InputError(f"`{flag}` of {quoted(v)} must be true or false")
    return marks_of(saved)


def marks_in_words(marks: Marks) -> str:
    """For a vertex's picture, whose shape already says that a resource is protected."""
    if is_protected(marks):
        return "" if marks.get("resource") else "protected"
    return f"cost {spelled(marks.get('cost', 1))}" if marks else ""


def is_protected(attributes: Mapping[str, Any]) -> bool:
    """A resource is, unless it says otherwise."""
    return bool(attributes.get("protected", attributes.get("resource")))


def exact_cost(cost: object, v: Hashable) -> int | Fraction:
    """A float counts as the decimal that it prints as, so 0.1 + 0.2 ties with 0.3."""
    if type(cost) is int and cost > 0:
        return cost
    if isinstance(cost, Real | Decimal) and not isinstance(cost, bool):
        if isinstance(cost, Rational) and int(cost.numerator) > 0:
            return Fraction(int(cost.numerator), int(cost.denominator))
        if not isinstance(cost, Rational) and 0 < (number := float(cost)) < math.inf:
            return Fraction(Decimal(repr(number)))
    raise InputError(
        f"the cost of {quoted(v)} must be a positive finite number, not {quoted(repr(cost))}"
    )


def spelled(cost: float) -> str:
    """
    >>> spelled(1200), spelled(0.25), spelled(1 / 3)
    ('1,200', '0.25', '0.3333333333')
    """
    if isinstance(cost, int):
        return f"{cost:,}" if cost < 10**18 else f"{Decimal(cost).normalize():.10g}"
    return f"{cost:,.10g}"


def _vertices_of(graph: nx.DiGraph[Any], protect: Iterable[Hashable]) -> set[Hashable]:
    # A name alone would be taken letter by letter.
    names = [protect] if isinstance(protect, str) else list(protect)
    for v in names:
        if v not in graph:
            raise InputError(f"there is no vertex {quoted(v)} to protect")
    return set(names)
