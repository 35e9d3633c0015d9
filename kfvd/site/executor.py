"""The site's executor. Its one thread does a job when the page has nothing more urgent."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

from kfvd.core.executor import Executor, Job, Work

T = TypeVar("T")
_SMALL = 160  # vertices and arcs


class WaitingJob(Job[T]):
    def __init__(self, work: Work[T], seconds: float) -> None:
        super().__init__()
        self.work, self.seconds = work, seconds

    @property
    def running(self) -> bool:
        return self.result is None and not (self.error or self.stopped)

    def finish(self) -> None:
        done = Executor().start(self.work, self.seconds)
        self.result, self.error = done.result, done.error


class OneThread(Executor):
    def __init__(self) -> None:
        self.patience = 0.0  # the seconds that a new job may keep all else waiting
        self._jobs: list[WaitingJob[Any]] = []

    @property
    def waiting(self) -> list[WaitingJob[Any]]:
        self._jobs = [job for job in self._jobs if job.running]
        return self._jobs

    def start(
        self,
        work: Work[T],
        seconds: float,
        size: float = math.inf,
        progress: Callable[[], Any] | None = None,
    ) -> Job[T]:
        self._jobs.append(job := WaitingJob(work, min(seconds, self.patience)))
        if size <= _SMALL:
            job.finish()
        return job
