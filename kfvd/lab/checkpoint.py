"""Saves a long run's state, so that it can go on after an interruption."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from kfvd.core.errors import InputError
from kfvd.core.files import save
from kfvd.core.wording import printable

VERSION = 1
_SAVE_SECONDS = 1.0
State = TypeVar("State")


class Checkpoint:
    """With no path it keeps nothing. `task` is whatever must be the same for a run to go on."""

    def __init__(self, path: Path | None, task: dict[str, Any]) -> None:
        self.path, self.task = path, task
        self._saved_at = 0.0

    def load(self, restore: Callable[[dict[str, Any]], State]) -> State | None:
        """A file that cannot be used is refused, so that it is never overwritten."""
        if not self.path or not self.path.exists():
            return None
        name = printable(str(self.path))
        try:
            saved = json.loads(self.path.read_bytes())
            version = saved["kfvd_checkpoint"]
            if version == VERSION and saved["task"] == self.task:
                return restore(saved["state"])
        except (OSError, ValueError, LookupError, TypeError, RecursionError):
            raise InputError(f"{name} is not a kfvd checkpoint, or is damaged") from None
        if version != VERSION:
            raise InputError(f"{name} is a checkpoint from a newer release of kfvd")
        raise InputError(f"{name} belongs to another run: {json.dumps(saved['task'])}")

    def keep(self, state: dict[str, Any], now: bool = False) -> None:
        if self.path and (now or time.monotonic() - self._saved_at > _SAVE_SECONDS):
            saved = {"kfvd_checkpoint": VERSION, "task": self.task, "state": state}
            save(self.path, f"{json.dumps(saved)}\n".encode())
            self._saved_at = time.monotonic()
