"""Why an answer is right or wrong, in this graph's names."""

from itertools import pairwise
from typing import NamedTuple

from kfvd.core.bitset import VertexSet, first, members
from kfvd.core.instance import THRESHOLD, Instance
from kfvd.tracing.phrases import amount, braces, verb, vertices


class Reason(NamedTuple):
    text: str
    path: tuple[int, ...] = ()  # to light on the graph

    @property
    def arcs(self) -> list[tuple[int, int]]:
        return list(pairwise(self.path))


def for_rule(instance: Instance, rule: str, allowed: dict[str, VertexSet]) -> str:
    where = allowed[rule]
    v = first(where)
    if rule in ("Rule 2", "Rule 3"):
        noun = "source" if rule == "Rule 2" else "sink"
        return f"{rule} applies: {verb(where, f'is a {noun}', f'are {noun}s')}."
    if rule == "Rule 1":
        return "Rule 1 applies: every vertex is semi-decided, and none is a source or a sink."
    if rule == "S1":
        return f"S1 applies: ψ(@{v}) = {amount(instance.psi(v))} is at least {amount(THRESHOLD)}."
    neighbour = {
        "S2": "",
        "S3": " and it has an undecided neighbour",
        "S4": " and it has no undecided neighbour",
    }[rule]
    return f"{rule} applies: for x = @{v}, Sₓ = {braces(instance.surviving_set(v))}{neighbour}."


def against_rule(instance: Instance, rule: str, right: str) -> str:
    if rule == "Rule 2":
        return "Every vertex has an arc coming in."
    if rule == "Rule 3":
        return "Every vertex has an arc going out."
    if right in ("Rule 2", "Rule 3"):
        return "Sources and sinks are removed first."
    if rule == "Rule 1":
        return (
            f"Rule 1 needs no undecided vertex, but {verb(instance.undecided, 'is', 'are')} "
            "undecided."
        )
    if right == "Rule 1":
        return "There is no undecided vertex to branch on."
    if rule == "S1":
        return (
            f"The largest ψ is only {amount(max(map(instance.psi, members(instance.undecided))))}."
        )
    if right == "S1":
        return f"{rule} waits until every ψ is below {amount(THRESHOLD)}."
    needs = {
        "S2": "an empty Sₓ",
        "S3": "a member in Sₓ and an undecided neighbour",
        "S4": "a member in Sₓ and no undecided neighbour",
    }
    return f"{rule} needs an x, among those with most undecided neighbours, that has {needs[rule]}."


def against_vertex(instance: Instance, rule: str, v: int, right: int) -> str:
    if not instance.undecided >> v & 1:
        return f"@{v} is not undecided, so it cannot become a sink."
    if rule == "S1":
        return f"ψ(@{v}) is only {amount(instance.psi(v))}."
    own, most = (instance.undecided_neighbours(u).bit_count() for u in (v, right))
    if own < most:
        return f"@{v} has fewer undecided neighbours than @{right}: {own} against {most}."
    return f"For @{v}, Sₓ = {braces(instance.surviving_set(v))}, so another subroutine would apply."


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
    verdict = "is" if instance.r_plus(s) >> v & 1 else "is not"
    return Reason(f"@{v} {verdict} in R⁺(@{s}): were @{v} a sink, {text}", path)


def _reaching(instance: Instance, v: int, s: int) -> Reason:
    """Whether v, not an out-neighbour of s, reaches s once those are deleted."""
    deleted = instance.n_plus(s)
    if path := _shortest_path(instance.without(deleted), v, s):
        return Reason(f"@{v} reaches @{s} by {' → '.join(f'@{u}' for u in path)}.", path)
    if not (path := _shortest_path(instance, v, s)):
        return Reason(f"@{v} has no path to @{s}.")
    gates = sum(1 << u for u in members(deleted) if _shortest_path(instance.without(1 << s), v, u))
    gates = sum(1 << u for u in members(gates) if _shortest_path(instance, u, s))
    which = "which is" if gates.bit_count() == 1 else "which are"
    return Reason(f"@{v} reaches @{s} only through {vertices(gates)}, {which} deleted.", path)


def _shortest_path(instance: Instance, start: int, end: int) -> tuple[int, ...]:
    paths: list[tuple[int, ...]] = [(start,)]
    seen = 1 << start
    for found in paths:
        if found[-1] == end:
            return found
        paths += [(*found, w) for w in members(instance.n_plus(found[-1]) & ~seen)]
        seen |= instance.n_plus(found[-1])
    return ()
