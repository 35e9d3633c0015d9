"""Settings for a process that serves many visitors, each request in a new thread."""

import ctypes
import gc
import sys
import threading
import time
from contextlib import suppress
from functools import cache

_M_ARENA_MAX = -8
_COLLECTING_SECONDS = 20


def _collect() -> None:
    while True:
        time.sleep(_COLLECTING_SECONDS)
        gc.collect()


@cache
def tune() -> None:
    # A full collection stops every visitor. So it spares the modules, and comes by the clock: left
    # to Python, it comes every few seconds when one visitor keeps opening large graphs.
    gc.freeze()
    gc.set_threshold(5_000, 10, 1_000_000)
    threading.Thread(target=_collect, daemon=True).start()
    if sys.platform == "linux":
        with suppress(AttributeError):  # only glibc has it, and gives each thread a heap to hoard
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
