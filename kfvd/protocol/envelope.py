"""What every view has in common."""

from typing import Annotated, TypedDict

from msgspec import Meta

from kfvd.protocol.fields import Index, Word

LONGEST_TRIED = 30_000  # characters; the browser sends them again with every other request


class Envelope(TypedDict):
    serial: Word
    subject: Word


class Nothing(TypedDict):
    pass


class Failure(TypedDict):
    """May take the place of any reply."""

    error: str


class Address(TypedDict):
    query: str
    bookmark: str
    workspace: str


class Placed(TypedDict):
    view: str
    subject: str  # a new one starts the view afresh
    height: int | None
    props: object


class Mounting(Placed):
    assets: str
    sheets: list[str]
    serial: str | None
    reply: str | None  # as text, which Streamlit need not walk, nor the garbage collector
    address: Address | None


class ShowGraph(TypedDict):
    title: Annotated[str, Meta(max_length=100_000)]
    sample: bool  # or else one of the visitor's own


class PasteProps(TypedDict):
    longest: int


class TryText(TypedDict):
    text: Annotated[str, Meta(max_length=LONGEST_TRIED)] | None  # None if it is longer


class OpenFile(TypedDict):
    name: Annotated[str, Meta(max_length=100_000)]
    data: bytes


class ReadAgain(TypedDict, total=False):
    """The preview's controls. None leaves a choice to the reader."""

    format: Word | None
    separator: Word | None
    encoding: Word | None
    reverse: bool
    number: Annotated[int, Meta(ge=1, le=10**9)]  # of a graph in the file
    tail: Index | None
    head: Index | None
    header: bool


class EndPreview(TypedDict):
    open: bool
