"""The branch tree. Every picture of one is drawn from these records, as an outline.

Each case is a line, and a case that branches again holds a list of lines. But where a case only
rules a vertex out, the next branching goes on in the same list. So a chain is a flat list.
"""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from kfvd.protocol.scene import Tariff


class Size(TypedDict):
    leaves: int
    nodes: int
    depth: int
    lines: int  # of its outline, unfolded
    nesting: int
    best: int | str  # the price of its best leaf; text if there is a tariff
    firstSeen: str


class Child(TypedDict):
    id: str
    vertex: int  # -1 in a tree that is about no graph
    sinks: Sequence[int]
    role: str
    drop: str
    deleted: list[int]
    goesOn: bool  # in its parent's list, if it branches
    size: Size | None


class TreeRecord(TypedDict):
    """One for each instance, however often it repeats."""

    rule: str | None  # None at a leaf
    colour: str
    vertex: int
    flag: int  # 1 above the paper's figure for the rule, 2 above the bound too
    left: list[int]  # at a leaf, the vertices that are still there, and so deleted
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


class Tree(TypedDict):
    """One that is shown away from the player."""

    title: str
    figures: str
    records: dict[str, TreeRecord]
    root: str
    size: Size | None
    best: Sequence[int] | None  # the path to its best leaf
    parting: NotRequired[Sequence[int]]  # the first node at which it differs from another
    growing: NotRequired[Sequence[int]]  # the node that it has reached, unless it is whole


class TwoTrees(TypedDict):
    trees: list[Tree]
    spellings: list[list[str]]  # as in a scene
    verdict: str
    tariff: NotRequired[Tariff | None]
