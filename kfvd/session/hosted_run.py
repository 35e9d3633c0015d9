"""A visitor's run, kept wherever the executor does its work.

A run follows from its graph and its bookmark, so any worker can take one over.
"""

import copy
import math
import threading
import uuid
from collections.abc import Callable
from typing import TypeVar

from kfvd.core.deadline import Deadline
from kfvd.pictures.picture import Picture
from kfvd.rules.built_in import is_built_in
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run

T = TypeVar("T")

_REQUEST_SECONDS, _EXPORT_SECONDS = 12.0, 40.0
_MOST_RESIDENTS = 6
_residents: dict[str, Run] = {}  # where the work is done, the least recently used first


class HostedRun:
    """Raises `InputError` if the graph cannot be stepped through."""

    def __init__(self, picture: Picture, bookmark: Bookmark) -> None:
        self.picture, self.bookmark = picture, bookmark
        self.id = self._key = uuid.uuid4().hex
        self._lock = threading.RLock()  # downloads are made in threads of their own
        algorithm = bookmark.settings.algorithm
        plain = is_built_in(algorithm) and bookmark.settings == RunSettings(algorithm=algorithm)
        self._here = picture.executor.glance(self._counted, picture.size if plain else math.inf)
        self.call(lambda _: None)

    def _counted(self, deadline: Deadline) -> Run:
        """Once its whole tree is counted, stepping through it is little work too."""
        run = Run(self.picture, self.bookmark)
        run.timeline.counter.advance(deadline)
        return run

    def call(self, work: Callable[[Run], T], costly: bool = False) -> T:
        """For short work, which may move the run to another step but does not see its picture.

        Work is `costly` if it searches the tree, or grows another.
        """
        with self._lock:
            if costly and self._here:
                self._here, self._key = None, uuid.uuid4().hex
            if self._here:
                result, self.bookmark = work(self._here), self._here.bookmark
            else:
                result, self.bookmark = self._sent(work, _REQUEST_SECONDS)
            return result

    def export(self, work: Callable[[Run], T]) -> T:
        """For long work that sees the picture, and leaves the run where it is."""
        picture = self.picture.portable(with_drawing=True)

        def with_picture(run: Run) -> T:
            (run := copy.copy(run)).picture = picture
            return work(run)

        with self._lock:
            if self._here:
                self._key = uuid.uuid4().hex  # a worker's copy is at an older step
            return self._sent(with_picture, _EXPORT_SECONDS)[0]

    def _sent(self, work: Callable[[Run], T], seconds: float) -> tuple[T, Bookmark]:
        def send(key: str, start: tuple[Picture, Bookmark] | None) -> tuple[T, Bookmark] | None:
            return self.picture.executor.run(
                lambda _: _with_resident(key, start, work), seconds=seconds, affinity=self.id
            )

        if not (done := send(self._key, None)):
            # Under a new key, so that a worker that had the run before cannot answer for it.
            self._key = uuid.uuid4().hex
            done = send(self._key, (self.picture.portable(), self.bookmark))
        assert done
        return done


def _with_resident(
    key: str, start: tuple[Picture, Bookmark] | None, work: Callable[[Run], T]
) -> tuple[T, Bookmark] | None:
    if not (run := Run(*start) if start else _residents.pop(key, None)):
        return None
    _residents[key] = run
    if len(_residents) > _MOST_RESIDENTS:
        del _residents[next(iter(_residents))]
    return work(run), run.bookmark
