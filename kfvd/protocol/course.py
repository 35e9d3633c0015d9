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


class Slider(TypedDict):
    """The nth sets the nth number of the state."""

    label: str
    least: int
    most: int
    unit: float  # what 1 in the state is shown as


class Recurrence(TypedDict):
    drops: list[str]
    number: str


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


class Try(TypedDict):
    task: Word
    state: Annotated[list[_Small], Meta(max_length=200)]
    vertex: _Small | None
    button: Word


class OpenExercise(TypedDict):
    seed: Word
