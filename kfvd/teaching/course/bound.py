"""The tree of a recurrence, as its two drops are dragged. The state is the drops, in quarters."""

from functools import cache

from kfvd.core.analysis import BOUND_VECTOR
from kfvd.core.branching_number import branching_number
from kfvd.core.rule import NO_VERTEX
from kfvd.core.wording import count, figure
from kfvd.protocol.course import Slider
from kfvd.protocol.tree import Child, Size, Tree
from kfvd.runs.tree_records import leaf_record
from kfvd.teaching.course.task import Attempt, Response, Task, check

_DRAWN, _LARGE = 24, 120  # potentials
_START = [round(4 * drop) for drop in BOUND_VECTOR]
_SINK = Slider(label="Drop if x is a sink", least=4, most=24, unit=1 / 4)
_OTHER = Slider(label="Drop if it is not", least=2, most=16, unit=1 / 4)
_SHARE = Slider(label="The first drop's share", least=2, most=sum(_START) - 2, unit=1 / 4)


def _tree(drops: tuple[int, int]) -> Tree:
    """One record for each potential, which stands where a run's tree has its rule."""
    records = {"0": leaf_record()}
    sizes = {"0": Size(leaves=1, nodes=1, depth=0, lines=0, nesting=0, best=0, firstSeen="")}
    for potential in range(1, _DRAWN + 1):
        names = [str(max(0, potential - drop)) for drop in drops]
        cases = [
            Child(
                id=name,
                vertex=NO_VERTEX,
                sinks=[],
                role=role,
                drop=f"{drop / 4:g}",
                deleted=[],
                goesOn=role != "sink",
                size=sizes[name],
            )
            for name, drop, role in zip(names, drops, ("sink", "not a sink"), strict=True)
        ]
        records[str(potential)] = {**leaf_record(), "rule": f"{potential / 4:g}", "cases": cases}
        sink, other = (sizes[name] for name in names)
        sizes[str(potential)] = {
            **sink,
            "leaves": sink["leaves"] + other["leaves"],
            "nodes": 1 + sink["nodes"] + other["nodes"],
            "depth": 1 + max(sink["depth"], other["depth"]),
            "lines": 1 + sink["lines"] + max(1, other["lines"]),
            "nesting": max(1 + sink["nesting"], other["nesting"]),
        }
    size = sizes[str(_DRAWN)]
    return Tree(
        title="The potential at each node",
        figures=count(size["leaves"], "leaf"),
        records=records,
        root=str(_DRAWN),
        size=size,
        best=None,
    )


def _shown(
    attempt: Attempt, state: list[int], drops: tuple[int, int], sliders: list[Slider]
) -> Response:
    check(state, sliders)

    @cache
    def leaves(potential: int) -> int:
        return sum(leaves(potential - drop) for drop in drops) if potential > 0 else 1

    vector = tuple(drop / 4 for drop in drops)
    number = branching_number(vector)
    few, many = (leaves(p) / number ** (p / 4) for p in (_DRAWN, _LARGE))
    return Response(
        text=attempt.say(
            "counts",
            leaves=leaves(_DRAWN),
            factor=f"{few:.1f}",
            many=figure(leaves(_LARGE)),
            later=f"{many:.1f}",
        ),
        state=state,
        sliders=sliders,
        trees={"trees": [_tree(drops)], "spellings": [[]], "verdict": ""},
        recurrence={
            "drops": [f"{d:g}" for d in vector],
            "number": f"{number:.4f}",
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


TASKS: dict[str, Task] = {
    "fatten": Task(fatten, [[8, 3], [4, 3]]),
    "balance": Task(balance, [[12], [9]]),
}
