"""Settings for a process that serves many visitors, each request in a new thread."""

import ctypes
import gc
import sys
from contextlib import suppress
from functools import cache

_M_ARENA_MAX = -8


@cache
def tune() -> None:
    # A full collection stops every visitor: make it rarer, and spare it the modules.
    gc.freeze()
    gc.set_threshold(5_000, 10, 20)
    # A request passes between threads several times, and at each waits out another's turn.
    sys.setswitchinterval(0.001)
    if sys.platform == "linux":
        with suppress(AttributeError):  # only glibc has it, and gives each thread a heap to hoard
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
