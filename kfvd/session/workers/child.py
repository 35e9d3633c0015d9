"""A worker's own side. It reads tasks from standard input, and ends when that closes."""

import os
import pickle
import queue
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import cloudpickle

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.errors import InputError

OUT_OF_MEMORY = 86  # its exit status
LOWEST_PRIORITY = 19
_WATCH_SECONDS = 0.25


def megabytes() -> float:
    """In use now, where the system says."""
    with suppress(OSError):
        return (
            int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6
        )
    return 0


class _Child:
    def __init__(self, most_megabytes: int) -> None:
        self._most_megabytes = most_megabytes
        # On Windows, importing NumPy hangs while a thread waits on descriptor 0 (numpy#24290).
        self._in = os.fdopen(os.dup(0), "rb")
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        self._out = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)  # so that nothing that is printed can pass for a message
        self._sending = threading.RLock()
        self._tasks: queue.SimpleQueue[tuple[bytes, Deadline, Deadline]] = queue.SimpleQueue()
        self._progress: Callable[[], object] | None = None

    def serve(self) -> None:
        for watcher in (self._listen, self._watch):
            threading.Thread(target=watcher, daemon=True).start()
        while True:
            task = self._tasks.get()
            self._send("started", None)
            outcome = self._outcome(*task)
            with self._sending:
                self._progress = None
                self._send(*outcome)

    def _outcome(self, task: bytes, deadline: Deadline, glance: Deadline) -> tuple[str, bytes]:
        try:
            work, self._progress = pickle.loads(task)
            kind, value = "result", cloudpickle.dumps(work(deadline))
        except InputError as error:
            kind, value = "error", pickle.dumps(str(error))
        except OutOfTime:
            kind, value = "error", pickle.dumps("The time allowed ran out.")
        except MemoryError:
            os._exit(OUT_OF_MEMORY)
        except Exception:
            return "bug", pickle.dumps(traceback.format_exc())
        return "unfinished" if glance.passed else kind, value

    def _send(self, kind: str, value: bytes | None) -> None:
        try:
            with self._sending:
                pickle.dump((kind, value, megabytes()), self._out)
                self._out.flush()
        except OSError:  # the server has gone
            os._exit(0)

    def _listen(self) -> None:
        deadline = None
        try:
            while True:
                message: Any = pickle.load(self._in)
                if message != "stop":
                    task, seconds, glance_seconds = message
                    glance = Deadline(glance_seconds)
                    self._tasks.put((task, deadline := Deadline(seconds, within=glance), glance))
                elif deadline:
                    deadline.stop()
        finally:
            os._exit(0)

    def _watch(self) -> None:
        while megabytes() < self._most_megabytes:
            time.sleep(_WATCH_SECONDS)
            with self._sending:
                if self._progress:
                    self._send("progress", cloudpickle.dumps(self._progress()))
        os._exit(OUT_OF_MEMORY)


def main(niceness: int, most_megabytes: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, whose end is ours
    if sys.platform != "win32":
        os.nice(niceness)
    if sys.platform == "linux" and niceness == LOWEST_PRIORITY:
        with suppress(OSError):  # so that the server, on waking, need not wait out our time slice
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))
    with suppress(OSError):  # if the machine runs out of memory, this goes before the server
        Path("/proc/self/oom_score_adj").write_text("1000")
    _Child(most_megabytes).serve()
