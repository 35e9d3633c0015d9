"""Time budgets for work that may be exponential."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager


class OutOfTime(Exception):
    """Unwinds work whose deadline has passed."""


class Deadline:
    """A moment after which work should stop. With no seconds given, it never comes by itself."""

    def __init__(self, seconds: float | None = None) -> None:
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def passed(self) -> bool:
        return time.monotonic() >= self._end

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

    def __init__(self, seconds: float) -> None:
        super().__init__()
        self._spent_at = time.thread_time() + seconds

    @property
    def passed(self) -> bool:
        return time.thread_time() >= self._spent_at


class Share(Deadline):
    """The first part of what is left of another deadline."""

    def __init__(self, whole: Deadline, fraction: float) -> None:
        super().__init__(whole.seconds_left * fraction)
        self._whole = whole

    @property
    def passed(self) -> bool:
        return self._whole.passed or super().passed
