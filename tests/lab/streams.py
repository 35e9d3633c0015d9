import io
import os
import shutil
from itertools import permutations

from kfvd.formats.structured import digraph6
from tests.support import digraph

HAS_NAUTY = bool(shutil.which("geng") or shutil.which("nauty-geng") or os.environ.get("CI"))


def all_digraphs(n):
    """Labelled, as digraph6 lines."""
    pairs = list(permutations(range(n), 2))
    chosen = (
        [pair for i, pair in enumerate(pairs) if bits >> i & 1] for bits in range(2 ** len(pairs))
    )
    return [digraph6.write(digraph(n, arcs)).encode() for arcs in chosen]


class Stream(io.BytesIO):
    """Calls `event` once, when so many lines have been read."""

    def __init__(self, lines, after=None, event=None):
        super().__init__(b"".join(lines))
        self._place, self._event = len(b"".join(lines[:after])), event

    def read(self, size):
        if self._event and self.tell() >= self._place:
            event, self._event = self._event, None
            event()
        return super().read(size)
