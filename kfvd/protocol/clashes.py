"""A clash graph beside its digraph, and the sinks that are picked in it."""

from typing import Literal, TypedDict

from kfvd.protocol.fields import Vertex
from kfvd.protocol.scene import BuiltNetwork, PictureOpening

Outcome = Literal["open", "refused", "stuck", "needless", "minimal"]


class Claimant(TypedDict):
    """What is shown of a vertex that is pointed at."""

    text: str
    claims: list[int]
    states: str  # of the digraph, if this is its only sink


class Clash(TypedDict):
    ends: tuple[int, int]  # the first claims the second
    text: str
    path: list[int]  # in the digraph, that makes it so


class ClashDrawing(TypedDict):
    network: BuiltNetwork
    placed: bool  # or else physics is to arrange it
    vertices: list[Claimant]
    clashes: list[Clash]  # in the order of the network's edges


class ClashLook(TypedDict):
    picked: list[int]
    ruledOut: list[int]
    selected: list[int]


class Picked(TypedDict):
    outcome: Outcome
    headline: str
    text: str
    look: ClashLook
    states: str
    tags: dict[str, list[int]]
    litArcs: list[tuple[int, int]]
    about: list[int]


class PickSink(TypedDict):
    vertex: Vertex | None  # to pick or let go; or none, to start over


class Grouping(TypedDict):
    """Separate cliques of one size."""

    size: int
    groups: int
    covers: int


class ClashProps(TypedDict):
    library: str  # the address of vis-network
    opening: PictureOpening
    drawing: ClashDrawing
    pick: Picked
    premise: str
    nextChoice: str
    argument: str
    groupings: list[Grouping]
    conclusion: str
    standing: str
