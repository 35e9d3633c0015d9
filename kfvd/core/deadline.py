"""Time budgets for work that may be exponential."""

import math
import time


class OutOfTime(Exception):
    """Unwinds work whose deadline has passed."""


class Deadline:
    """A moment after which work should stop. With no seconds given, it never comes by itself."""

    in_background = False  # whether the work should leave the cores to a page that is in use

    def __init__(self, seconds: float | None = None) -> None:
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def passed(self) -> bool:
        return time.monotonic() >= self._end

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._end - time.monotonic())

    def check(self) -> None:
        if self.passed:
            raise OutOfTime


class Share(Deadline):
    """The first part of what is left of another deadline."""

    def __init__(self, whole: Deadline, fraction: float) -> None:
        super().__init__(whole.seconds_left * fraction)
        self._whole = whole

    @property
    def passed(self) -> bool:
        return self._whole.passed or super().passed
