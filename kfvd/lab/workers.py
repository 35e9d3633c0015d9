"""Where the lab's work runs: this process, every core, or (in `cluster`) a Dask cluster."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from kfvd.core.deadline import usable_cores
from kfvd.core.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")
_MOST_ON_WINDOWS = 61  # it cannot wait on more processes at once


class Workers(NamedTuple):
    executor: Executor | None = None
    capacity: Callable[[], int] = lambda: 1  # raises when there is none to be had

    def map(
        self, work: Callable[[Task], Result], tasks: Iterable[Task], ahead: int = 1
    ) -> Iterator[Result]:
        """In order, so that no result depends on timing. Unlike `Executor.map`, it draws lazily."""
        if not self.executor:
            yield from map(work, tasks)
            return
        pending: deque[Future[Result]] = deque()
        try:
            for task in tasks:
                pending.append(self.executor.submit(_unpack_and_do, pickle.dumps((work, task))))
                if len(pending) >= ahead * self.capacity():
                    yield self._result(pending.popleft())
            while pending:
                yield self._result(pending.popleft())
        except BrokenExecutor:
            raise InputError("a worker process was killed; use --checkpoint to resume") from None

    def _result(self, future: Future[Result]) -> Result:
        while not wait([future], 1).done:
            self.capacity()
        return future.result()


def _unpack_and_do(packed: bytes) -> Any:
    """Unpickling runs a user's algorithm file. Here, a failure comes back as the task's error."""
    work, task = pickle.loads(packed)
    return work(task)


def pool_size(wanted: int | None = None) -> int:
    """By default, one process a core."""
    size = wanted or usable_cores()
    return min(size, _MOST_ON_WINDOWS) if sys.platform == "win32" else size


@contextmanager
def local(count: int | None = None) -> Iterator[Workers]:
    """Not the app's pool, whose two fresh interpreters first answer in 0.6 s, against 0.03 s here.

    A server pays that once, but a command would on every run.
    """
    size = pool_size(count)
    if size == 1:
        yield Workers()
        return
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(size, initializer=_follow_parent) as executor:
        executor.submit(int).result()  # start them now, before the caller starts any thread
        try:
            yield Workers(executor, lambda: size)
        finally:
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()  # their work is no longer wanted, and may take long


def _follow_parent() -> None:
    """Ctrl-C is the parent's to handle, and a worker must not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
