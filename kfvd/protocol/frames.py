"""What the player shows at one step."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Literal, NotRequired, TypedDict


class State(StrEnum):
    """Of a vertex. A picture's `states` has one of these letters for each."""

    UNDECIDED = "u"
    SEMI_DECIDED = "m"
    SINK = "k"
    DELETED = "d"
    SAFE = "s"


IN_SEARCH = State.UNDECIDED + State.SEMI_DECIDED
SURVIVING = State.SINK + State.SAFE


SetName = Literal["nPlus", "rMinus", "r", "rPlus", "claimants"]


class Row(TypedDict):
    vertex: int
    undecided: bool
    weight: str  # φ
    figure: str  # that the table is ranked by, such as ψ
    leading: bool  # whether it is above the table's divider
    sum: str  # the figure, spelled out
    nPlus: list[int]
    rMinus: list[int]
    r: list[int]
    rPlus: list[int]
    rPlusOutside: list[int]
    claimants: NotRequired[list[int]]
    briefly: dict[str, tuple[str, list[int]]]  # some sets again, as "all but" and those vertices


class Table(TypedDict):
    rows: list[Row]
    omitted: int


class Phase(TypedDict):
    cause: Literal["sink", "strike", "wave", "semi", "source"]
    vertices: list[int]
    arcs: list[tuple[int, int]]


class Motion(TypedDict):
    """The picture before a step, and the phases that lead from there."""

    states: str
    knots: list[list[int]]
    phases: list[Phase]


class Best(TypedDict):
    deleted: list[int]
    path: Sequence[int]


class Moment(TypedDict):
    text: str
    states: str
    present: str  # the states whose arcs are drawn in full
    potential: str
    deleted: list[int]
    knots: list[list[int]]
    focus: Row | None
    focusIsEarlier: bool  # whether its sets are those from just before this step
    tags: dict[str, list[int]]
    marks: dict[str, list[int]]
    about: list[int]
    motion: Motion | None


class Step(Moment):
    key: str
    kind: str
    path: Sequence[int]
    lines: list[str]
    step: int | None  # None when the steps before it are too many to count
    stepText: str
    best: Best | None


class Frame(Step):
    table: Table


class PackedFrame(Step):
    """Neighbouring frames mostly share a table, so each is sent once."""

    table: int
