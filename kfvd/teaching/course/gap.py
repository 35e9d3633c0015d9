"""Trying to beat the triangles. `clashing.py` has the tasks that show why nobody can."""

import math
from functools import partial
from typing import NamedTuple

from kfvd.core.analysis import moon_moser
from kfvd.core.bitset import set_of
from kfvd.core.phrases import braces
from kfvd.core.wording import count, listed
from kfvd.solvers.enumeration import minimal_solutions
from kfvd.teaching.course.figure import Arc, Figure
from kfvd.teaching.course.task import Attempt, Look, Response, Task, name

_NAMES = "abcdefghi"
ADD = "Add a vertex"


class _Board(NamedTuple):
    n: int
    tail: int  # n until one is clicked
    arcs: frozenset[Arc]

    @classmethod
    def of(cls, state: list[int]) -> "_Board":
        n, tail, *ends = state
        return cls(n, tail, frozenset(zip(ends[::2], ends[1::2], strict=True)))

    @property
    def state(self) -> list[int]:
        return [self.n, self.tail, *(v for arc in sorted(self.arcs) for v in arc)]

    @property
    def figure(self) -> Figure:
        names, radius = tuple(_NAMES[v] for v in range(self.n)), 60 + 22 * self.n
        angles = (2 * math.pi * v / self.n for v in range(self.n))
        places = tuple((round(radius * math.sin(a)), round(-radius * math.cos(a))) for a in angles)
        return Figure(names, places, tuple(sorted(self.arcs)))


def _drawing(start: _Board, attempt: Attempt) -> Response:
    n, tail, arcs = _Board.of(attempt.state) if attempt.state else start
    v, lit = attempt.vertex, []
    if attempt.button:
        n = tail = n + 1
    elif v is not None and tail == n:
        tail = v
    elif v is not None:
        lit = [(tail, v)] if tail != v else []
        tail, arcs = n, arcs ^ {*lit}
        lit = [arc for arc in lit if arc in arcs]
    board = _Board(n, tail, arcs)
    shown = Response(board.figure, Look.of(board.figure.instance), state=board.state, lit=lit)
    shown.buttons = [ADD] * (3 < n < len(_NAMES))
    if tail != n:
        shown.text, shown.selected = attempt.say("tail", tail=name(tail)), 1 << tail
        return shown
    found = [set_of(map(_NAMES.index, map(str, s))) for s in minimal_solutions(board.figure.graph)]
    many, most = len(found), moon_moser(n)
    shown.text = attempt.say(
        "no knot" if found == [0] else "counts",
        n=n,
        count=many,
        counted=count(many, "minimal solution"),
        pairs=" and 2-cycles" * bool(n % 3),
        most=most,
        solutions=listed([braces(solution) for solution in found]),
    )
    if many == most:
        shown.text += " " + attempt.say("done")
        shown.verdict = "done"
    return shown


_PAIRS = frozenset(arc for v in (0, 2, 4) for arc in ((v, v + 1), (v + 1, v)))
TASKS: dict[str, Task] = {
    "three": Task(partial(_drawing, _Board(3, 3, frozenset())), [*"abbcca"]),
    "more": Task(partial(_drawing, _Board(6, 6, _PAIRS)), [*"cddcbabccafedefd"]),
}
