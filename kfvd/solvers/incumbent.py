"""The best that a solver has so far, from which it can answer at any moment."""

import math
import sys
from collections.abc import Callable, Collection, Hashable, Iterable

from kfvd.core.deadline import Deadline

Progress = Callable[[int, int], None]
WITHOUT_OR_TOOLS = (
    "OR-Tools is not installed, so a hard part of this graph is left to plain branching. "
    "The answer is still right, but proving it smallest can take far longer. "
    "Try `pip install ortools`, or set a time limit."
)
_IN_A_BROWSER = "CP-SAT, which proves hard graphs far sooner, is left to the installed app."


class NoSolution(Exception):
    """Every solution of this piece deletes a protected vertex."""

    def __init__(self, piece: Hashable) -> None:
        self.piece = piece


class Incumbent:
    """A solution and a lower bound for each independent piece of the graph.

    A solution whose price reaches the barrier deletes a protected vertex.
    """

    def __init__(
        self,
        deadline: Deadline,
        progress: Progress | None = None,
        announce: Callable[[str], None] | None = None,
        price: Callable[[Collection[int]], int] = len,
        barrier: float = math.inf,
    ) -> None:
        self.deadline, self._price, self._barrier = deadline, price, barrier
        self.notice = ""  # something that the user should know about the search
        self._progress, self._announce = progress, announce
        self._pieces: dict[Hashable, tuple[list[int], int, int]] = {}  # with its price and bound
        self._total = self._bound = 0

    def offer(self, piece: Hashable, deleted: Iterable[int] | None, lower_bound: int = 0) -> bool:
        """Keep what is better, and say whether the piece is now solved. May raise `NoSolution`."""
        if lower_bound >= self._barrier:
            raise NoSolution(piece)
        known = piece in self._pieces
        best, old_price, old_bound = self._pieces.get(piece, ([], 0, 0))
        price, bound = old_price, max(old_bound, lower_bound)
        if deleted is not None:
            offered = self._price(found := list(deleted))
            if offered < price or not known:
                best, price = found, offered
        self._pieces[piece] = best, price, bound  # at once, so that Ctrl-C finds it consistent
        self._total += price - old_price
        self._bound += bound - old_bound
        if self._progress and known:
            self._progress(self._total, self._bound)
        return price == bound

    def notify(self, notice: str) -> None:
        """Announced at once, since the search may never end."""
        if self._announce and notice != self.notice:
            self._announce(notice)
        self.notice = notice

    def do_without_or_tools(self, error: ImportError) -> None:
        """Its extension modules report a Ctrl-C during their import as an `ImportError` too."""
        if isinstance(cause := error.__cause__, KeyboardInterrupt):
            raise cause
        self.notify(_IN_A_BROWSER if sys.platform == "emscripten" else WITHOUT_OR_TOOLS)

    def solution(self, piece: Hashable) -> list[int]:
        return self._pieces[piece][0]

    def to_beat(self, piece: Hashable) -> int:
        """Only a price below this is worth finding."""
        return int(min(self._pieces[piece][1], self._barrier))

    def is_solved(self, piece: Hashable) -> bool:
        _, price, bound = self._pieces[piece]
        return price == bound

    @property
    def deleted(self) -> list[int]:
        return [v for best, _, _ in self._pieces.values() for v in best]

    @property
    def lower_bound(self) -> int:
        return sum(bound for _, _, bound in self._pieces.values())
