"""A task is a function from a student's move to what they then see. The browser holds its state."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.paths import Reason
from kfvd.core.phrases import vertices
from kfvd.protocol.course import ClashShown, NumberCurve, Recurrence, Slider, Verdict
from kfvd.protocol.frames import IN_SEARCH, SURVIVING, Motion, Phase, Row
from kfvd.protocol.tree import TwoTrees
from kfvd.runs.frames import knots_of, states
from kfvd.teaching.course.figure import Arc, Figure


class Attempt(NamedTuple):
    """With no vertex and no button, the task is only being shown."""

    state: list[int]
    vertex: int | None
    button: str
    replies: Mapping[str, str]

    def say(self, key: str, **values: object) -> str:
        return self.replies[key].format(**values)


class Look(NamedTuple):
    states: str
    knots: list[list[int]]
    motion: Motion | None = None
    present: str = IN_SEARCH  # the states whose arcs still count

    @classmethod
    def of(cls, instance: Instance, deleted: VertexSet = 0, sinks: VertexSet = 0) -> "Look":
        return cls(states(instance, deleted, sinks), knots_of(instance))

    def with_survivors_arcs(self) -> "Look":
        return self._replace(present=IN_SEARCH + SURVIVING)

    def after(self, before: "Look", phases: Iterable[Phase]) -> "Look":
        """Acted out from an earlier picture."""
        return self._replace(
            motion=Motion(states=before.states, knots=before.knots, phases=[*phases])
        )


@dataclass
class Response:
    figure: Figure | None = None
    look: Look | None = None
    text: str = ""
    verdict: Verdict = "neutral"
    state: Sequence[int] = ()
    tags: Mapping[str, VertexSet] = field(default_factory=dict)
    marks: Mapping[str, VertexSet] = field(default_factory=dict)
    sets: Row | None = None  # of the vertex whose rings the legend explains
    named: Mapping[str, VertexSet] = field(default_factory=dict)
    asked: str = ""  # the name whose set is being looked for
    clickable: bool = True
    selected: VertexSet = 0
    lit: Sequence[Arc] = ()
    buttons: Sequence[str] = ()
    pressed: str = ""
    leading: str = ""  # the button that is to be pressed next
    clashes: ClashShown | None = None
    trees: TwoTrees | None = None
    sliders: Sequence[Slider] = ()
    recurrence: Recurrence | None = None
    curves: Sequence[NumberCurve] = ()


Play = Callable[[Attempt], Response]


class Task(NamedTuple):
    play: Play
    # What "Show me" does. Each move is a vertex's name, a button's label or the sliders' state.
    solution: Sequence[str | list[int]]


def gather(
    attempt: Attempt,
    scene: Response,
    wanted: VertexSet,
    label: str,
    why: Callable[[int], Reason],
    finale: Response | None = None,
    given: VertexSet = 0,
    refusal: str = "",
) -> Response:
    """A set is found click by click, and is the state. `finale` then replaces `scene`.

    `refusal` tags a wrong vertex while the set has not been given its name.
    """
    found, v = set_of(attempt.state) | given, attempt.vertex
    named, scene = scene.named, replace(scene, asked=label)
    if v is None:
        return replace(scene, selected=found)
    reason, right = why(v), bool(wanted >> v & 1)
    found |= right << v
    shown = replace(scene, state=list(members(found)), selected=found, lit=reason.arcs)
    if not right:
        tags = {**scene.tags, refusal or f"not in {label}": 1 << v}
        return replace(shown, text=reason.text, verdict="wrong", tags=tags)
    if missing := (wanted & ~found).bit_count():
        text = f"{reason.text} {attempt.say('more', count=missing)}"
        return replace(shown, text=text, verdict="right")
    assert scene.figure
    known = {letter: name(i) for i, letter in enumerate(scene.figure.names)}
    text = f"{reason.text} {attempt.say('done', set=vertices(wanted), **known)}"
    last = replace(finale or shown, state=shown.state, named=named, asked="")
    return replace(last, text=text, verdict="done", tags={**last.tags, label: wanted})


def check(state: list[int], sliders: Sequence[Slider]) -> None:
    if not all(s["least"] <= value <= s["most"] for s, value in zip(sliders, state, strict=True)):
        raise ValueError(state)


def name(v: int) -> str:
    return f"@{v}"


def route(path: Sequence[int]) -> str:
    return " → ".join(map(name, path))


def along(path: Sequence[int]) -> list[Arc]:
    return list(pairwise(path))


def settled_by(instance: Instance, x: int) -> dict[str, VertexSet]:
    return {
        "nPlus": instance.n_plus(x),
        "rMinus": instance.r_minus(x),
        "rPlusOutside": instance.r_plus_outside(x),
    }


def sets_of(instance: Instance, x: int) -> dict[str, VertexSet]:
    """As the prose spells them."""
    return {
        "x": 1 << x,
        "N⁺(x)": instance.n_plus(x),
        "R⁻(x)": instance.r_minus(x),
        "R(x)": instance.r(x),
        "R⁺(x)": instance.r_plus(x),
    }


def arcs_from(instance: Instance, v: int) -> list[Arc]:
    return [(v, w) for w in members(instance.n_plus(v))]
