"""The order in which a step's changes follow from each other, for the player to act out."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from kfvd.core.bitset import VertexSet, first, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.rule import Case, Reduction
from kfvd.protocol.frames import Phase


def of_case(before: Instance, case: Case) -> Iterator[Phase]:
    for instance, s in case.sinks_in_turn(before):
        yield Phase(cause="sink", vertices=[s], arcs=[])
        if struck := list(members(instance.n_plus(s))):
            yield Phase(cause="strike", vertices=struck, arcs=[(s, w) for w in struck])
        yield from wave(instance.without(instance.n_plus(s)), 1 << s)
    if turning := before.undecided & case.instance.alive & ~case.instance.undecided:
        yield Phase(cause="semi", vertices=list(members(turning)), arcs=[])


def of_reductions(before: Instance, reductions: Iterable[Reduction]) -> Iterator[Phase]:
    for rule, run in groupby(reductions, lambda reduction: reduction.rule):
        if not rule.makes_sink:
            gone = [v for reduction in run for v in members(reduction.removed)]
            yield Phase(cause="source", vertices=gone, arcs=[])
            before = before.without(set_of(gone))
            continue
        for reduction in run:
            yield Phase(cause="sink", vertices=[reduction.vertex], arcs=[])
            yield from wave(before, 1 << reduction.vertex)
            before = before.without(reduction.removed)


def of_leaf(left: VertexSet) -> list[Phase]:
    return [Phase(cause="strike", vertices=list(members(left)), arcs=[])] if left else []


def wave(instance: Instance, sinks: VertexSet) -> Iterator[Phase]:
    """All that reach a sink, nearest first, each with the arc by which it does."""
    reached = front = sinks
    while True:
        behind = 0
        for v in members(front):
            behind |= instance.n_minus(v) & ~reached
        if not behind:
            return
        arcs = [(u, first(instance.n_plus(u) & front)) for u in members(behind)]
        yield Phase(cause="wave", vertices=[u for u, _ in arcs], arcs=arcs)
        reached, front = reached | behind, behind
