"""Saves a long run's state, so that it can go on after an interruption."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.files import save
from kfvd.core.strict_json import strict_json
from kfvd.core.wording import printable, quoted
from kfvd.lab.objectives import Objective
from kfvd.rules.algorithm_file import FileAlgorithm

VERSION = 2
_READABLE = (1, VERSION)
_SAVE_SECONDS = 1.0
# Named as their options are. Version 1 lacks them, since it had no choice.
_DEFAULTS = {"algorithm": "paper", "drops": "paper", "policy": "first"}
State = TypeVar("State")


class Checkpoint:
    """With no path it keeps nothing. A run goes on only with the same task and objective.

    The algorithm is recorded to be compared, and is never loaded from here.
    """

    def __init__(self, path: Path | None, task: dict[str, Any], objective: Objective) -> None:
        algorithm = objective.algorithm
        self.path = path
        self.task = task | {
            "objective": objective.name,
            "algorithm": algorithm.name,
            "drops": objective.counting,
            "policy": objective.policy,
        }
        if isinstance(algorithm, FileAlgorithm):
            self.task["digest"] = algorithm.digest
        if objective.policy == "random":
            self.task["seed"] = objective.seed

    def load(self, restore: Callable[[dict[str, Any]], State]) -> State | None:
        """A file that cannot be used is refused, so that it is never overwritten."""
        if not self.path or not self.path.exists():
            return None
        name = printable(str(self.path))
        try:
            saved = json.loads(self.path.read_bytes())
            version = saved["kfvd_checkpoint"]
            if type(version) is not int or version < 1:
                raise ValueError
            if version in _READABLE and (task := _DEFAULTS | saved["task"]) == self.task:
                return restore(saved["state"])
        except (OSError, ValueError, LookupError, TypeError, RecursionError):
            raise InputError(f"{name} is not a kfvd checkpoint, or is damaged") from None
        if version not in _READABLE:
            raise InputError(f"{name} is a checkpoint from a newer release of kfvd")
        raise InputError(f"{name} belongs to another run: {self._difference(task)}")

    def _difference(self, task: dict[str, Any]) -> str:
        for key in _DEFAULTS:
            if task[key] != self.task[key]:
                return f"it was made with --{key} {quoted(task[key])}, not {quoted(self.task[key])}"
        if task.get("digest") != self.task.get("digest"):
            return f"{quoted(task['algorithm'])} has changed since it was made"
        return json.dumps(task)

    @contextmanager
    def keeping(self, state: Callable[[], dict[str, Any]]) -> Iterator[Callable[[], None]]:
        """Saves at the start and at any end. Call what it yields at each point worth saving."""
        pause = Deadline(0)

        def keep(now: bool = False) -> None:
            nonlocal pause
            if self.path and (now or pause.passed):
                saved = {"kfvd_checkpoint": VERSION, "task": self.task, "state": state()}
                save(self.path, f"{strict_json(saved)}\n".encode())
                pause = Deadline(_SAVE_SECONDS)

        keep()  # a path that cannot be written fails now
        try:
            yield keep
        finally:
            keep(now=True)
