"""The server's executor: long work goes to processes, so that the pages never wait for it."""

import math
import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, TypeVar

from kfvd.core.deadline import Effort, OutOfTime, usable_cores
from kfvd.core.executor import Executor, Job, Work
from kfvd.session.workers.child import LOWEST_PRIORITY
from kfvd.session.workers.job import WorkerJob
from kfvd.session.workers.pool import Pool

T = TypeVar("T")

LONG_JOBS = min(max(2, usable_cores() // 2), 4)
# Up to this size, a graph's work takes about as long as sending it would.
SMALL = 160
GLANCE_SECONDS = 0.04


class WorkerExecutor(Executor):
    def __init__(self) -> None:
        # For what a visitor is waiting for, and for what goes on behind a page. The one extra
        # worker of the second lets a short job pass long ones.
        self.prompt = Pool(LONG_JOBS, niceness=10)
        self.background = Pool(LONG_JOBS + 1, niceness=LOWEST_PRIORITY, kept_megabytes=125)
        self.turns = threading.Semaphore(LONG_JOBS)

    def glance(self, work: Work[T], size: float) -> T | None:
        if size <= SMALL:
            with suppress(OutOfTime):
                result = work(effort := Effort(GLANCE_SECONDS))
                return None if effort.passed else result
        return None

    def run(
        self, work: Work[T], size: float = math.inf, seconds: float = 60, affinity: Hashable = None
    ) -> T:
        """Raises `InputError` if the worker dies, or takes too much time or memory."""
        if size <= SMALL:
            return super().run(work, size, seconds)
        return self.prompt.run(work, seconds, affinity=affinity)

    def start(
        self,
        work: Work[T],
        seconds: float,
        size: float = math.inf,
        progress: Callable[[], Any] | None = None,
    ) -> Job[T]:
        if (known := self.glance(work, size)) is not None:
            return Job(known)
        return WorkerJob(self.background, self.turns, work, seconds, progress)


WORKERS = WorkerExecutor()  # all visitors share it
