"""A visitor's run, kept in the server while that is cheap and in a worker otherwise.

A run follows from its graph and its bookmark, so any worker can take one over.
"""

import threading
import uuid
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import TypeVar

import plotly.graph_objects as go

from kfvd.core.deadline import Effort
from kfvd.core.errors import InputError
from kfvd.pictures.picture import Stage
from kfvd.protocol.envelope import Failure
from kfvd.protocol.picture import StageRequest
from kfvd.protocol.playback import Counted, counted
from kfvd.protocol.player import RunRequest
from kfvd.rules.built_in import is_built_in
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.chart import potential_chart
from kfvd.runs.run import Run
from kfvd.session import workers

T = TypeVar("T")

_MOST_LOCAL_VERTICES = 60
_LOCAL_COUNT_SECONDS = 0.04
# These search the tree, or grow another.
_COSTLY_REQUESTS = ("run", "check", "choose", "policy", "compare", "trees", "pruning")
_REQUEST_SECONDS, _EXPORT_SECONDS = 12.0, 40.0
_MOST_RESIDENTS = 6
_residents: dict[str, Run] = {}  # in a worker, the least recently used first


class HostedRun:
    """Raises `InputError` if the graph cannot be stepped through."""

    def __init__(self, stage: Stage, bookmark: Bookmark) -> None:
        self.stage, self.bookmark = stage, bookmark
        self.id = self._key = uuid.uuid4().hex
        self._lock = threading.RLock()  # downloads are made in threads of their own
        self._chart: tuple[RunSettings, go.Figure] | None = None
        self._local = _if_cheap(stage, bookmark)
        self._totals = self.call(lambda run: run.playback.totals())

    def answer(self, request: RunRequest | StageRequest) -> Counted:
        try:
            match request["op"]:
                case "close-up" | "drag" | "tidy":
                    return self.counted(self.stage.answer(request))
            if request["op"] in _COSTLY_REQUESTS and self._local:
                self._local, self._key = None, uuid.uuid4().hex
            reply = self.call(partial(Run.answer, request=request))
            self._totals = reply["totals"]
            return (
                self.counted({**self.stage.opening(), **reply})
                if request["op"] == "open"
                else reply
            )
        except InputError as error:
            return self.failure(str(error))

    def counted(self, reply: Mapping[str, object]) -> Counted:
        return counted(reply, self._totals)

    def failure(self, cause: str) -> Counted:
        return counted(Failure(error=cause), {**self._totals, "counting": False})

    @property
    def chart(self) -> go.Figure:
        if not self._chart or self._chart[0] != self.bookmark.settings:
            chart = self.call(lambda run: potential_chart(run.playback.timeline))
            self._chart = self.bookmark.settings, chart
        return self._chart[1]

    def call(self, work: Callable[[Run], T]) -> T:
        """For short work, which may move the run to another step but does not see its picture."""
        with self._lock:
            if self._local:
                result, self.bookmark = work(self._local), self._local.bookmark
            else:
                result, self.bookmark = self._in_worker(work, _REQUEST_SECONDS)
            return result

    def export(self, work: Callable[[Run], T]) -> T:
        """For long work that sees the picture, and leaves the run where it is."""
        stage = self.stage.portable(with_drawing=True)
        with self._lock:
            if self._local:
                self._key = uuid.uuid4().hex  # a worker's copy is at an older step
            return self._in_worker(lambda run: work(replace(run, stage=stage)), _EXPORT_SECONDS)[0]

    def _in_worker(self, work: Callable[[Run], T], seconds: float) -> tuple[T, Bookmark]:
        def send(key: str, start: tuple[Stage, Bookmark] | None) -> tuple[T, Bookmark] | None:
            return workers.PROMPT.run(
                lambda _: _with_resident(key, start, work), seconds, affinity=self.id
            )

        if not (done := send(self._key, None)):
            # Under a new key, so that a worker that had the run before cannot answer for it.
            self._key = uuid.uuid4().hex
            done = send(self._key, (self.stage.portable(), self.bookmark))
        assert done
        return done


def _if_cheap(stage: Stage, bookmark: Bookmark) -> Run | None:
    algorithm = bookmark.settings.algorithm
    plain = is_built_in(algorithm) and bookmark.settings == RunSettings(algorithm=algorithm)
    if len(stage.visible) > _MOST_LOCAL_VERTICES or not plain:
        return None
    run = Run.of(stage, bookmark)
    return run if run.playback.timeline.counter.advance(Effort(_LOCAL_COUNT_SECONDS)) else None


def _with_resident(
    key: str, start: tuple[Stage, Bookmark] | None, work: Callable[[Run], T]
) -> tuple[T, Bookmark] | None:
    if not (run := Run.of(*start) if start else _residents.pop(key, None)):
        return None
    _residents[key] = run
    if len(_residents) > _MOST_RESIDENTS:
        del _residents[next(iter(_residents))]
    return work(run), run.bookmark
