"""Sₓ, R⁺(y), Bₓ, Cₓ and S4's one candidate, each at a node where the paper's algorithm uses it."""

from dataclasses import replace
from functools import partial

from kfvd.core.bitset import VertexSet, first, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.paths import Reason, about_r
from kfvd.core.phrases import vertices
from kfvd.rules.subroutine_3 import dominators
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.freeing import Freed
from kfvd.teaching.course.task import (
    Attempt,
    Look,
    Response,
    Task,
    arcs_from,
    gather,
    name,
    sets_of,
)

WITH_SURVIVOR = Figure.of(
    "x>y>c>x>a>b>x a>y c>a",
    "a y",
    x=(230, 0), a=(30, 270), b=(0, 50), y=(430, 270), c=(230, 175),
)  # fmt: skip
WITHOUT_SURVIVOR = Figure.of(
    "x>a>c>x>b>d>x a>e>a e>b",
    "a b",
    x=(220, 0), a=(110, 150), b=(330, 150), c=(0, 0), d=(440, 0), e=(220, 290),
)  # fmt: skip
APART = Figure.of(
    "x>y>a>c>x y>b>c",
    "y c",
    x=(0, 130), y=(220, 0), a=(220, 130), b=(440, 130), c=(220, 260),
)  # fmt: skip
X, Y = WITH_SURVIVOR["x"], WITH_SURVIVOR["y"]


def _scene(figure: Figure, **tags: VertexSet) -> Response:
    instance, x = figure.instance, figure["x"]
    named = sets_of(instance, x) | {
        "Sₓ": instance.surviving_set(x),
        "Cₓ": instance.candidate_sinks(x),
    }
    for y in members(named["Sₓ"]):
        candidates, needless = instance.r_plus(y), set_of(dominators(instance, y))
        named |= {"y": 1 << y, "R⁺(y)": candidates, "Bₓ": candidates & ~needless}
    return Response(figure, Look.of(instance)._replace(knots=[]), tags=tags, named=named)


def surviving(attempt: Attempt) -> Response:
    instance = WITH_SURVIVOR.instance

    def why(v: int) -> Reason:
        names = {"x": name(X), "vertex": name(v)}
        if not instance.n_plus(X) >> v & 1:
            return Reason(attempt.say("far", **names))
        if others := instance.n_minus(v) & instance.undecided & ~(1 << X):
            return Reason(
                attempt.say("shared", other=name(first(others)), **names), (first(others), v)
            )
        return Reason(attempt.say("in", **names), (X, v))

    return gather(
        attempt, _scene(WITH_SURVIVOR), instance.surviving_set(X), "Sₓ", why, refusal="not this"
    )


def _as_a_sink_for(attempt: Attempt, instance: Instance, ys: VertexSet, v: int) -> Reason:
    if not instance.undecided >> v & 1:
        return Reason(attempt.say("semi", vertex=name(v)))
    if not (survivors := ys & ~instance.n_plus(v)):
        return Reason(attempt.say("deletes", vertex=name(v), y=vertices(ys)), (v, first(ys)))
    reasons = [
        about_r(instance, v, y) for y in members(survivors & instance.r_minus(v) or survivors)
    ]
    return min(reasons, key=lambda reason: len(reason.path))


def reachable(attempt: Attempt) -> Response:
    instance, scene = WITH_SURVIVOR.instance, _scene(WITH_SURVIVOR, survives=1 << Y)
    wanted = instance.r_plus(Y)
    return gather(
        attempt, scene, wanted, "R⁺(y)", lambda v: _as_a_sink_for(attempt, instance, 1 << Y, v)
    )


def needed(attempt: Attempt) -> Response:
    instance = WITH_SURVIVOR.instance
    candidates, dropped = instance.r_plus(Y), dominators(instance, Y)

    def why(v: int) -> Reason:
        key = "dropped" if v in dropped else "in" if candidates >> v & 1 else "outside"
        deleted, other = vertices(instance.n_plus(v)), name(dropped.get(v, v))
        return Reason(attempt.say(key, vertex=name(v), deleted=deleted, other=other))

    scene = _scene(WITH_SURVIVOR)
    scene.marks = {"rPlus": candidates}
    response = gather(attempt, scene, scene.named["Bₓ"], "Bₓ", why, refusal="not this")
    if (v := attempt.vertex) is not None and candidates >> v & 1:
        response.lit = arcs_from(instance, v) + arcs_from(instance, dropped.get(v, v))
        response.marks = {**scene.marks, "nPlus": instance.n_plus(v)}
    return response


def any_survivor(attempt: Attempt) -> Response:
    instance, x = WITHOUT_SURVIVOR.instance, WITHOUT_SURVIVOR["x"]
    scene, ys, wanted = _scene(WITHOUT_SURVIVOR), instance.n_plus(x), instance.candidate_sinks(x)
    why = partial(_as_a_sink_for, attempt, instance, ys)
    return gather(attempt, scene, wanted, "Cₓ", why, refusal="not this")


def single(attempt: Attempt) -> Response:
    instance, y, v = APART.instance, APART["y"], attempt.vertex
    scene = replace(_scene(APART, survives=1 << y), asked="R⁺(y)")
    if v is None:
        return scene
    if not instance.r_plus(y) >> v & 1:
        reason = _as_a_sink_for(attempt, instance, 1 << y, v)
        return replace(scene, text=reason.text, verdict="wrong", selected=1 << v, lit=reason.arcs)
    assert scene.look
    freed = Freed.by(instance, instance.n_plus(v))
    text = attempt.say(
        "done",
        vertex=name(v),
        deleted=vertices(freed.deleted),
        other=vertices(freed.sinks & ~(1 << v)),
        x=name(APART["x"]),
    )
    return replace(scene, look=freed.after(scene.look), text=text, verdict="done", asked="")


TASKS: dict[str, Task] = {
    "surviving": Task(surviving, ["y"]),
    "reachable": Task(reachable, [*"bc"]),
    "needed": Task(needed, ["b"]),
    "any": Task(any_survivor, [*"cd"]),
    "single": Task(single, ["a"]),
}
