"""The order in which a step's changes follow from each other, for the player to act out."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from kfvd.core.bitset import VertexSet, first, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.rules import Case, Reduction


class Phase(NamedTuple):
    cause: Literal["sink", "strike", "wave", "semi", "source"]
    vertices: list[int]
    arcs: list[tuple[int, int]]


def of_case(before: Instance, case: Case) -> Iterator[Phase]:
    s = case.vertex
    if case.is_sink:
        yield Phase("sink", [s], [])
        struck = list(members(case.deleted))
        yield Phase("strike", struck, [(s, w) for w in struck])
        yield from wave(before.without(case.deleted), s)
    if turning := before.undecided & case.instance.alive & ~case.instance.undecided:
        yield Phase("semi", list(members(turning)), [])


def of_reductions(before: Instance, reductions: Iterable[Reduction]) -> Iterator[Phase]:
    for rule, run in groupby(reductions, lambda reduction: reduction.rule):
        if rule == "R2":
            sources = [reduction.vertex for reduction in run]
            yield Phase("source", sources, [])
            before = before.without(set_of(sources))
            continue
        for reduction in run:
            yield Phase("sink", [reduction.vertex], [])
            yield from wave(before, reduction.vertex)
            before = before.without(reduction.removed)


def of_leaf(left: VertexSet) -> list[Phase]:
    return [Phase("strike", list(members(left)), [])] if left else []


def wave(instance: Instance, sink: int) -> Iterator[Phase]:
    """All that reach the sink, nearest first, each with the arc by which it does."""
    reached = front = 1 << sink
    while True:
        behind = 0
        for v in members(front):
            behind |= instance.n_minus(v) & ~reached
        if not behind:
            return
        arcs = [(u, first(instance.n_plus(u) & front)) for u in members(behind)]
        yield Phase("wave", [u for u, _ in arcs], arcs)
        reached, front = reached | behind, behind
