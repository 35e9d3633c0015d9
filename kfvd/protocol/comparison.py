"""Two trees on their own, away from the player."""

from typing import Annotated, Literal, TypedDict

from kfvd.protocol.envelope import Nothing, View
from kfvd.protocol.fields import NodePath
from kfvd.protocol.tree import TwoTrees


class OpenNode(TypedDict):
    op: Annotated[Literal["open-node"], Nothing]
    second: bool
    path: NodePath


class TreesProps(TypedDict):
    trees: TwoTrees


TREES: View[OpenNode, TreesProps] = View("trees", OpenNode, TreesProps)
