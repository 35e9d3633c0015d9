"""Applying the reductions, and choosing where to branch."""

from dataclasses import replace

from kfvd.core.bitset import first, members, set_of
from kfvd.core.instance import THRESHOLD, Instance
from kfvd.core.phrases import psi_as_sum, vertices
from kfvd.core.rule import Reduction, ReductionRule
from kfvd.rules.paper import PAPER
from kfvd.runs import motion
from kfvd.teaching.course.candidates import WITH_SURVIVOR
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.potential import weighed
from kfvd.teaching.course.task import Attempt, Look, Response, Task, name
from kfvd.teaching.reasons import against_vertex

LOOSE_ENDS = Figure.of(
    "a>b>c>d>e>c f>d f>g>f g>h",
    a=(0, 0), b=(0, 170), c=(150, 170), d=(260, 0), e=(320, 170),
    f=(430, 0), g=(590, 0), h=(590, 170),
)  # fmt: skip
TWO_CYCLES = Figure.of(
    "a>b>c>a d>e>f>g>d",
    a=(0, 170), b=(90, 0), c=(180, 170), d=(330, 0), e=(500, 0), f=(500, 170), g=(330, 170),
)  # fmt: skip


def _reduction(instance: Instance, v: int) -> Reduction | None:
    for rule in PAPER.reductions:
        if isinstance(rule, ReductionRule) and rule.candidates(instance, 1 << v & instance.alive):
            return Reduction(rule, v, rule.removes(instance, v))
    return None


def reduce(attempt: Attempt) -> Response:
    """The state is the vertices that have been removed."""
    start, v = LOOSE_ENDS.instance, attempt.vertex
    sinks = set_of(u for u in members(start.alive) if not start.n_plus(u))
    now = start.without(set_of(attempt.state))
    look = Look.of(now, 0, sinks & ~now.alive)._replace(knots=[])
    shown = Response(LOOSE_ENDS, look, state=attempt.state)
    if v is None:
        return shown
    if not now.alive >> v & 1:
        return replace(
            shown, text=attempt.say("gone", vertex=name(v)), verdict="wrong", selected=1 << v
        )
    if not (reduction := _reduction(now, v)):
        u, w = first(now.n_minus(v)), first(now.n_plus(v))
        text = attempt.say("neither", vertex=name(v), before=name(u), after=name(w))
        return replace(shown, text=text, verdict="wrong", lit=[(u, v), (v, w)])
    after, phases = now.without(reduction.removed), list(motion.of_reductions(now, [reduction]))
    key = "sink" if reduction.rule.makes_sink else "source"
    text = attempt.say(key, vertex=name(v), removed=vertices(reduction.removed))
    done = not PAPER.reduce(after)[0]
    return Response(
        LOOSE_ENDS,
        Look.of(after, 0, sinks & ~after.alive)._replace(knots=[]).after(look, phases),
        f"{text} {attempt.say('done')}" if done else text,
        "done" if done else "right",
        list(members(start.alive & ~after.alive)),
    )


def heavy(attempt: Attempt) -> Response:
    instance, shown = TWO_CYCLES.instance, weighed(TWO_CYCLES, v := attempt.vertex)
    if v is None:
        return shown
    enough = instance.psi(v) >= THRESHOLD
    text = attempt.say("done" if enough else "light", vertex=name(v), sum=psi_as_sum(instance, v))
    return replace(shown, text=text, verdict="done" if enough else "wrong")


def light(attempt: Attempt) -> Response:
    instance, shown = WITH_SURVIVOR.instance, weighed(WITH_SURVIVOR, None)
    shown.figure = replace(WITH_SURVIVOR, names=tuple("dabec"))  # its own names give x away
    if (v := attempt.vertex) is None:
        return shown
    taken, near = PAPER.decide(instance).outcome, instance.undecided_neighbours(v)
    shown = replace(shown, selected=1 << v, tags={"neighbour": near})
    if v != taken.x:
        return replace(shown, text=against_vertex(instance, taken, v).text, verdict="wrong")
    text = attempt.say("done", vertex=name(v), neighbours=vertices(near))
    return replace(shown, text=text, verdict="done")


TASKS: dict[str, Task] = {
    "reduce": Task(reduce, [*"abh"]),
    "heavy": Task(heavy, ["e"]),
    "light": Task(light, ["d"]),
}
