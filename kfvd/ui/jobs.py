"""Work that goes on behind a page: for a limited time, and only while its visitor is there."""

import threading
import time
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

import streamlit as st

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.errors import InputError

T = TypeVar("T")

_UNWATCHED_SECONDS = 6.0
_POLL_SECONDS = 0.5
_GLANCE_SECONDS = 0.15
_BURST_SECONDS = 0.004


class Leash(Deadline):
    """A deadline that also passes when it is stopped, or when nobody has looked for a while."""

    in_background = True

    def __init__(self, seconds: float) -> None:
        super().__init__(seconds)
        self.stopped = False
        self.watched_at = self._rested_at = time.monotonic()

    @property
    def passed(self) -> bool:
        now = time.monotonic()
        if now - self._rested_at > _BURST_SECONDS:
            time.sleep(_BURST_SECONDS / 2)  # lets other visitors' threads have the interpreter
            self._rested_at = time.monotonic()
        self.stopped = self.stopped or now - self.watched_at > _UNWATCHED_SECONDS
        return self.stopped or super().passed


class Job(Generic[T]):
    def __init__(self, work: Callable[[Deadline], T], seconds: float) -> None:
        self.leash = Leash(seconds)
        self.result: T | None = None
        self.error = ""
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()
        self._thread.join(_GLANCE_SECONDS)  # most jobs end at once, and need no placeholder

    def _run(self, work: Callable[[Deadline], T]) -> None:
        try:
            self.result = work(self.leash)
        except InputError as error:
            self.error = str(error)
        except OutOfTime:
            self.error = "The time allowed ran out."

    @property
    def running(self) -> bool:
        self.leash.watched_at = time.monotonic()
        return self._thread.is_alive()

    def stop(self) -> None:
        self.leash.stopped = True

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


def job_for(slot: str, inputs: Hashable, work: Callable[[Deadline], T], seconds: float) -> Job[T]:
    """One job a slot. New inputs stop it and start another, as does coming back to one left."""
    old_inputs, old = st.session_state.get(slot, (None, None))
    job: Job[T] | None = old
    if not job or old_inputs != inputs or job.leash.stopped:
        if job:
            job.stop()
        st.session_state[slot] = inputs, (job := Job(work, seconds))
    return job
