"""The player as a whole: how it opens, all that it may ask, and what an exported page holds."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from kfvd.protocol.debugger import Landmarks
from kfvd.protocol.frames import PackedFrame, SetName, Table
from kfvd.protocol.playback import Counted, Landing, Records
from kfvd.protocol.quiz import RecordedQuiz, Scorecard
from kfvd.protocol.scene import PictureOpening, Scene


class CodeLine(TypedDict):
    id: str
    indent: int
    tag: str
    text: str


class Subroutine(TypedDict):
    tag: str
    name: str
    colour: str


class Divider(TypedDict):
    """What the table of vertices says below its leading rows, if it has any or none."""

    met: str
    unmet: str


class FigureColumn(TypedDict):
    title: str
    letters: int  # that it needs room for


class Reference(TypedDict):
    """All that the browser knows of the algorithm."""

    name: str
    isPaper: bool
    glossary: dict[str, str]
    symbols: dict[str, str]
    sets: dict[str, str]  # their symbols, by their fields in a row
    # The table of vertices has a column for the name, these for a row's weight and figure,
    columns: list[FigureColumn]
    listed: list[SetName]  # and one for each of these
    words: dict[Literal["sum", "table", "pointing", "predicting", "instance"], str]
    pseudocode: list[CodeLine]
    subroutines: list[Subroutine]
    divider: Divider | None
    bound: str  # rounded up
    standing: str  # what is proved of an algorithm that is not the paper's, and by whom
    policies: dict[str, str]
    seeded: str  # the policy that takes a seed
    policy: str
    seed: int


class Guilt(TypedDict):
    """A node that the debugger opens on."""

    path: Sequence[int]
    lost: Sequence[int]
    text: str


class RunOpening(Landing):
    algorithm: Reference
    guilt: Guilt | None


class Opening(PictureOpening, RunOpening):
    pass


class Plain(TypedDict):
    """A step, told without symbols."""

    text: str
    tags: dict[str, list[int]]


class Welcome(TypedDict):
    """For the graph that the app opens on. Only the browser knows whether a visit is its first."""

    text: str
    story: dict[str, Plain]  # by each step's key
    symbols: str  # what to say when the table arrives
    addressed: bool  # whether the address asked for it


class PlayerProps(TypedDict):
    document: str  # the debugger stays as it is while this does
    algorithms: list[str]  # to choose from
    predict: bool
    recorded: bool
    welcome: Welcome | None


class RecordedFrame(PackedFrame):
    levels: list[int]


class Recording(Records, Counted):
    stage: PictureOpening
    algorithm: Reference
    frames: list[RecordedFrame]
    tables: list[Table]
    landmarks: list[Landmarks]  # for each level
    closeUps: dict[str, Scene]
    quizzes: dict[str, RecordedQuiz] | None  # by the key of the step that each comes after
    scorecard: Scorecard | None
    cut: str
