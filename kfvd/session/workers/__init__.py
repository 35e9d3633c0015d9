"""Processes that do the app's long work, so that the one that serves the pages never waits."""

import os
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import TypeVar

from kfvd.core.errors import InputError
from kfvd.session.workers.child import LOWEST_PRIORITY
from kfvd.session.workers.pool import Pool

T = TypeVar("T")

LONG_JOBS = min(max(2, (os.cpu_count() or 1) // 2), 4)
# For what a visitor is waiting for, and for what goes on behind a page. The one extra worker of
# the second lets a short job pass long ones.
PROMPT = Pool(LONG_JOBS, niceness=10)
BACKGROUND = Pool(LONG_JOBS + 1, niceness=LOWEST_PRIORITY, kept_megabytes=125)

_SECONDS = 60.0


def apart(work: Callable[[], T]) -> T:
    """Raises `InputError` if the worker dies, or takes too much time or memory."""
    return PROMPT.run(lambda _: work(), _SECONDS)


@cache
def warm_up(module: str) -> None:
    """Start a worker and let it load this module, which takes a second, before it is needed."""

    def load() -> None:
        with suppress(InputError):
            apart(lambda: bool(import_module(module)))

    threading.Thread(target=load, daemon=True).start()
