"""Work that goes on behind a page: for a limited time, and only while its visitor is there."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from kfvd.core.errors import InputError
from kfvd.core.executor import Job, Work
from kfvd.session.workers.pool import Pool
from kfvd.session.workers.worker import Unfinished

T = TypeVar("T")

_UNWATCHED_SECONDS = 6.0
_POLL_SECONDS = 0.5
_WAIT_SECONDS = 0.15
_SHORT_SECONDS = 0.5


class WorkerJob(Job[T]):
    """`progress` is called in the worker too. A long job waits for one of the `turns`."""

    def __init__(
        self,
        pool: Pool,
        turns: threading.Semaphore,
        work: Work[T],
        seconds: float,
        progress: Callable[[], Any] | None = None,
    ) -> None:
        super().__init__()
        self._pool, self._turns = pool, turns
        self._work, self._seconds, self._progress = work, seconds, progress
        self._watched_at = time.monotonic()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()
        self._thread.join(_WAIT_SECONDS)  # most jobs end at once, and need no placeholder

    def _run(self) -> None:
        try:
            self.result = self._in_turn()
        except InputError as error:
            self.error = str(error)
        except RuntimeError:
            self.error = "This failed because of a fault in kfvd. The server's log has the details."
            logging.getLogger(__name__).exception("a job failed")

    def _in_turn(self) -> T:
        if not self._turns.acquire(blocking=False):
            with suppress(Unfinished):  # a short job need not wait for the long ones
                return self._attempt(_SHORT_SECONDS)
            while not self._turns.acquire(timeout=_POLL_SECONDS):
                if self._should_stop():
                    raise InputError("This was stopped while it waited for its turn.")
        try:
            return self._attempt(None)
        finally:
            self._turns.release()

    def _attempt(self, glance: float | None) -> T:
        return self._pool.run(
            self._work,
            self._seconds,
            glance=glance,
            stopped=self._should_stop,
            progress=self._progress,
            on_progress=lambda value: setattr(self, "latest", value),
        )

    def _should_stop(self) -> bool:
        self.stopped = self.stopped or time.monotonic() - self._watched_at > _UNWATCHED_SECONDS
        return self.stopped

    @property
    def running(self) -> bool:
        self._watched_at = time.monotonic()
        return self._thread.is_alive()
