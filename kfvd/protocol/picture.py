"""Rearranging a graph, in the player or in a still picture, and clicking on the latter."""

from typing import NotRequired, TypedDict

from kfvd.protocol.fields import Coordinate, Vertex, Vertices, Word
from kfvd.protocol.frames import Row
from kfvd.protocol.scene import PictureOpening, Scene


class Redrawn(TypedDict):
    scene: Scene


class OnPicture(TypedDict):
    subject: NotRequired[Word]  # the picture's id, unless it is the current graph's


class CloseUp(OnPicture):
    about: Vertices


class Drag(OnPicture):
    vertex: Vertex
    x: Coordinate
    y: Coordinate
    closeUp: bool


class Tidy(OnPicture):
    undo: bool


class PickVertices(OnPicture):
    chosen: Vertices


class PictureProps(TypedDict):
    opening: PictureOpening  # unasked: a request just behind a click makes Streamlit lose it
    about: list[int]
    states: str
    knots: list[list[int]]
    next: list[int | None]  # each survivor's next vertex towards a sink
    clickable: bool
    sets: Row | None
    tags: dict[str, list[int]]
