"""Deleting a victim, and making and breaking a knot."""

from collections.abc import Callable

import networkx as nx

from kfvd.core.bitset import first, set_of
from kfvd.core.paths import shortest_path
from kfvd.core.phrases import vertices
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.freeing import Freed
from kfvd.teaching.course.task import Attempt, Look, Play, Response, Task, along, name, route

SERVICES = Figure.of(
    "web>api>db>disk>log>db api>cache>api log>api ui>web",
    ui=(0, 0), web=(0, 150), api=(170, 150), cache=(170, 0), db=(340, 40), log=(340, 260),
    disk=(500, 150),
)  # fmt: skip
_PLACES = {
    "a": (150, 0), "b": (290, 90), "c": (150, 180), "d": (440, 90),
    "e": (0, 90), "f": (290, 270), "g": (440, 270),
}  # fmt: skip
OPEN = Figure.of("e>a>b>c>a b>d f>c f>g", "", **_PLACES)
KNOTTED = OPEN.toggled((OPEN["d"], OPEN["a"]))


def victim(attempt: Attempt) -> Response:
    start, v = SERVICES.instance, attempt.vertex
    before = Freed.by(start, 0).still
    if v is None:
        return Response(SERVICES, before)
    freed = Freed.by(start, 1 << v)
    look = freed.after(before)
    if freed.stuck:
        text = attempt.say(
            "smaller" if v in before.knots[0] else "outside",
            victim=name(v),
            stuck=vertices(freed.stuck),
            knot=vertices(set_of(look.knots[0])),
        )
        return Response(SERVICES, look, text, "wrong")
    text = attempt.say("done", victim=name(v), sinks=vertices(freed.sinks))
    rest = nx.DiGraph([arc for arc in SERVICES.arcs if v not in arc])
    if cycle := next(nx.simple_cycles(rest), None):
        text += " " + attempt.say("cycle", cycle=vertices(set_of(cycle)))
    return Response(SERVICES, look, text, "done")


def _adding_an_arc(figure: Figure, judge: Callable[[Attempt, int, int, Freed], Response]) -> Play:
    """Each try starts from the same graph. The state is the tail, once it has been clicked."""

    def task(attempt: Attempt) -> Response:
        before, head = Freed.by(figure.instance, 0).still, attempt.vertex
        if head is None or attempt.state == [head]:
            return Response(figure, before)
        if not attempt.state:
            text = attempt.say("tail", tail=name(head))
            return Response(figure, before, text, state=[head], selected=1 << head)
        arc = tail, _ = attempt.state[0], head
        if arc in figure.arcs:
            text = attempt.say("exists", tail=name(tail), head=name(head))
            return Response(figure, before, text, "wrong", lit=[arc])
        freed = Freed.by(figure.toggled(arc).instance, 0)
        response = judge(attempt, tail, head, freed)
        response.figure, response.look = figure.toggled(arc), _moving(freed, before)
        response.lit = [arc, *response.lit]
        return response

    return task


def _moving(freed: Freed, before: Look) -> Look:
    return freed.still if freed.stuck else freed.after(before)


def _made(attempt: Attempt, tail: int, _: int, freed: Freed) -> Response:
    if knots := freed.still.knots:
        text = attempt.say("done", tail=name(tail), knot=vertices(set_of(knots[0])))
        return Response(text=text, verdict="done")
    if OPEN.instance.n_plus(tail):
        text = attempt.say("sinks stay", tail=name(tail))
        return Response(text=text, verdict="wrong", tags={"sink": freed.sinks})
    path = shortest_path(freed.rest, tail, first(freed.sinks))
    text = attempt.say("other sink", tail=name(tail), path=route(path))
    return Response(text=text, verdict="wrong", lit=along(path))


def _broken(attempt: Attempt, tail: int, head: int, freed: Freed) -> Response:
    (knot,), ends = Look.of(KNOTTED.instance).knots, {"tail": name(tail), "head": name(head)}
    if not freed.stuck:
        return Response(text=attempt.say("done", **ends), verdict="done")
    if tail not in knot or head in knot:
        text = attempt.say("inside" if tail in knot else "outside", **ends)
        return Response(text=text, verdict="wrong")
    path = min((shortest_path(freed.rest, head, v) for v in knot), key=len)
    text = attempt.say("grown", path=route(path), **ends)
    return Response(text=text, verdict="wrong", lit=along(path))


TASKS: dict[str, Task] = {
    "victim": Task(victim, ["disk"]),
    "make": Task(_adding_an_arc(OPEN, _made), [*"da"]),
    "break": Task(_adding_an_arc(KNOTTED, _broken), [*"cg"]),
}
