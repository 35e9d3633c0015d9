"""Choosing sinks until everyone is free. The state is the chosen sinks."""

from functools import partial

from kfvd.core.bitset import VertexSet, first, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.phrases import vertices
from kfvd.core.search import SearchTree
from kfvd.rules.paper import PAPER
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.freeing import Freed
from kfvd.teaching.course.task import Attempt, Response, Task, name

TWO_KNOTS = Figure.of(
    "a>b>c>a b>a d>c d>e>f>g>e",
    a=(0, 0), b=(0, 190), c=(150, 95), d=(290, 95), e=(430, 95), f=(580, 0), g=(580, 190),
)  # fmt: skip
TANGLE = Figure.of(
    "a>b>a c>g>c d>h>d e>f>e e>a f>a f>c h>g",
    a=(0, 0), b=(180, 0), c=(360, 0), d=(540, 0),
    e=(0, 190), f=(180, 190), g=(360, 190), h=(540, 190),
)  # fmt: skip


def _freed(instance: Instance, sinks: VertexSet) -> Freed:
    return Freed.by(
        instance, set_of(w for s in members(sinks) for w in members(instance.n_plus(s)))
    )


def optimum(instance: Instance) -> int:
    leaves = (node for node in SearchTree(instance, PAPER).walk() if not node.cases)
    return min(leaf.leaf_solution.bit_count() for leaf in leaves)


def _choosing(figure: Figure, fewest: bool, attempt: Attempt) -> Response:
    start, chosen, v = figure.instance, set_of(attempt.state), attempt.vertex
    before = _freed(start, chosen).still
    if v is None:
        return Response(figure, before)
    if clash := chosen & (start.n_plus(v) | start.n_minus(v)):
        sink = first(clash)
        text = attempt.say("clash", vertex=name(v), sink=name(sink))
        arc = (sink, v) if start.n_plus(sink) >> v & 1 else (v, sink)
        return Response(figure, before, text, "wrong", attempt.state, selected=chosen, lit=[arc])
    chosen ^= 1 << v
    freed = _freed(start, chosen)
    cost = freed.deleted.bit_count()
    key = "costly" if fewest and cost > optimum(start) else "done"
    key = "nothing" if not chosen else "stuck" if freed.stuck else key
    text = attempt.say(key, deleted=vertices(freed.deleted), stuck=vertices(freed.stuck), cost=cost)
    response = Response(
        figure, freed.after(before), text, state=list(members(chosen)), selected=chosen
    )
    response.verdict = "done" if key == "done" else "neutral"
    return response


TASKS: dict[str, Task] = {
    "free": Task(partial(_choosing, TWO_KNOTS, False), [*"ae"]),
    "fewest": Task(partial(_choosing, TANGLE, True), [*"ag"]),
}
