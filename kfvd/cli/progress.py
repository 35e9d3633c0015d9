"""A line on standard error that shows a long run is alive."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_line(describe: Callable[[], str]) -> Iterator[None]:
    """Rewritten in place on a terminal; in a log, a new line now and then. Silent on short runs."""
    terminal, start, done = sys.stderr.isatty(), time.monotonic(), threading.Event()

    def report() -> None:
        pause = 1.0
        while not done.wait(pause):
            text = f"{time.monotonic() - start:.0f} s: {describe()}"
            print(
                f"\r\x1b[K{text}" if terminal else text,
                end="" if terminal else "\n",
                file=sys.stderr,
                flush=True,
            )
            pause = 0.5 if terminal else min(2 * pause, 30)

    thread = threading.Thread(target=report, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
        if terminal and time.monotonic() - start >= 1:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
