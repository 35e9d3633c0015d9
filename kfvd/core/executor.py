"""Where work runs. This executor does all of it at once, in this process, with no threads."""

import math
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError

T = TypeVar("T")
Work = Callable[[Deadline], T]


def size_of(graph: Graph) -> int:
    return len(graph) + graph.number_of_edges()


class Job(Generic[T]):
    """Work that nobody waits for. `latest` is its progress."""

    def __init__(self, result: T | None = None, error: str = "") -> None:
        self.result, self.error = result, error
        self.latest: Any = None
        self.stopped = False

    @property
    def running(self) -> bool:
        return False

    def stop(self) -> None:
        self.stopped = True


class Executor:
    """Work may be sent away with a copy of all that it refers to, so it must not hold a session.

    `size` is that of its graph. Leave it out for work that runs a user's code.
    """

    def glance(self, work: Work[T], size: float) -> T | None:
        """Its result, if it is so little work that it is best done where it is asked for."""
        return None

    def run(
        self, work: Work[T], size: float = math.inf, seconds: float = 60, affinity: Hashable = None
    ) -> T:
        """Waits for it. Work of one `affinity` is kept in one place, where it can be."""
        try:
            return work(Deadline(seconds))
        except OutOfTime:
            raise InputError("The time allowed ran out.") from None

    def start(
        self,
        work: Work[T],
        seconds: float,
        size: float = math.inf,
        progress: Callable[[], Any] | None = None,
    ) -> Job[T]:
        """For a search, which keeps to its deadline and may be long on any graph."""
        try:
            return Job(self.run(work, size, seconds))
        except InputError as error:
            return Job(error=str(error))
