"""Ctrl-C as a deadline, so that it never cuts a piece of output in half."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from kfvd.core.deadline import Deadline


class _Interruptible(Deadline):
    interrupted = False

    @property
    def passed(self) -> bool:
        return self.interrupted or super().passed


@contextmanager
def ended_by_ctrl_c(limit: Deadline) -> Iterator[Deadline]:
    """Passes with `limit`, or at the first Ctrl-C. A second one interrupts as usual."""
    deadline, usual = _Interruptible(limit.seconds_left), signal.default_int_handler
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not usual:
        yield deadline
        return

    def stop(*_: object) -> None:
        deadline.interrupted = True
        signal.signal(signal.SIGINT, usual)

    signal.signal(signal.SIGINT, stop)
    try:
        yield deadline
    finally:
        signal.signal(signal.SIGINT, usual)
