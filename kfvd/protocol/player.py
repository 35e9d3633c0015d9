"""The player as a whole: how it opens, all that it may ask, and what an exported page holds."""

from collections.abc import Sequence
from typing import Annotated, Literal, TypedDict

from kfvd.protocol.debugger import DebuggerRequest, Landmarks, PageRequest
from kfvd.protocol.envelope import View
from kfvd.protocol.frames import PackedFrame, Table
from kfvd.protocol.picture import StageRequest
from kfvd.protocol.playback import Counted, Landing, PlaybackRequest, Records
from kfvd.protocol.quiz import QuizRequest, RecordedQuiz
from kfvd.protocol.scene import Shapes, StageOpening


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
    """What the table of vertices says between the heavy and the light."""

    met: str
    unmet: str


class Reference(TypedDict):
    """All that the browser knows of the algorithm."""

    name: str
    isPaper: bool
    glossary: dict[str, str]
    symbols: dict[str, str]
    pseudocode: list[CodeLine]
    subroutines: list[Subroutine]
    divider: Divider | None
    bound: str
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


class Opening(StageOpening, RunOpening):
    pass


class Open(TypedDict):
    op: Annotated[Literal["open"], Opening]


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
    stage: StageOpening
    algorithm: Reference
    frames: list[RecordedFrame]
    tables: list[Table]
    landmarks: list[Landmarks]  # for each level
    closeUps: dict[str, Shapes]
    quizzes: dict[str, RecordedQuiz] | None  # by the key of the step that each comes after
    cut: str


RunRequest = Open | PlaybackRequest | DebuggerRequest | QuizRequest
PlayerRequest = RunRequest | StageRequest | PageRequest
PLAYER: View[PlayerRequest, PlayerProps] = View("player", PlayerRequest, PlayerProps)
