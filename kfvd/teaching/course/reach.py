"""N⁺, R⁻ and R⁺ of one vertex."""

from dataclasses import replace

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.paths import Reason, about_r, about_reaching
from kfvd.core.phrases import vertices
from kfvd.core.rule import Case
from kfvd.runs import motion
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.task import Attempt, Look, Response, Task, gather, name, sets_of
from kfvd.teaching.reasons import about_turning

FIGURE = Figure.of(
    "x>a>d>c>x>b>e>a b>f>d e>g>e",
    x=(0, 260), a=(150, 140), b=(470, 260), c=(0, 0), d=(150, 0),
    e=(310, 185), f=(470, 0), g=(330, 70),
)  # fmt: skip
X = FIGURE["x"]


def _plain(instance: Instance, deleted: VertexSet = 0, sinks: VertexSet = 0) -> Look:
    """Knots would only crowd the rings."""
    return Look.of(instance, deleted, sinks)._replace(knots=[])


def _scene(look: Look, **marks: VertexSet) -> Response:
    return Response(FIGURE, look, marks=marks, named=sets_of(FIGURE.instance, X))


def _made_a_sink(start: Instance, gone: VertexSet) -> Look:
    return _plain(start.without(gone), start.n_plus(X), 1 << X).with_survivors_arcs()


def deleted(attempt: Attempt) -> Response:
    start = FIGURE.instance

    def why(v: int) -> Reason:
        out = start.n_plus(X) >> v & 1
        return Reason(attempt.say("in" if out else "out", x=name(X), vertex=name(v)), (X, v) * out)

    before = _plain(start)
    phases = list(motion.of_case(start, Case.of(start, X)))[:2]
    finale = Response(FIGURE, _made_a_sink(start, start.n_plus(X)).after(before, phases))
    return gather(attempt, _scene(before), start.n_plus(X), "N⁺(x)", why, finale)


def safe(attempt: Attempt) -> Response:
    start = FIGURE.instance
    before, wanted = _made_a_sink(start, start.n_plus(X)), start.r_minus(X)
    waves = motion.wave(start.without(start.n_plus(X)), 1 << X)
    look = _made_a_sink(start, start.r(X)).after(before, waves)
    finale = Response(FIGURE, look, marks={"rMinus": wanted})
    scene = _scene(before)
    return gather(attempt, scene, wanted, "R⁻(x)", lambda v: about_r(start, X, v), finale, 1 << X)


def asking(attempt: Attempt) -> Response:
    """R⁺(x) before it has a name. The state is the vertices that have been asked about."""
    start, v = FIGURE.instance, attempt.vertex
    others = start.alive & ~(1 << X)
    asked = set_of(attempt.state) | (0 if v is None else 1 << v & others)
    yes = asked & start.r_plus(X)
    shown = replace(
        _scene(_plain(start), rPlus=yes),
        state=list(members(asked)),
        tags={"yes": yes, "no": asked & ~yes},
    )
    if v is None:
        return shown
    if v == X:
        return replace(shown, text=attempt.say("itself", x=name(X)), selected=1 << X)
    deleted, names = start.n_plus(v), {"x": name(X), "vertex": name(v)}
    if deleted >> X & 1:
        reason = Reason(attempt.say("deletes", **names), (v, X))
    else:
        path = about_reaching(start, X, v)
        key = "yes" if yes >> v & 1 else "no"
        text = attempt.say(key, deleted=vertices(deleted), why=path.text, **names)
        reason = path._replace(text=text)
    shown.lit = reason.arcs
    if left := others & ~asked:
        look = _plain(start.without(deleted | 1 << v), deleted, 1 << v).with_survivors_arcs()
        text = f"{reason.text} {attempt.say('left', left=vertices(left))}"
        return replace(shown, look=look, text=text)
    text = f"{reason.text} {attempt.say('done', **names)}"
    return replace(shown, text=text, verdict="done", marks={"rPlus": start.r_plus(X)})


def turning(attempt: Attempt) -> Response:
    start = FIGURE.instance
    case, before = Case.of(start, X), _plain(start)
    look = _plain(case.instance, case.deleted, 1 << X).after(before, motion.of_case(start, case))
    finale = Response(FIGURE, look)
    scene, wanted = _scene(before, r=start.r(X)), start.r_plus_outside(X)
    shown = gather(attempt, scene, wanted, "R⁺(x)", lambda v: about_turning(start, X, v, 0), finale)
    # It is not the whole of R⁺(x), whose other members have left with R(x).
    return replace(shown, tags={"in R⁺(x)": wanted}) if shown.verdict == "done" else shown


TASKS: dict[str, Task] = {
    "deleted": Task(deleted, [*"ab"]),
    "safe": Task(safe, [*"cdf"]),
    "asking": Task(asking, [*"abcdfge"]),
    "turning": Task(turning, ["e"]),
}
