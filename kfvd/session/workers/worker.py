"""One worker process, seen from the server."""

import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import kfvd
from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.session.workers.child import OUT_OF_MEMORY

MOST_MEGABYTES = 2_500
GRACE_SECONDS = 8.0  # past its deadline or a request to stop, before it is killed
_STARTING_SECONDS = 60.0
_POLL_SECONDS = 0.1
# Not multiprocessing, whose children would run Streamlit's script as their main module.
_PROGRAM = "from kfvd.session.workers.child import main; main({}, {})"


class Unfinished(Exception):
    """The work needs more than a glance."""


class Worker:
    def __init__(self, niceness: int, kept_megabytes: int) -> None:
        self._kept_megabytes = kept_megabytes
        ours = str(Path(kfvd.__file__).parents[1])
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM.format(niceness, MOST_MEGABYTES)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={
                **os.environ,
                "OPENBLAS_NUM_THREADS": "1",
                "PYTHONPATH": os.pathsep.join([ours, *filter(None, sys.path)]),
            },
        )
        self._messages: queue.SimpleQueue[tuple[str, Any, float]] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self.process.poll() is None

    def run(
        self,
        task: bytes,
        seconds: float,
        glance: float | None,
        stopped: Callable[[], bool],
        on_progress: Callable[[Any], object],
    ) -> Any:
        patience, stopping = Deadline(_STARTING_SECONDS), False
        self._send((task, seconds, glance))
        while not patience.passed:
            if not stopping and (stopping := stopped()):
                self._send("stop")
                patience = Deadline(min(patience.seconds_left, GRACE_SECONDS))
            try:
                kind, value, megabytes = self._messages.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if kind == "started":
                patience = Deadline((0 if stopping else glance or seconds) + GRACE_SECONDS)
            elif kind == "progress":
                on_progress(pickle.loads(value))
            else:
                if megabytes > self._kept_megabytes:  # Python seldom gives memory back
                    self.end()
                return self._outcome(kind, value)
        self.end()
        raise Unfinished if glance else InputError("This took too long, and was stopped.")

    def _outcome(self, kind: str, value: Any) -> Any:
        if kind == "result":
            return pickle.loads(value)
        if kind == "unfinished":
            raise Unfinished
        if kind == "bug":
            raise RuntimeError(pickle.loads(value))
        if kind == "error":
            raise InputError(pickle.loads(value))
        if value == OUT_OF_MEMORY:
            raise InputError("This needed too much memory, and was stopped.")
        raise InputError("The process that was working on this has ended unexpectedly. Try again.")

    def _send(self, message: object) -> None:
        assert self.process.stdin
        with suppress(OSError, ValueError):  # it has ended, which the listener reports
            pickle.dump(message, self.process.stdin)
            self.process.stdin.flush()

    def _listen(self) -> None:
        assert self.process.stdout
        with suppress(OSError, EOFError, pickle.UnpicklingError), self.process:
            while True:
                self._messages.put(pickle.load(self.process.stdout))
        self._messages.put(("ended", self.process.wait(), 0))

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
