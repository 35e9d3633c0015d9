"""Where the lab's work runs: this process, every core, or a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted

Task = TypeVar("Task")
Result = TypeVar("Result")


class Workers(NamedTuple):
    executor: Executor | None = None
    capacity: Callable[[], int] = lambda: 1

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
                pending.append(self.executor.submit(work, task))
                if len(pending) >= ahead * self.capacity():
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenExecutor:
            raise InputError("a worker process was killed; use --checkpoint to resume") from None


@contextmanager
def local(count: int | None = None) -> Iterator[Workers]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    size = count or cores or 1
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


@contextmanager
def cluster(address: str) -> Iterator[Workers]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask: in the clone, run pip install ".[cluster]"'
        ) from None
    try:
        client = distributed.Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {quoted(address)}") from error
    with client:
        yield Workers(
            client.get_executor(pure=False), lambda: max(1, sum(client.nthreads().values()))
        )
