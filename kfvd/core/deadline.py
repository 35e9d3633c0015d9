"""Budgets for work that may be exponential: time, and cores."""

import math
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_QUOTA = Path("/sys/fs/cgroup/cpu.max")  # a container's: "150000 100000" is a core and a half
_work_time = getattr(time, "thread_time", time.monotonic)  # a browser's Python has no threads


class OutOfTime(Exception):
    """Unwinds work whose deadline has passed."""


class Deadline:
    """A moment after which work should stop. With no seconds given, it never comes by itself.

    It also passes when it is stopped, and when the one that it lies `within` does.
    """

    def __init__(self, seconds: float | None = None, within: "Deadline | None" = None) -> None:
        self._end = math.inf if seconds is None else time.monotonic() + seconds
        self._within, self._stopped = within, False

    def stop(self) -> None:
        """Safe from another thread, and from a signal handler."""
        self._stopped = True

    @property
    def passed(self) -> bool:
        if self._stopped or time.monotonic() >= self._end:
            return True
        return self._within is not None and self._within.passed

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._end - time.monotonic())

    @contextmanager
    def limited_to(self, seconds: float | None) -> Iterator[None]:
        """Bring it forward for a while."""
        end, self._end = self._end, min(self._end, Deadline(seconds)._end)
        try:
            yield
        finally:
            self._end = end

    def check(self) -> None:
        if self.passed:
            raise OutOfTime


class Effort(Deadline):
    """Passes once this thread has worked for so long, however long it had to wait for a core."""

    def __init__(self, seconds: float, within: Deadline | None = None) -> None:
        super().__init__(within=within)
        self._spent_at = _work_time() + seconds

    @property
    def passed(self) -> bool:
        return _work_time() >= self._spent_at or super().passed


class Share(Deadline):
    """The first part of what is left of another deadline."""

    def __init__(self, whole: Deadline, fraction: float) -> None:
        super().__init__(whole.seconds_left * fraction, within=whole)


def usable_cores() -> int:
    """Those that this process may use, which can be far fewer than the machine has."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with suppress(OSError, ValueError):  # there is no quota
        quota, period = map(int, _QUOTA.read_text().split())
        cores = min(cores or 1, math.ceil(quota / period))
    return cores or 1
