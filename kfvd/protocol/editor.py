"""The drawing board."""

from typing import Annotated, Literal, NotRequired, TypedDict

from msgspec import Meta

from kfvd.core.costs import Marks
from kfvd.protocol.envelope import Envelope
from kfvd.protocol.fields import Coordinate
from kfvd.protocol.scene import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES, NamedScene

# The board learns that a drawing has outgrown it only by sending it.
_MOST_VERTICES, _MOST_ARCS = 2 * MAX_DRAWN_VERTICES, 2 * MAX_DRAWN_ARCS
_Name = Annotated[str, Meta(max_length=100_000)]
_OnBoard = Annotated[int, Meta(ge=0, le=_MOST_VERTICES)]


class DrawnVertex(Marks):
    name: _Name
    x: Coordinate
    y: Coordinate
    semiDecided: NotRequired[bool]


class Sketch(TypedDict):
    vertices: Annotated[list[DrawnVertex], Meta(max_length=_MOST_VERTICES)]
    arcs: Annotated[list[tuple[_OnBoard, _OnBoard]], Meta(max_length=_MOST_ARCS)]


class Board(TypedDict):
    scene: NamedScene
    knots: list[list[str]]
    aboutCycle: str
    semiDecided: list[str]
    aboutSemiDecided: str
    marks: list[Marks]  # for each vertex


class Stroke(Envelope):
    drawing: Sketch
    yielding: NotRequired[_OnBoard | None]  # the vertex that moves aside, if two have no room


class Edit(TypedDict):
    on: bool


class EditByName(TypedDict):
    action: Literal["Add arc", "Delete arc", "Delete vertex"]
    tail: _Name
    head: _Name


class MarkVertices(TypedDict):
    marks: dict[_Name, Marks]  # each joins those that its vertex has
