"""Predict mode."""

from typing import Literal, TypedDict

from kfvd.protocol.fields import Index, Number, StepKey, Vertices, Word
from kfvd.protocol.frames import Row, Table
from kfvd.protocol.hand_in import HandIn, QuestionName
from kfvd.protocol.playback import AtStep

Form = Literal["option", "vertex", "vertices", "number"]


class Prompt(TypedDict):
    name: QuestionName
    prompt: str
    form: Form
    about: int | None


class Figures(TypedDict):
    potential: str
    deleted: list[int]


class Option(TypedDict):
    title: str
    cue: str


class Quiz(TypedDict):
    key: str
    states: str
    knots: list[list[int]]
    table: Table
    figures: Figures
    options: list[Option]
    questions: list[Prompt]


class Evidence(TypedDict, total=False):
    """What the graph shows beside a marking."""

    selected: list[int]
    tags: dict[str, list[int]]
    sets: Row
    litArcs: list[tuple[int, int]]


class Marking(TypedDict):
    right: bool
    text: str
    look: Evidence


class Choices(TypedDict):
    """The marking of each option, or of each vertex."""

    markings: dict[str, Marking]
    shown: Marking  # to one who asks for the answer


class Slip(TypedDict):
    """Why a set is wrong about one vertex."""

    text: str
    arcs: list[tuple[int, int]]


class AnswerSheet(TypedDict):
    """For a number or a set, which have too many answers to mark each."""

    answer: float | list[int]
    marking: Marking  # of that answer
    slips: dict[str, Slip]


class RecordedQuiz(TypedDict):
    quiz: Quiz
    sheets: list[Choices | AnswerSheet]  # one for each question


class Mark(AtStep):
    key: StepKey
    index: Index
    answer: Number | Word | Vertices | None  # None asks for the run's own


class OpenScorecard(TypedDict):
    listed: bool  # whether to list the questions, as an exercise does


class Listed(TypedDict):
    name: QuestionName
    key: str  # of the step that gives its answer


class Scorecard(TypedDict):
    fingerprint: str  # the browser keeps the answers under it
    questions: list[Listed] | None
    handIn: HandIn | None  # with no answers yet
