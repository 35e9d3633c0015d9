"""The tab's copy of a visitor's work. A tab may hold one that an earlier release wrote."""

from typing import Annotated, NotRequired, TypedDict

from msgspec import Meta

from kfvd.protocol.editor import Stroke
from kfvd.protocol.fields import Word

_Stored = Annotated[str, Meta(max_length=5_500_000)]  # all that a tab's storage holds


class KeptDocument(TypedDict):
    title: NotRequired[_Stored]
    code: _Stored
    drawn: bool
    current: bool
    exercise: NotRequired[Word | None]
    sample: NotRequired[Word | None]
    rearranged: NotRequired[bool]


class Kept(TypedDict):
    documents: Annotated[list[KeptDocument], Meta(max_length=1000)]  # the most valued first
    editing: bool
    unkept: NotRequired[Annotated[list[_Stored], Meta(max_length=1000)]]
    lesson: NotRequired[Annotated[int, Meta(ge=1, le=99)]]
    history: NotRequired[Word]
    absorbed: NotRequired[Word | None]


class Restore(TypedDict):
    kept: Kept | None
    bookmark: _Stored | None
    query: _Stored | None
    stroke: Stroke | None
    ownAddress: bool


class BackupProps(TypedDict):
    kept: Kept
    restored: bool
    page: str
    leaving: bool
