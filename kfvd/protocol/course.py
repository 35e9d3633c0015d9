"""The list of lessons, and the tasks of one."""

from typing import Annotated, Literal, TypedDict

from msgspec import Meta

from kfvd.protocol.clashes import ClashDrawing, ClashLook
from kfvd.protocol.fields import Word
from kfvd.protocol.frames import Motion, Row
from kfvd.protocol.scene import PictureOpening
from kfvd.protocol.tree import TwoTrees

Verdict = Literal["neutral", "right", "wrong", "done"]
_Small = Annotated[int, Meta(ge=0, le=99)]


class Chapter(TypedDict):
    number: int
    name: str
    headline: str
    tasks: list[str]


class OpenLesson(TypedDict):
    number: _Small


class CourseProps(TypedDict):
    lessons: list[Chapter]
    current: int


class LessonProps(CourseProps):
    library: str  # the address of vis-network


class ClashShown(TypedDict):
    drawing: ClashDrawing
    look: ClashLook


class Painted(TypedDict):
    stage: PictureOpening
    states: str
    knots: list[list[int]]
    motion: Motion | None
    present: str
    tags: dict[str, list[int]]
    marks: dict[str, list[int]]
    sets: Row | None
    selected: list[int]
    litArcs: list[tuple[int, int]]
    named: dict[str, list[int]]  # what each name in the prose stands for, such as R⁺(x)
    asked: str  # the name that the prompt must not give away
    clickable: bool


class Slider(TypedDict):
    """The nth sets the nth number of the state."""

    label: str
    least: int
    most: int
    unit: float  # what 1 in the state is shown as


class Recurrence(TypedDict):
    drops: list[str]
    number: str


class NumberCurve(TypedDict):
    label: str
    colour: str
    values: list[float]  # one for each place of the slider


class TaskMove(TypedDict, total=False):
    vertex: int
    button: str
    state: list[int]  # of the sliders


class Showing(TypedDict):
    state: list[int]  # to be sent back with the next move
    prompt: str
    text: str
    verdict: Verdict
    picture: Painted | None
    clashes: ClashShown | None
    trees: TwoTrees | None
    buttons: list[str]
    pressed: str
    leading: str
    sliders: list[Slider]
    recurrence: Recurrence | None
    curves: list[NumberCurve]
    hint: str
    solution: list[TaskMove]  # from the task's start


class Try(TypedDict):
    task: Word
    state: Annotated[list[_Small], Meta(max_length=200)]
    vertex: _Small | None
    button: Word


class OpenExercise(TypedDict):
    seed: Word
