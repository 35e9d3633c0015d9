"""The second half of the lesson on the gap: a clash graph shows why nobody beats the triangles."""

import cmath
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.phrases import braces, vertices
from kfvd.core.wording import listed
from kfvd.pictures.drawing import Drawing
from kfvd.protocol.clashes import ClashDrawing, ClashLook, Picked
from kfvd.protocol.course import ClashShown
from kfvd.solvers.clash_graph import ClashGraph
from kfvd.teaching.clashes import edges, picking
from kfvd.teaching.clashes.worst_case import GROUPINGS, SHARED
from kfvd.teaching.course.figure import Arc, Figure
from kfvd.teaching.course.task import Attempt, Look, Response, Task, name

# It has a cover that is not minimal, and a pick that leads to no cover.
FIGURE = Figure.of(
    "b>a>f>b>e>f d>c>d c>e",
    a=(0, 100), b=(110, 0), c=(280, 0), d=(390, 100), e=(280, 200), f=(110, 200),
)  # fmt: skip
CLEAR = "Clear the pick"
_NONE = len(FIGURE.names)
_SIZES = {f"Groups of {grouping['size']}": grouping for grouping in GROUPINGS}


def _clashes_of(figure: Figure) -> ClashGraph:
    return ClashGraph(figure.instance.graph)


@lru_cache(maxsize=32)
def _drawing(figure: Figure, withheld: tuple[Arc, ...]) -> ClashDrawing:
    return edges.drawing(_clashes_of(figure), Drawing.of(figure.graph), withheld)


def _beside(
    figure: Figure, sinks: VertexSet = 0, selected: VertexSet = 0, withheld: tuple[Arc, ...] = ()
) -> Response:
    """The digraph with these sinks, and its clash graph."""
    look = Look(edges.states_with(_clashes_of(figure), sinks), []).with_survivors_arcs()
    marked = ClashLook(picked=[], ruledOut=[], selected=list(members(selected)))
    clashes = ClashShown(drawing=_drawing(figure, withheld), look=marked)
    return Response(figure, look, selected=selected, clashes=clashes)


def _with_pick(figure: Figure, pick: Picked) -> Response:
    sinks = set_of(pick["look"]["picked"])
    return replace(
        _beside(figure, sinks),
        selected=sinks,
        lit=pick["litArcs"],
        tags={tag: set_of(tagged) for tag, tagged in pick["tags"].items()},
        clashes=ClashShown(drawing=_drawing(figure, ()), look=pick["look"]),
    )


def _build(attempt: Attempt) -> Response:
    """The state is the vertex that is tried as a sink, and then the pairs that were found."""
    clashes, v = _clashes_of(FIGURE), attempt.vertex
    z, *ends = attempt.state or [_NONE]
    known = [*FIGURE.arcs, *zip(ends[::2], ends[1::2], strict=True)]
    missing = tuple(p for p in edges.pairs(clashes) if p not in known and p[::-1] not in known)
    if v is None or v == z:
        return replace(_beside(FIGURE, withheld=missing), state=[_NONE, *ends])
    names = {"sink": name(z), "vertex": name(v)}
    if z == _NONE:
        shown = _only_deleting(clashes, v, missing)
        text = attempt.say("sink", sink=name(v), deleted=vertices(clashes.solution(1 << v)))
        return replace(shown, text=text, state=[v, *ends])
    if not clashes.neighbours(z) >> v & 1:
        shown = replace(_only_deleting(clashes, z, missing), state=[_NONE, *ends])
        text = attempt.say("no clash", **names)
        return replace(shown, text=text, verdict="wrong", selected=0, tags={"no clash": 1 << v})
    clash, pair = edges.why_they_clash(clashes, z, v), (min(z, v), max(z, v))
    left = tuple(other for other in missing if other != pair)
    key = "drawn" if pair not in missing else "joined" if left else "done"
    return replace(
        _beside(FIGURE, 1 << clash["ends"][0], set_of(pair), left),
        text=f"{clash['text']} {attempt.say(key, count=len(left))}",
        verdict="done" if not left else "right" if pair in missing else "neutral",
        state=[_NONE, *ends, *pair * (pair in missing)],
        selected=0,
        lit=list(pairwise(clash["path"])),
    )


