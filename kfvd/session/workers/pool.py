"""A bounded number of workers, started when needed."""

import threading
from collections.abc import Callable, Hashable
from functools import partial
from typing import Any, TypeVar

import cloudpickle

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.session.workers.worker import Worker

T = TypeVar("T")

_AFFINITY_SECONDS = 1.0
_QUEUE_SECONDS = 60.0
_REMEMBERED = 1000


class Pool:
    def __init__(self, size: int, niceness: int, kept_megabytes: int = 300) -> None:
        """A worker that has grown past `kept_megabytes` is replaced when its work is done."""
        self._size, self._start = size, partial(Worker, niceness, kept_megabytes)
        self._idle: list[Worker] = []
        self._busy: set[Worker] = set()
        self._homes: dict[Hashable, Worker] = {}
        self._changed = threading.Condition()

    def run(
        self,
        work: Callable[[Deadline], T],
        seconds: float,
        *,
        affinity: Hashable = None,
        glance: float | None = None,
        stopped: Callable[[], bool] = lambda: False,
        progress: Callable[[], Any] | None = None,
        on_progress: Callable[[Any], object] = lambda _: None,
    ) -> T:
        """Wait for `work` to be done in a worker, which gets a copy of all that it refers to.

        Work of one `affinity` goes to the same worker, unless that stays busy. With `glance`,
        `Unfinished` is raised after that many seconds. `progress` is called there every so often,
        and `on_progress` here with its value.
        """
        task = cloudpickle.dumps((work, progress))
        worker = self._acquire(affinity, stopped)
        try:
            result: T = worker.run(task, seconds, glance, stopped, on_progress)
            return result
        finally:
            with self._changed:
                self._busy.remove(worker)
                self._idle.append(worker)
                self._changed.notify_all()

    def _acquire(self, affinity: Hashable, stopped: Callable[[], bool]) -> Worker:
        loyalty, patience = Deadline(_AFFINITY_SECONDS), Deadline(_QUEUE_SECONDS)
        with self._changed:
            while not (worker := self._free(self._homes.get(affinity), not loyalty.passed)):
                if stopped() or patience.passed:
                    raise InputError("The server is too busy. Try again in a moment.")
                self._changed.wait(0.2)
            self._busy.add(worker)
            if affinity is not None:
                self._homes.pop(affinity, None)
                self._homes[affinity] = worker
                if len(self._homes) > _REMEMBERED:
                    del self._homes[next(iter(self._homes))]
            return worker

    def _free(self, home: Worker | None, loyal: bool) -> Worker | None:
        self._idle = [worker for worker in self._idle if worker.alive]
        if home in self._busy and loyal:
            return None
        if self._idle:
            return self._idle.pop(self._idle.index(home) if home and home in self._idle else 0)
        return self._start() if len(self._busy) < self._size else None
