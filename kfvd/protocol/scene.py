"""A graph as it is drawn."""

from typing import NotRequired, TypedDict

MAX_DRAWN_VERTICES = 2_000
MAX_DRAWN_ARCS = 8_000


class PlacedBody(TypedDict):
    id: int
    x: float
    y: float
    width: float
    height: float
    lines: list[str]
    fontSize: float
    undrawn: int  # how many of its arcs a close-up leaves out
    note: NotRequired[str]  # under its name
    resource: NotRequired[bool]


Edge = TypedDict(
    "Edge",
    {
        "from": int,
        "to": int,
        "course": NotRequired[str],  # an SVG path; absent on the board until it is routed
        "head": NotRequired[list[float]],  # x and y of three corners
    },
)


class Scene(TypedDict):
    nodes: list[PlacedBody]  # none, or a close-up, when the graph is too large to draw
    edges: list[Edge]
    note: NotRequired[str]


class NamedScene(Scene):
    names: list[str]


class LabelledScene(NamedScene):
    labels: list[str]  # for sentences
    spellings: list[list[str]]  # the names, ever shorter, to fit the room


class Tariff(TypedDict):
    """`core.costs.Costs`. Its whole numbers are text, since they may have too many digits."""

    prices: list[str]
    barrier: str
    unit: tuple[str, str]  # a fraction
    word: str


class PictureOpening(TypedDict):
    tariff: Tariff | None
    scene: LabelledScene
    caption: str
    glossary: dict[str, str]
    sets: dict[str, str]  # their symbols, by their fields in a row


class BuiltNetwork(TypedDict):
    """As pyvis builds it for vis-network."""

    nodes: list[dict[str, object]]
    edges: list[dict[str, object]]
    options: dict[str, object]