def _only_deleting(clashes: ClashGraph, z: int, missing: tuple[Arc, ...]) -> Response:
    """With z as a sink. Who then reaches it is for the student to see."""
    deleted = clashes.solution(1 << z)
    states = Look.of(FIGURE.instance.without(deleted | 1 << z), deleted, 1 << z).states
    shown = _beside(FIGURE, selected=1 << z, withheld=missing)
    return replace(shown, look=Look(states, []).with_survivors_arcs())


def _covers(attempt: Attempt) -> Response:
    """The state is the pick, and then the covers that were found, each as a bit set."""
    clashes, v = _clashes_of(FIGURE), attempt.vertex
    sinks, *found = attempt.state or [0]
    if v is None:
        empty = _with_pick(FIGURE, picking.judged(clashes, 0))
        return replace(empty, state=[0, *found], buttons=[CLEAR])
    pick = picking.toggled(clashes, 0 if clashes.is_cover(sinks) else sinks, v)
    shown = _with_pick(FIGURE, pick)
    shown.text = f"**{pick['headline']}** {pick['text']}"
    if pick["outcome"] == "refused":
        shown.verdict = "wrong"
    if pick["outcome"] == "minimal":
        found = list(dict.fromkeys([*found, shown.selected]))
        left = sum(map(clashes.is_minimal, range(1 << _NONE))) - len(found)
        shown.text = attempt.say(
            "found" if left else "done",
            deleted=vertices(clashes.solution(shown.selected)),
            covers=listed([braces(cover) for cover in found]),
            count=left,
        )
        shown.verdict = "right" if left else "done"
    return replace(shown, state=[shown.selected, *found], buttons=[CLEAR])


def _fewest(attempt: Attempt) -> Response:
    if (v := attempt.vertex) is None:
        return _beside(FIGURE)
    clashes = _clashes_of(FIGURE)
    rivals = clashes.neighbours(v)
    right = rivals.bit_count() == min(clashes.neighbours(u).bit_count() for u in range(_NONE))
    text = attempt.say(
        "done" if right else "many",
        vertex=name(v),
        rivals=vertices(rivals),
        d=rivals.bit_count() + 1,
    )
    shown = _beside(FIGURE, selected=rivals | 1 << v)
    return replace(shown, text=text, verdict="done" if right else "wrong", selected=1 << v)


def cycles(size: int) -> Figure:
    """Separate directed cycles, whose clash graph is separate cliques."""
    radius, columns = 25 + 14 * size, 2 + (size == 2)
    turn = cmath.exp(2j * cmath.pi / size)
    places, arcs = [], []
    for v in range(SHARED):
        group, i = divmod(v, size)
        row, column = divmod(group, columns)
        at = (2 * radius + 75) * complex(column, row) - 1j * radius * turn**i
        places.append((round(at.real), round(at.imag)))
        arcs.append((v, v - i + (i + 1) % size))
    return Figure(tuple("abcdefghijkl"), tuple(places), tuple(arcs))


def _groups(attempt: Attempt) -> Response:
    """The state is the place of the pressed button, and then the pick."""
    labels, v = list(_SIZES), attempt.vertex
    place, *sinks = [labels.index(attempt.button)] if attempt.button else attempt.state or [-1]
    size, groups, covers = (_SIZES[labels[place]][key] for key in ("size", "groups", "covers"))
    figure = cycles(size)
    clashes = _clashes_of(figure)
    pick = picking.judged(clashes, 0) if v is None else picking.toggled(clashes, set_of(sinks), v)
    shown = _with_pick(figure, pick)
    shown.text = attempt.say(
        "product", d=size, product=" · ".join([f"{size}"] * groups), count=covers
    )
    if covers == max(grouping["covers"] for grouping in GROUPINGS):
        shown.text, shown.verdict = f"{shown.text} {attempt.say('done')}", "done"
    state = [place % len(labels), *pick["look"]["picked"]]
    return replace(shown, state=state, buttons=labels, pressed=labels[place])


TASKS: dict[str, Task] = {
    "build": Task(_build, [*"fcfded"]),
    "covers": Task(_covers, [*"bcbdaef"]),
    "fewest": Task(_fewest, ["a"]),
    "groups": Task(_groups, ["Groups of 4", "Groups of 2", "Groups of 3"]),
}
