"""Why an answer is right or wrong, in this graph's names."""

from itertools import pairwise
from typing import NamedTuple

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import VertexSet, members
from kfvd.core.instance import Instance
from kfvd.core.phrases import FADED, vertices
from kfvd.core.rule import Branching, ReductionRule, Rule
from kfvd.core.teaching import about


class Reason(NamedTuple):
    text: str
    path: tuple[int, ...] = ()  # to light on the graph

    @property
    def arcs(self) -> list[tuple[int, int]]:
        return list(pairwise(self.path))


def against_rule(algorithm: Algorithm, instance: Instance, given: Rule, right: Rule) -> str:
    idle = isinstance(given, ReductionRule) and not given.candidates(instance, instance.alive)
    waits = not idle and algorithm.is_before(right, given)
    return (waits and about(right).why_before(given)) or about(given).why_not(instance)


def against_vertex(instance: Instance, taken: Branching, v: int) -> str:
    if not instance.undecided >> v & 1:
        return f"@{v} is not undecided, so it cannot be chosen as a sink."
    if (pick := taken.rule.pick) and v not in pick.candidates(instance):
        return pick.why_not(instance, v, taken.x)
    return about(taken.rule).why_not_at(instance, v)


def about_r(instance: Instance, s: int, v: int) -> Reason:
    if v == s:
        return Reason(f"@{s} is in its own R: it leaves the graph too.")
    if not instance.alive >> v & 1:
        return Reason(f"@{v} has left the graph already.")
    if instance.n_plus(s) >> v & 1:
        return Reason(f"@{v} is an out-neighbour of @{s}, so it is deleted.", (s, v))
    return _reaching(instance, v, s)


def about_turning(instance: Instance, s: int, v: int, tried: VertexSet) -> Reason:
    if not instance.undecided >> v & 1:
        return Reason(f"@{v} is not undecided now.")
    if instance.r(s) >> v & 1:
        return Reason(f"@{v} is in R(@{s}), so it leaves the graph.")
    if tried >> v & 1:
        return Reason(f"@{v} was tried as the sink in an earlier case.")
    text, path = _reaching(instance, s, v)
    verdict, fate = "is not", "stays undecided"
    if instance.r_plus(s) >> v & 1:
        verdict, fate = "is", "turns semi-decided"
    return Reason(f"@{v} {verdict} in R⁺(@{s}), so it {fate}: with @{v} as a sink, {text}", path)


def _reaching(instance: Instance, v: int, s: int) -> Reason:
    """Whether v, not an out-neighbour of s, reaches s once those are deleted."""
    deleted = instance.n_plus(s)
    if path := shortest_path(instance.without(deleted), v, s):
        return Reason(f"@{v} reaches @{s} by {' → '.join(f'@{u}' for u in path)}.", path)
    whole = Instance.start(instance.graph)
    if not (path := shortest_path(instance, v, s)):
        return Reason(f"@{v} has no path to @{s}." + FADED * bool(shortest_path(whole, v, s)))
    gates = sum(1 << u for u in members(deleted) if shortest_path(instance.without(1 << s), v, u))
    gates = sum(1 << u for u in members(gates) if shortest_path(instance, u, s))
    which = "which is" if gates.bit_count() == 1 else "which are"
    text = f"@{v} reaches @{s} only through {vertices(gates)}, {which} deleted."
    return Reason(text + FADED * bool(shortest_path(whole.without(gates), v, s)), path)


def shortest_path(instance: Instance, start: int, end: int) -> tuple[int, ...]:
    paths: list[tuple[int, ...]] = [(start,)]
    seen = 1 << start
    for found in paths:
        if found[-1] == end:
            return found
        paths += [(*found, w) for w in members(instance.n_plus(found[-1]) & ~seen)]
        seen |= instance.n_plus(found[-1])
    return ()
