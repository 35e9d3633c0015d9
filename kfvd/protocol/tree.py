"""The branch tree: as the player unfolds it, and laid out beside another."""

from typing import NotRequired, TypedDict


class Size(TypedDict):
    leaves: int
    nodes: int
    depth: int
    best: int
    firstSeen: str


class Child(TypedDict):
    id: str
    vertex: int
    role: str
    drop: str
    cost: int
    size: Size | None


class TreeRecord(TypedDict):
    """One for each instance, however often it repeats."""

    rule: str | None  # None at a leaf
    vertex: int
    flag: int  # 1 above the paper's figure for the rule, 2 above the bound too
    left: int  # at a leaf, how many vertices are still there, and so deleted
    cases: list[Child]


class Totals(TypedDict):
    root: str
    size: Size | None  # None until the whole tree is counted
    leavesText: str  # those counted so far
    lastStep: int
    stepsText: str
    counting: bool
    fault: str  # of a user's rule, which ends the run
    cut: NotRequired[bool]  # in an exported page that holds only the start of the run


class OutlineNode(TypedDict):
    parent: int | None  # its place in the outline's nodes
    index: int
    start: float  # this and `span` are shares of the wider tree's width
    span: float
    depth: int
    folded: int  # how many levels below it are left out
    text: str
    colour: str | None
    deadEnd: bool
    onTheWay: bool
    parts: bool
    hint: str


class Outline(TypedDict):
    title: str
    figures: str
    key: list[tuple[str, str]]
    nodes: list[OutlineNode]  # parents first


class TwoTrees(TypedDict):
    trees: list[Outline]
    slot: float  # one leaf's share
    verdict: str
