"""The debugger's moves, facts and what-ifs."""

from collections.abc import Sequence
from typing import Annotated, Literal, TypedDict

from msgspec import Meta

from kfvd.protocol.envelope import Nothing
from kfvd.protocol.fields import Index, NodePath, Number, TypedPath, Word
from kfvd.protocol.playback import AtStep, Landing
from kfvd.protocol.tree import TwoTrees

MoveName = Literal["into", "over", "out", "sibling", "leaf", "improvement"]
BreakpointKind = Literal["line", "branched", "changed", "depth", "number"]


class Move(AtStep):
    op: Annotated[Literal["move"], Landing]
    name: MoveName


class Stop(TypedDict):
    kind: BreakpointKind
    value: Word | Number  # a line's id, a vertex, a depth or a branching number


_Stops = Annotated[list[Stop], Meta(max_length=500)]


class Landmark(TypedDict):
    kind: Literal["leaf", "dead end", "best", "breakpoint"]
    step: int
    key: str
    deleted: list[int]  # at a leaf


class Landmarks(TypedDict):
    landmarks: list[Landmark]
    note: str  # on those left out


class GetLandmarks(AtStep):
    """For the timeline, at this level of detail."""

    op: Annotated[Literal["landmarks"], Landmarks]
    breakpoints: _Stops


class RunTo(AtStep):
    op: Annotated[Literal["run"], Landing]
    forward: bool
    breakpoints: _Stops


class Go(AtStep):
    op: Annotated[Literal["go"], Landing]
    text: TypedPath


class Allowed(TypedDict):
    text: str
    number: str
    taken: bool


class Facts(TypedDict):
    vectors: list[list[str]]
    warning: str
    sections: dict[str, list[str]]
    choices: list[Allowed]


class Inspect(AtStep):
    op: Annotated[Literal["inspect"], Facts]


class Checked(TypedDict):
    lines: list[str]


class Check(AtStep):
    op: Annotated[Literal["check"], Checked]


class Choose(AtStep):
    op: Annotated[Literal["choose"], Landing]
    choice: Index


class SetPolicy(AtStep):
    op: Annotated[Literal["policy"], Landing]
    policy: Word
    seed: Number


class Comparison(TypedDict):
    runs: list[list[str]]  # the kept one, then the current one
    differ: bool  # in their settings
    difference: Sequence[int] | None
    verdict: str


class Compare(AtStep):
    op: Annotated[Literal["compare"], Comparison]
    keep: bool


class GetTrees(AtStep):
    op: Annotated[Literal["trees"], TwoTrees]


class Cuts(TypedDict):
    """The search with pruning, which starts in state 0."""

    # For each state and child, the child's state, or None if it is cut. A list may stop short.
    states: list[list[int | None]]
    text: str


class Prune(AtStep):
    op: Annotated[Literal["pruning"], Cuts]


DebuggerRequest = (
    Move
    | GetLandmarks
    | RunTo
    | Go
    | Inspect
    | Check
    | Choose
    | SetPolicy
    | Compare
    | GetTrees
    | Prune
)


class File(TypedDict):
    name: str
    text: str


class SaveInstance(AtStep):
    op: Annotated[Literal["save-instance"], File]


class OpenInstance(AtStep):
    op: Annotated[Literal["open-instance"], Nothing]


class SetAlgorithm(AtStep):
    op: Annotated[Literal["algorithm"], Nothing]
    name: Word


class Swap(AtStep):
    """Step through the kept run from this node, and keep the current one."""

    op: Annotated[Literal["swap"], Nothing]
    path: NodePath


# The page answers these. All but the first start the player afresh.
PageRequest = SaveInstance | OpenInstance | SetAlgorithm | Swap
