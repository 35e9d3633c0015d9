"""Sₓ, R⁺(y), Bₓ and Cₓ, each at a node where the paper's algorithm uses it."""

from kfvd.core.bitset import VertexSet, first, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.paths import Reason, about_r
from kfvd.core.phrases import vertices
from kfvd.rules.subroutine_3 import dominators
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.task import Attempt, Look, Response, Task, arcs_from, gather, name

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
X, Y = WITH_SURVIVOR["x"], WITH_SURVIVOR["y"]


def _scene(figure: Figure, **tags: VertexSet) -> Response:
    return Response(figure, Look.of(figure.instance)._replace(knots=[]), tags=tags)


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

    return gather(attempt, _scene(WITH_SURVIVOR), instance.surviving_set(X), "Sₓ", why)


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
    response = gather(attempt, scene, candidates & ~set_of(dropped), "Bₓ", why)
    if (v := attempt.vertex) is not None and candidates >> v & 1:
        response.lit = arcs_from(instance, v) + arcs_from(instance, dropped.get(v, v))
        response.marks = {**scene.marks, "nPlus": instance.n_plus(v)}
    return response


def any_survivor(attempt: Attempt) -> Response:
    instance, x = WITHOUT_SURVIVOR.instance, WITHOUT_SURVIVOR["x"]
    scene, ys, wanted = _scene(WITHOUT_SURVIVOR), instance.n_plus(x), instance.candidate_sinks(x)
    return gather(attempt, scene, wanted, "Cₓ", lambda v: _as_a_sink_for(attempt, instance, ys, v))


TASKS: dict[str, Task] = {
    "surviving": surviving,
    "reachable": reachable,
    "needed": needed,
    "any": any_survivor,
}
