"""Rearranging a graph, in the player or in a still picture, and clicking on the latter."""

from typing import Annotated, Literal, TypedDict

from kfvd.protocol.envelope import Envelope, Nothing, View
from kfvd.protocol.fields import Coordinate, Vertex, Vertices
from kfvd.protocol.frames import Row
from kfvd.protocol.scene import Shapes, StageOpening


class Redrawn(TypedDict):
    scene: Shapes


class CloseUp(TypedDict):
    op: Annotated[Literal["close-up"], Redrawn]
    about: Vertices


class Drag(TypedDict):
    op: Annotated[Literal["drag"], Redrawn]
    vertex: Vertex
    x: Coordinate
    y: Coordinate
    closeUp: bool


class Tidy(TypedDict):
    op: Annotated[Literal["tidy"], Redrawn]
    undo: bool


class PickVertices(TypedDict):
    op: Annotated[Literal["pick"], Nothing]
    chosen: Vertices


class Picked(Envelope, PickVertices):
    pass


class PictureProps(TypedDict):
    opening: StageOpening  # unasked: a request just behind a click makes Streamlit lose it
    about: list[int]
    states: str
    knots: list[list[int]]
    next: list[int | None]  # each survivor's next vertex towards a sink
    clickable: bool
    sets: Row | None
    tags: dict[str, list[int]]


StageRequest = CloseUp | Drag | Tidy
PictureRequest = StageRequest | PickVertices
PICTURE: View[PictureRequest, PictureProps] = View("picture", PictureRequest, PictureProps)
