"""Stepping through a run."""

import sys
from typing import Annotated, NotRequired, TypedDict

from msgspec import Meta

from kfvd.protocol.fields import Detail, NodePath, StepKey, Vertex
from kfvd.protocol.frames import PackedFrame, Row, Table
from kfvd.protocol.tree import Totals, TreeRecord


class AtStep(TypedDict):
    """Where the player is as it asks."""

    level: Detail
    at: StepKey


class Counted(TypedDict):
    """Part of every reply from a run."""

    totals: Totals


class Records(TypedDict):
    records: dict[str, TreeRecord]


class Window(Records):
    frames: list[PackedFrame]
    tables: list[Table]


class Landing(Window):
    """The frames around a step."""

    index: int
    level: int
    note: NotRequired[str]
    short: NotRequired[bool]  # of the end, which is not counted yet
    regrown: NotRequired[bool]  # the tree is another, so earlier records are void


class OneRow(TypedDict):
    row: Row | None


class Jump(AtStep):
    """To a step by its key, by its number, or by the path of its node."""

    key: NotRequired[StepKey]
    step: NotRequired[Annotated[float, Meta(ge=0, le=sys.float_info.max)]]
    path: NotRequired[NodePath]


class Extend(AtStep):
    """The frames after, or before, a given one, nearest first."""

    key: StepKey
    direction: Annotated[int, Meta(ge=-1, le=1)]


class Subtrees(AtStep):
    paths: Annotated[list[NodePath], Meta(max_length=200)]


class GetRow(AtStep):
    key: StepKey
    vertex: Vertex
