"""Bounded values, for what a visitor sends."""

import sys
from typing import Annotated

from msgspec import Meta

from kfvd.core.digraph import MAX_BITSET_VERTICES
from kfvd.formats.limits import MAX_VERTICES

_DEEPEST = 2 * MAX_BITSET_VERTICES  # each branching decides a vertex, or removes one

Number = Annotated[float, Meta(ge=-sys.float_info.max, le=sys.float_info.max)]
Coordinate = Annotated[float, Meta(ge=-1e7, le=1e7)]
Word = Annotated[str, Meta(max_length=300)]
Vertex = Annotated[int, Meta(ge=0, lt=MAX_VERTICES)]
Vertices = Annotated[list[Vertex], Meta(max_length=MAX_VERTICES)]
Index = Annotated[int, Meta(ge=0, le=999_999)]
Detail = Annotated[int, Meta(ge=0, le=2)]  # a `Level`
NodePath = Annotated[list[Index], Meta(max_length=_DEEPEST)]
TypedPath = Annotated[str, Meta(max_length=6 * _DEEPEST)]
StepKey = Annotated[str, Meta(max_length=6 * _DEEPEST, pattern=r"\A(end|[0-9.]*:[0-9]{1,9})\Z")]
