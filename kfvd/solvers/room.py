"""Refuses a graph whose R sets would not fit in memory."""

from collections.abc import Sequence, Sized

from kfvd.core.digraph import MAX_BITSET_VERTICES
from kfvd.core.errors import InputError

# Pairs of vertices within a part, over all the parts held at once: at five bits each, 700 MB.
_MOST_PAIRS = 10**9


def require_room(parts: Sequence[Sized], work: str) -> None:
    largest = max(map(len, parts), default=0)
    if largest > MAX_BITSET_VERTICES:
        raise InputError(
            f"a connected part of {largest:,} vertices is left after the first reductions; {work} "
            f"is limited to {MAX_BITSET_VERTICES:,}, since its memory grows with the square of that"
        )
    if sum(len(part) ** 2 for part in parts) > _MOST_PAIRS:
        raise InputError(
            f"{len(parts):,} separate parts of up to {largest:,} vertices are left after the first "
            f"reductions, and {work} of all at once would take too much memory; "
            "give each part on its own"
        )
