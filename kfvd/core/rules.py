"""One node of the search: Rules 1 to 3 and Subroutines 1 to 4."""

from collections.abc import Callable, Iterator
from itertools import permutations
from typing import Literal, NamedTuple

from kfvd.core.bitset import VertexSet, first, members, set_of
from kfvd.core.branching_number import branching_number
from kfvd.core.instance import PAPER, Instance, in_units

Subroutine = Literal["S1", "S2", "S3", "S4"]
_QUICK_REDUCTIONS = 200


class Reduction(NamedTuple):
    rule: Literal["R2", "R3"]
    vertex: int
    removed: VertexSet


class Case(NamedTuple):
    """One child of a branching: `vertex` is a sink or, in Subroutine 1, is not."""

    vertex: int
    is_sink: bool
    non_sinks: VertexSet  # the paper's NS
    deleted: VertexSet
    instance: Instance
    drop: int


class Branching(NamedTuple):
    rule: Subroutine
    x: int
    cases: tuple[Case, ...]
    y: int | None = None

    @property
    def drops(self) -> tuple[float, ...]:
        return tuple(in_units(case.drop) for case in self.cases)

    @property
    def number(self) -> float:
        return branching_number(self.drops)

    @property
    def alternatives(self) -> VertexSet:
        """The sinks tried in place of x: C_x in Subroutine 2, B_x in 3, {s} in 4."""
        return set_of(case.vertex for case in self.cases[1:] if case.is_sink)


class Decision(NamedTuple):
    reductions: tuple[Reduction, ...]
    reduced: Instance
    branching: Branching | None  # None is Rule 1: a leaf, where all of `reduced` is deleted


# Picks one of the branchings that the paper allows. The default comes first.
Policy = Callable[[Iterator[Branching]], Branching]


def decide(instance: Instance, policy: Policy = next) -> Decision:
    reductions, reduced = reduce(instance)
    branching = policy(branchings(reduced)) if reduced.undecided else None
    return Decision(reductions, reduced, branching)


def reduce(instance: Instance) -> tuple[tuple[Reduction, ...], Instance]:
    """Apply Rule 2 to the first source, else Rule 3 to the first sink, until neither applies."""
    reductions: list[Reduction] = []
    sources = set_of(v for v in members(instance.alive) if not instance.n_minus(v))
    # Neither rule makes a new sink: whatever points into the removed set is removed with it.
    sinks = set_of(v for v in members(instance.alive) if not instance.n_plus(v))
    while sources or sinks:
        if len(reductions) > _QUICK_REDUCTIONS:
            instance.graph.deadline.check()
        if sources:
            reduction = Reduction("R2", first(sources), sources & -sources)
        else:
            reduction = Reduction("R3", first(sinks), instance.r_minus(first(sinks)))
        reductions.append(reduction)
        instance = instance.without(reduction.removed)
        for v in members(reduction.removed):
            sources |= set_of(w for w in members(instance.n_plus(v)) if not instance.n_minus(w))
        sources &= instance.alive
        sinks &= instance.alive
    return tuple(reductions), instance


def branchings(instance: Instance) -> Iterator[Branching]:
    """Every branching that the paper allows on a reduced instance, the default first.

    There can be factorially many, so each after the first may raise `OutOfTime`.
    """
    for branching in _allowed(instance):
        yield branching
        instance.graph.deadline.check()


def _allowed(instance: Instance) -> Iterator[Branching]:
    psi = {x: instance.psi(x) for x in members(instance.undecided)}
    if heavy := [x for x in psi if psi[x] >= instance.weights.threshold]:
        for x in sorted(heavy, key=lambda x: -psi[x]):
            yield Branching("S1", x, (_sink(instance, x), _non_sink(instance, x)))
        return
    degree = {x: instance.undecided_neighbours(x).bit_count() for x in psi}
    most = max(degree.values())
    for x in degree:
        if degree[x] != most:
            continue
        surviving = instance.surviving_set(x)
        if not surviving:
            yield _subroutine_2(instance, x)
        for y in members(surviving):
            yield from (_subroutine_3 if most else _subroutine_4)(instance, x, y)


def _subroutine_2(instance: Instance, x: int) -> Branching:
    tried = (x, *members(instance.candidate_sinks(x)))
    return Branching("S2", x, tuple(_sink(instance, s) for s in tried))


def _subroutine_3(instance: Instance, x: int, y: int) -> Iterator[Branching]:
    dominated = dominators(instance, y)
    b_x = [s for s in members(instance.r_plus(y)) if s not in dominated]
    for order in permutations(b_x):
        others = (_sink(instance, s, set_of(order[:i])) for i, s in enumerate(order))
        yield Branching("S3", x, (_sink(instance, x), *others), y)


def _subroutine_4(instance: Instance, x: int, y: int) -> Iterator[Branching]:
    reachable = list(members(instance.r_plus(y)))
    # That any one s will do is proved only for the paper's weights.
    singly = reachable and instance.weights == PAPER
    for tried in [[s] for s in reachable] if singly else [reachable]:
        yield Branching("S4", x, tuple(_sink(instance, s) for s in (x, *tried)), y)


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


def _sink(instance: Instance, s: int, non_sinks: VertexSet = 0) -> Case:
    child = instance.with_sink(s).with_non_sinks(non_sinks)
    return Case(s, True, non_sinks, instance.n_plus(s), child, instance.potential - child.potential)


def _non_sink(instance: Instance, x: int) -> Case:
    child = instance.with_non_sinks(1 << x)
    return Case(x, False, 1 << x, 0, child, instance.potential - child.potential)
