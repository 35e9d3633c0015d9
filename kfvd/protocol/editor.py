"""The drawing board."""

from typing import Annotated, Literal, NotRequired, TypedDict

from msgspec import Meta

from kfvd.protocol.envelope import Envelope, Nothing, View
from kfvd.protocol.fields import Coordinate
from kfvd.protocol.scene import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES, Scene

# The board learns that a drawing has outgrown it only by sending it.
_MOST_VERTICES, _MOST_ARCS = 2 * MAX_DRAWN_VERTICES, 2 * MAX_DRAWN_ARCS
_OnBoard = Annotated[int, Meta(ge=0, le=_MOST_VERTICES)]


class DrawnVertex(TypedDict):
    name: Annotated[str, Meta(max_length=100_000)]
    x: Coordinate
    y: Coordinate
    semiDecided: NotRequired[bool]


class Sketch(TypedDict):
    vertices: Annotated[list[DrawnVertex], Meta(max_length=_MOST_VERTICES)]
    arcs: Annotated[list[tuple[_OnBoard, _OnBoard]], Meta(max_length=_MOST_ARCS)]


class Board(TypedDict):
    scene: Scene
    knots: list[list[str]]
    aboutCycle: str
    semiDecided: list[str]


class Edit(TypedDict):
    drawing: Sketch
    yielding: NotRequired[_OnBoard | None]  # the vertex that moves aside, if two have no room


class Stroke(Envelope, Edit):
    pass


class OpenBoard(TypedDict):
    op: Annotated[Literal["open"], Board]


class SaveBoard(Edit):
    op: Annotated[Literal["save"], Board]


class TidyBoard(Edit):
    op: Annotated[Literal["tidy"], Board]


EditorRequest = OpenBoard | SaveBoard | TidyBoard
EDITOR: View[EditorRequest, Nothing] = View("editor", EditorRequest, Nothing)
