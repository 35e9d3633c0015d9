"""Ctrl-C as the end of a search, which then gives what it has."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from kfvd.core.deadline import Deadline


@contextmanager
def ended_by_ctrl_c(deadline: Deadline) -> Iterator[None]:
    """The first Ctrl-C stops the deadline, and a second interrupts.

    An exception could cut output in half, or be swallowed by a library that is being imported.
    """
    usual = signal.default_int_handler
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not usual:
        yield
        return

    def stop(*_: object) -> None:
        deadline.stop()
        signal.signal(signal.SIGINT, usual)

    signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
