"""The best that a solver has so far, from which it can answer at any moment."""

from collections.abc import Callable, Hashable, Iterable

from kfvd.core.deadline import Deadline

Progress = Callable[[int, int], None]
WITHOUT_OR_TOOLS = (
    "OR-Tools is not installed, so a hard part of this graph is left to plain branching. "
    "The answer is still right, but proving it smallest can take far longer. "
    "Try `pip install ortools`, or set a time limit."
)


class Incumbent:
    """A solution and a lower bound for each independent piece of the graph."""

    def __init__(
        self,
        deadline: Deadline,
        progress: Progress | None = None,
        announce: Callable[[str], None] | None = None,
    ) -> None:
        self.deadline = deadline
        self.notice = ""  # something that the user should know about the search
        self._progress, self._announce = progress, announce
        self._pieces: dict[Hashable, tuple[list[int], int]] = {}
        self._size = self._bound = 0

    def offer(self, piece: Hashable, deleted: Iterable[int] | None, lower_bound: int = 0) -> bool:
        """Keep what is better, and say whether the piece is now solved."""
        old, old_bound = self._pieces.get(piece, (None, 0))
        candidates = [
            found
            for found in (old, None if deleted is None else list(deleted))
            if found is not None
        ]
        best, bound = min(candidates, key=len), max(old_bound, lower_bound)
        self._pieces[piece] = best, bound  # one assignment, so that Ctrl-C finds it consistent
        self._size += len(best) - len(old or ())
        self._bound += bound - old_bound
        if self._progress and old is not None:
            self._progress(self._size, self._bound)
        return len(best) == bound

    def notify(self, notice: str) -> None:
        """Announced at once, since the search may never end."""
        if self._announce and notice != self.notice:
            self._announce(notice)
        self.notice = notice

    def solution(self, piece: Hashable) -> list[int]:
        return self._pieces[piece][0]

    def size(self, piece: Hashable) -> int:
        return len(self.solution(piece))

    def is_solved(self, piece: Hashable) -> bool:
        return self.size(piece) == self._pieces[piece][1]

    @property
    def deleted(self) -> list[int]:
        return [v for best, _ in self._pieces.values() for v in best]

    @property
    def lower_bound(self) -> int:
        return sum(bound for _, bound in self._pieces.values())
