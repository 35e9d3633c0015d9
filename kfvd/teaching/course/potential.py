"""How φ moves ψ, and which vertex gains most."""

from dataclasses import replace

from kfvd.core.bitset import members, set_of
from kfvd.core.instance import in_units
from kfvd.core.phrases import amount, psi_as_sum
from kfvd.runs.frames import row
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.reach import FIGURE, X
from kfvd.teaching.course.task import Attempt, Look, Response, Task, name, sets_of, settled_by

GOAL = 4.5
UNEVEN = Figure.of(
    "a>b>c>a c>d>e>f>d g>e g>h>g",
    "h",
    a=(0, 0), b=(0, 190), c=(130, 95), d=(280, 95), e=(420, 0), f=(420, 190),
    g=(570, 0), h=(570, 190),
)  # fmt: skip


def lower(attempt: Attempt) -> Response:
    """The state is the vertices that have been made semi-decided."""
    start, marked, v = FIGURE.instance, set_of(attempt.state), attempt.vertex
    before = start.with_non_sinks(marked)
    marked ^= 0 if v is None or v == X else 1 << v
    now = start.with_non_sinks(marked)
    look = Look.of(now)._replace(knots=[])
    shown = Response(
        FIGURE, look, state=list(members(marked)), marks=settled_by(now, X), sets=row(now, X)
    )
    shown.named = sets_of(now, X)
    total = attempt.say("sum", sum=psi_as_sum(now, X))
    if v is None:
        return replace(shown, text=total)
    change = now.psi(X) - before.psi(X)
    key = "undone" if not marked >> v & 1 else "lighter" if change else "unrelated"
    key = "itself" if v == X else key
    text = f"{attempt.say(key, vertex=name(v), x=name(X))} {total}"
    if in_units(now.psi(X)) <= GOAL and change < 0:
        return replace(shown, text=f"{total} {attempt.say('done')}", verdict="done")
    if key in ("itself", "unrelated"):
        return replace(shown, text=text, verdict="wrong", selected=1 << v)
    return replace(shown, text=text, verdict="right" if change < 0 else "neutral")


def weighed(figure: Figure, v: int | None) -> Response:
    """The figure, with what an undecided vertex would settle."""
    instance = figure.instance
    shown = Response(figure, Look.of(instance)._replace(knots=[]))
    if v is None or not instance.undecided >> v & 1:
        return shown
    tags = {f"ψ = {amount(instance.psi(v))}": 1 << v}
    shown.named = sets_of(instance, v)
    return replace(shown, marks=settled_by(instance, v), tags=tags, sets=row(instance, v))


def heaviest(attempt: Attempt) -> Response:
    instance, shown = UNEVEN.instance, weighed(UNEVEN, v := attempt.vertex)
    if v is None:
        return shown
    if not instance.undecided >> v & 1:
        text = attempt.say("semi", vertex=name(v))
        return replace(shown, text=text, verdict="wrong", selected=1 << v)
    most = instance.psi(v) == max(map(instance.psi, members(instance.undecided)))
    text = attempt.say("done" if most else "lighter", vertex=name(v), sum=psi_as_sum(instance, v))
    return replace(shown, text=text, verdict="done" if most else "wrong")


TASKS: dict[str, Task] = {"lower": Task(lower, [*"abc"]), "heaviest": Task(heaviest, ["e"])}
