"""The tree of a recurrence, as its two drops are dragged. The state is the drops, in quarters."""

from functools import cache

from kfvd.core.analysis import BOUND_VECTOR
from kfvd.core.branching_number import branching_number
from kfvd.core.wording import count, figure
from kfvd.course.task import Attempt, Response, Task
from kfvd.course.twigs import BRANCHING, Twig, laid_out
from kfvd.protocol.course import Slider

_DRAWN, _LARGE = 24, 120  # potentials
_START = [round(4 * drop) for drop in BOUND_VECTOR]
_SINK = Slider(label="Drop if x is a sink", least=4, most=24)
_OTHER = Slider(label="Drop if it is not", least=2, most=16)
_SHARE = Slider(label="The first drop's share", least=2, most=sum(_START) - 2)


def _twig(potential: int, drops: tuple[int, int]) -> Twig:
    if potential <= 0:
        return Twig(hint="No potential is left.")
    children = [_twig(potential - drop, drops) for drop in drops]
    return Twig(
        f"{potential / 4:g}", BRANCHING, hint=f"Potential {potential / 4:g}", children=children
    )


def _shown(
    attempt: Attempt, state: list[int], drops: tuple[int, int], sliders: list[Slider]
) -> Response:
    if not all(s["least"] <= value <= s["most"] for s, value in zip(sliders, state, strict=True)):
        raise ValueError(state)

    @cache
    def leaves(potential: int) -> int:
        return sum(leaves(potential - drop) for drop in drops) if potential > 0 else 1

    vector = tuple(drop / 4 for drop in drops)
    return Response(
        text=attempt.say("counts", leaves=leaves(_DRAWN), many=figure(leaves(_LARGE))),
        state=state,
        sliders=sliders,
        trees=laid_out(
            _twig(_DRAWN, drops), "The potential at each node", count(leaves(_DRAWN), "leaf")
        ),
        recurrence={
            "drops": [f"{d:g}" for d in vector],
            "number": f"{branching_number(vector):.4f}",
        },
    )


def _done(attempt: Attempt, shown: Response, done: bool) -> Response:
    if done:
        shown.text, shown.verdict = f"{shown.text} {attempt.say('done')}", "done"
    return shown


def fatten(attempt: Attempt) -> Response:
    sink, other = state = attempt.state or _START
    shown = _shown(attempt, state, (sink, other), [_SINK, _OTHER])
    return _done(attempt, shown, round(branching_number((sink / 4, other / 4)), 9) >= 2)


def balance(attempt: Attempt) -> Response:
    (share,) = state = attempt.state or _START[:1]
    rest = sum(_START) - share
    return _done(attempt, _shown(attempt, state, (share, rest), [_SHARE]), share == rest)


TASKS: dict[str, Task] = {"fatten": fatten, "balance": balance}
