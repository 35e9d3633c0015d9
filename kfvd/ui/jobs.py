"""Work that goes on behind a page: for a limited time, and only while its visitor is there."""

import logging
import threading
import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, Generic, TypeVar

import streamlit as st

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.session import workers
from kfvd.session.workers.worker import Unfinished

T = TypeVar("T")

_UNWATCHED_SECONDS = 6.0
_POLL_SECONDS = 0.5
_WAIT_SECONDS = 0.15
_GLANCE_SECONDS = 0.5
_long_jobs = threading.Semaphore(workers.LONG_JOBS)


class Job(Generic[T]):
    """`work` runs in a worker. `progress` is called there too, and its value kept in `latest`."""

    def __init__(
        self,
        work: Callable[[Deadline], T],
        seconds: float,
        progress: Callable[[], Any] | None = None,
        known: T | None = None,
    ) -> None:
        self.result = known
        self.latest: Any = None
        self.error = ""
        self.stopped = False
        self._work, self._seconds, self._progress = work, seconds, progress
        self._watched_at = time.monotonic()
        self._thread = threading.Thread(target=self._run, daemon=True)
        if known is None:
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
        if not _long_jobs.acquire(blocking=False):
            with suppress(Unfinished):  # a short job need not wait for the long ones
                return self._attempt(_GLANCE_SECONDS)
            while not _long_jobs.acquire(timeout=_POLL_SECONDS):
                if self._should_stop():
                    raise InputError("This was stopped while it waited for its turn.")
        try:
            return self._attempt(None)
        finally:
            _long_jobs.release()

    def _attempt(self, glance: float | None) -> T:
        return workers.BACKGROUND.run(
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

    def stop(self) -> None:
        self.stopped = True

    def watch(self, show_progress: Callable[[], object]) -> bool:
        """While the job runs, show its progress and return true. Its end reruns the page."""
        if not self.running:
            return False

        @st.fragment(run_every=_POLL_SECONDS)
        def poll() -> None:
            if not self.running:
                st.rerun()
            show_progress()

        poll()
        return True


def job_for(
    slot: str,
    inputs: Hashable,
    work: Callable[[Deadline], T],
    seconds: float,
    at_once: Callable[[], T | None] = lambda: None,
) -> Job[T]:
    """One job a slot. New inputs stop it and start another, as does coming back to one left.

    `at_once` is asked before a job starts, and may spare it the worker by giving its result.
    """
    old_inputs, old = st.session_state.get(slot, (None, None))
    job: Job[T] | None = old
    if not job or old_inputs != inputs or job.stopped:
        if job:
            job.stop()
        st.session_state[slot] = inputs, (job := Job(work, seconds, known=at_once()))
    return job
