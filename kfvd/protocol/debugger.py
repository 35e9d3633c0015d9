"""The debugger's moves, facts and what-ifs."""

from collections.abc import Sequence
from typing import Annotated, Literal, NotRequired, TypedDict

from msgspec import Meta

from kfvd.formats.limits import MAX_VERTICES
from kfvd.protocol.fields import Index, NodePath, Number, TypedPath, Word
from kfvd.protocol.playback import AtStep


class Move(AtStep):
    name: Literal["into", "over", "out", "sibling", "leaf", "improvement"]


class Stop(TypedDict):
    kind: Literal["line", "branched", "changed", "depth", "number"]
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

    breakpoints: _Stops


class RunTo(AtStep):
    forward: bool
    breakpoints: _Stops


class Go(AtStep):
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


class Checked(TypedDict):
    lines: list[str]


class Choose(AtStep):
    choice: Index


class SetPolicy(AtStep):
    policy: Word
    seed: Number


class Comparison(TypedDict):
    runs: list[list[str]]  # the kept one, then the current one
    differ: bool  # in their settings
    difference: Sequence[int] | None
    verdict: str


class Compare(AtStep):
    keep: bool


class Cuts(TypedDict):
    """The search with pruning, which starts in state 0."""

    # For each state and child, the child's state, or None if it is cut. A list may stop short.
    states: list[list[int | None]]
    text: str


class File(TypedDict):
    name: str
    text: str


class SetAlgorithm(AtStep):
    name: Word


class Swap(AtStep):
    """Step through the kept run from this node, and keep the current one."""

    path: NodePath
    paper: NotRequired[bool]  # the paper's run, in place of the kept one


class OpenNode(TypedDict):
    """Of one of two trees that are shown away from the player."""

    second: bool
    path: NodePath


class GoToLeaf(TypedDict):
    deleted: Annotated[list[str], Meta(max_length=MAX_VERTICES)]  # a minimal solution, by name
