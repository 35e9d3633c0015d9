"""Why S1 asks for 3.75, and what a weight other than ¼ would give.

The paper's cases are counted again here, with w where it has ¼ and 1 − w where it has ¾.
"""

from dataclasses import replace

from kfvd.core.analysis import BOUND, is_above
from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.instance import PAPER_WEIGHTS, in_units
from kfvd.core.phrases import psi_as_sum, vector
from kfvd.protocol.course import NumberCurve, Slider, Verdict
from kfvd.rules.paper import PAPER
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.potential import weighed
from kfvd.teaching.course.task import Attempt, Response, Task, check, name

THREE_CANDIDATES = Figure.of(
    "x>y>z>x y>a>d>y y>b>d y>c>d",
    "y z d",
    x=(0, 0), z=(0, 220), y=(170, 110), a=(370, 0), b=(370, 165), c=(370, 270), d=(570, 110),
)  # fmt: skip
_THRESHOLD = Slider(label="S1 asks for a ψ of", least=10, most=20, unit=1 / 4)
_WEIGHT = Slider(label="The weight w", least=0, most=40, unit=1 / 100)


def highest_threshold(w: float) -> float:
    """S1 must take all that the later proofs rule out: a third candidate, and S4's exception."""
    return min(1 + 2 * w + 3 * (1 - w), 3 + 3 * w)


def vectors(w: float) -> dict[str, list[Vector]]:
    """Each subroutine's worst, in the order of its `worst_vectors`."""
    return {
        "S1": [(highest_threshold(w), 1 - w)],
        "S2": [(3, 2 + w), (3, 3, 3)],
        "S3": [(2 + w, 2 + w), (3, 3, 3), (3 + w, 2 + 2 * w, 3 + w)],
        "S4": [(2 + w, 2 + 2 * w)],
    }


def _worst(rule: str, hundredths: int) -> Vector:
    return max(vectors(in_units(hundredths))[rule], key=branching_number)


def _number(rule: str, hundredths: int) -> float:
    return branching_number(_worst(rule, hundredths))


def threshold(attempt: Attempt) -> Response:
    """The state is the threshold, in quarters."""
    (quarters,) = state = attempt.state or [_THRESHOLD["least"]]
    check(state, [_THRESHOLD])
    instance, x = THREE_CANDIDATES.instance, THREE_CANDIDATES["x"]
    drops = asked, _ = quarters / 4, 1 - in_units(PAPER_WEIGHTS.semi_decided)
    psi = in_units(instance.psi(x))
    key = "low" if asked < psi else "high" if asked > psi else "done"
    return replace(
        weighed(THREE_CANDIDATES, x),
        text=attempt.say(key, x=name(x), sum=psi_as_sum(instance, x)),
        verdict="done" if key == "done" else "neutral",
        state=state,
        clickable=False,
        sliders=[_THRESHOLD],
        recurrence={"drops": [f"{d:g}" for d in drops], "number": f"{branching_number(drops):.4f}"},
    )


def trade(attempt: Attempt) -> Response:
    """The state is the weight, in hundredths."""
    (w,) = state = attempt.state or [_WEIGHT["least"]]
    check(state, [_WEIGHT])
    weights = range(_WEIGHT["least"], _WEIGHT["most"] + 1)
    curves = [
        NumberCurve(
            label=f"{rule.name} {vector(_worst(rule.name, w))}",
            colour=colour,
            values=[_number(rule.name, other) for other in weights],
        )
        for rule, colour in PAPER.colours.items()
        if rule.name in ("S1", "S3")
    ]
    s1, s3 = _number("S1", w), _number("S3", w)
    key = "done" if not is_above(max(s1, s3), BOUND) else "S3" if s3 > s1 else "S1"
    text = attempt.say(key, number=f"{max(s1, s3):.5f}")
    verdict: Verdict = "done" if key == "done" else "neutral"
    return Response(text=text, verdict=verdict, state=state, sliders=[_WEIGHT], curves=curves)


TASKS: dict[str, Task] = {
    "threshold": Task(threshold, [[13], [17], [15]]),
    "trade": Task(trade, [[10], [35], [25]]),
}
