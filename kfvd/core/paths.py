"""Why a vertex is in R(s), or is not, shown by a path."""

from itertools import pairwise
from typing import NamedTuple

from kfvd.core.bitset import members
from kfvd.core.instance import Instance
from kfvd.core.phrases import FADED, vertices


class Reason(NamedTuple):
    text: str
    path: tuple[int, ...] = ()  # to light on the graph
    name: str = ""  # by which a class's mistakes are counted

    @property
    def arcs(self) -> list[tuple[int, int]]:
        return list(pairwise(self.path))


def about_r(instance: Instance, s: int, v: int) -> Reason:
    if v == s:
        return Reason(f"@{s} is in its own R: it leaves the graph too.", name="itself")
    if not instance.alive >> v & 1:
        return Reason(f"@{v} has left the graph already.", name="gone")
    if instance.n_plus(s) >> v & 1:
        return Reason(
            f"@{v} is an out-neighbour of @{s}, so it is deleted.", (s, v), "out-neighbour"
        )
    return about_reaching(instance, v, s)


def about_reaching(instance: Instance, v: int, s: int) -> Reason:
    """Whether v, not an out-neighbour of s, reaches s once those are deleted."""
    deleted = instance.n_plus(s)
    if path := shortest_path(instance.without(deleted), v, s):
        return Reason(f"@{v} reaches @{s} by {' → '.join(f'@{u}' for u in path)}.", path, "reaches")
    whole = Instance.start(instance.graph)
    if not (path := shortest_path(instance, v, s)):
        text = f"@{v} has no path to @{s}." + FADED * bool(shortest_path(whole, v, s))
        return Reason(text, name="no-path")
    gates = sum(1 << u for u in members(deleted) if shortest_path(instance.without(1 << s), v, u))
    gates = sum(1 << u for u in members(gates) if shortest_path(instance, u, s))
    which = "which is" if gates.bit_count() == 1 else "which are"
    text = f"@{v} reaches @{s} only through {vertices(gates)}, {which} deleted."
    return Reason(text + FADED * bool(shortest_path(whole.without(gates), v, s)), path, "cut-off")


def shortest_path(instance: Instance, start: int, end: int) -> tuple[int, ...]:
    paths: list[tuple[int, ...]] = [(start,)]
    seen = 1 << start
    for found in paths:
        if found[-1] == end:
            return found
        paths += [(*found, w) for w in members(instance.n_plus(found[-1]) & ~seen)]
        seen |= instance.n_plus(found[-1])
    return ()
