"""Runs through a digraph6 stream in constant memory."""

import hashlib
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, NamedTuple

from kfvd.core.errors import InputError
from kfvd.lab.checkpoint import Checkpoint
from kfvd.lab.objectives import Objective
from kfvd.lab.scanning.blocks import blocks, rated
from kfvd.lab.scanning.maxima import NOTHING, Scanned
from kfvd.lab.workers import Workers


class _State(NamedTuple):
    lines: int
    digest: str  # of those lines, to know the same stream again
    tally: Scanned


def _rated(task: tuple[Objective, bytes, int]) -> Scanned:
    return rated(*task)


def _lines_in(block: bytes) -> int:
    return block.count(b"\n") + (not block.endswith(b"\n"))


class StreamScan:
    def __init__(self, objective: Objective, checkpoint: Path | None = None) -> None:
        self.objective = objective
        self._checkpoint = Checkpoint(checkpoint, {"command": "scan"}, objective)
        start = _State(0, hashlib.sha256().hexdigest(), NOTHING)
        self._state = self._checkpoint.load(_restored) or start

    @property
    def tally(self) -> Scanned:
        return self._state.tally

    def run(self, stream: IO[bytes], workers: Workers) -> Scanned:
        marks: deque[tuple[int, str]] = deque()  # where each block under way ends

        def tasks() -> Iterator[tuple[Objective, bytes, int]]:
            digest, done, skipped = hashlib.sha256(), 0, self._state.lines
            for block in blocks(stream, self.objective):
                if done < skipped:
                    whole = _lines_in(block) <= skipped - done
                    rest = b"" if whole else block.split(b"\n", skipped - done)[-1]
                    digest.update(seen := block[: len(block) - len(rest)])
                    done, block = done + _lines_in(seen), rest
                    if done == skipped and digest.hexdigest() != self._state.digest:
                        raise InputError(_ANOTHER_STREAM)
                if block:
                    if self._checkpoint.path:
                        digest.update(block)
                    first, done = done + 1, done + _lines_in(block)
                    marks.append((done, digest.hexdigest()))
                    yield self.objective, block, first
            if done < skipped:
                raise InputError(_ANOTHER_STREAM)

        with self._checkpoint.keeping(self._as_json) as keep:
            for found in workers.map(_rated, tasks(), ahead=2):
                self._state = _State(*marks.popleft(), self.tally.merged(found))
                keep()
        return self.tally

    def _as_json(self) -> dict[str, Any]:
        lines, digest, tally = self._state
        return {"lines": lines, "digest": digest, **tally.as_json()}


_ANOTHER_STREAM = "the stream does not begin as the checkpoint's did"


def _restored(state: dict[str, Any]) -> _State:
    return _State(int(state["lines"]), str(state["digest"]), Scanned.from_json(state))
