"""N⁺, R⁻ and R⁺ of one vertex."""

from kfvd.core.bitset import VertexSet
from kfvd.core.instance import Instance
from kfvd.core.paths import Reason, about_r
from kfvd.core.rule import Case
from kfvd.runs import motion
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.task import Attempt, Look, Response, Task, gather, name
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
    return gather(attempt, Response(FIGURE, before), start.n_plus(X), "N⁺", why, finale)


def safe(attempt: Attempt) -> Response:
    start = FIGURE.instance
    before, wanted = _made_a_sink(start, start.n_plus(X)), start.r_minus(X)
    waves = motion.wave(start.without(start.n_plus(X)), 1 << X)
    look = _made_a_sink(start, start.r(X)).after(before, waves)
    finale = Response(FIGURE, look, marks={"rMinus": wanted})
    scene = Response(FIGURE, before)
    return gather(attempt, scene, wanted, "R⁻", lambda v: about_r(start, X, v), finale, 1 << X)


def turning(attempt: Attempt) -> Response:
    start = FIGURE.instance
    case, before = Case.of(start, X), _plain(start)
    look = _plain(case.instance, case.deleted, 1 << X).after(before, motion.of_case(start, case))
    finale = Response(FIGURE, look)
    scene, wanted = Response(FIGURE, before, marks={"r": start.r(X)}), start.r_plus_outside(X)
    return gather(attempt, scene, wanted, "R⁺", lambda v: about_turning(start, X, v, 0), finale)


TASKS: dict[str, Task] = {"deleted": deleted, "safe": safe, "turning": turning}
