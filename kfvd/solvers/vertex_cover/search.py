"""The search for a smallest cover, in stages, each of which costs more than the last."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial

from kfvd.core.bitset import members, set_of
from kfvd.core.deadline import Deadline, Effort, OutOfTime, Share
from kfvd.core.digraph import Digraph
from kfvd.solvers.branch_and_bound import GaveUp
from kfvd.solvers.cheapest_cover import CheapestCover
from kfvd.solvers.clash_graph import ClashGraph
from kfvd.solvers.incumbent import Incumbent
from kfvd.solvers.vertex_cover.branching import BranchAndReduce
from kfvd.solvers.vertex_cover.cliques import clique_bound
from kfvd.solvers.vertex_cover.kernel import Kernel, Neighbours, components, reduce
from kfvd.solvers.vertex_cover.local_search import annealed, greedy_cover

_SMALL = 100  # vertices: branching is done with these sooner than SciPy or OR-Tools is loaded
_WORK_PER_VERTEX = 100
_SHORT_SWEEPS, _LONG_SWEEPS = 40, 1000
_SECONDS_BETWEEN_REPORTS = 0.5
# The method `clashes` beats CP-SAT on pieces so dense that a good cover spares no more than this.
_FEW_SPARED = 9
_CLASH_SECONDS_PER_ARC = 2e-4


class CoverSearch:
    """Gives `report` covers of the graph and lower bounds, the first ones at once.

    `report` returns true when nothing better is wanted.
    """

    def __init__(
        self, graph: Neighbours, best: Incumbent, report: Callable[[set[int], int], bool]
    ) -> None:
        self._graph, self._outer, self._report = graph, best, report
        self._deadline = best.deadline
        self._kernel: Kernel | None = None
        self._pieces: list[Neighbours] = []
        self._best = Incumbent(best.deadline)  # for the pieces of the kernel, by their numbers
        self._published: tuple[int, int] | None = None
        self._quiet = Deadline(0)
        self._done = report(greedy_cover(graph), clique_bound(graph))

    def reduce(self) -> None:
        """Shrink and split the graph, bound each piece, and solve the small ones."""
        if self._done or self._deadline.passed:
            return
        kernel = Kernel(self._graph)
        reduce(kernel, self._deadline)
        matched = self._remove_crowns(kernel)
        self._pieces = sorted(components(kernel.near), key=len)
        for i, piece in enumerate(self._pieces):
            lp_bound = (len(matched.intersection(piece)) + 1) // 2
            self._best.offer(i, greedy_cover(piece), max(lp_bound, clique_bound(piece)))
        self._kernel = kernel
        self._for_each_piece(self._settle_if_small)

    def polish(self) -> None:
        self._for_each_piece(partial(self._anneal, _SHORT_SWEEPS))

    def prove(self) -> None:
        """Ends only with a proof, or at the deadline."""
        self._for_each_piece(self._by_clashes_if_dense)
        if not self._wanted():
            return
        try:
            from kfvd.solvers.vertex_cover.model import improve
        except ImportError as error:
            self._outer.do_without_or_tools(error)
            sweeps = _LONG_SWEEPS
            while self._wanted():
                self._for_each_piece(partial(self._anneal, sweeps))
                self._for_each_piece(partial(self._branch, sweeps))
                sweeps *= 4
            return

        def by_cp_sat(briefly: bool, i: int) -> None:
            hint, report = set(self._best.solution(i)), partial(self._offer, i)
            deadline = Share(self._deadline, 0.6) if briefly else self._deadline
            improve(self._pieces[i], hint, deadline, report, briefly)

        self._for_each_piece(partial(by_cp_sat, True))
        self._for_each_piece(partial(self._anneal, _LONG_SWEEPS))
        self._for_each_piece(partial(by_cp_sat, False))

    def _remove_crowns(self, kernel: Kernel) -> set[int]:
        """Returns the vertices left that have a mate, as far as is known."""
        while len(kernel.near) > _SMALL and not self._deadline.passed:
            try:
                from kfvd.solvers.vertex_cover.relaxation import mates, remove_crowns
            except ModuleNotFoundError:  # a browser has no SciPy, and only speed rests on it
                break
            mate = mates(kernel.near)
            if not remove_crowns(kernel, mate):
                return set(mate)
            reduce(kernel, self._deadline)
        return set()

    def _settle_if_small(self, i: int) -> None:
        if len(self._pieces[i]) <= _SMALL:
            self._branch(_WORK_PER_VERTEX, i)

    def _by_clashes_if_dense(self, i: int) -> None:
        piece, size = self._pieces[i], len(self._best.solution(i))
        if len(piece) - size > _FEW_SPARED:
            return
        seconds = _CLASH_SECONDS_PER_ARC * sum(map(len, piece.values()))
        deadline = Effort(seconds, within=Share(self._deadline, 0.5))
        names, place = tuple(piece), {v: number for number, v in enumerate(piece)}
        near = tuple(set_of(map(place.__getitem__, piece[v])) for v in names)
        search = CheapestCover(ClashGraph(Digraph(names, near, near), deadline), deadline)
        for found, bound in search.below(size):
            if self._offer(i, None if found is None else [names[v] for v in members(found)], bound):
                return

    def _anneal(self, sweeps: int, i: int) -> None:
        cover = set(self._best.solution(i))
        self._offer(i, annealed(self._pieces[i], cover, sweeps, self._deadline), 0)

    def _branch(self, work_per_vertex: int, i: int) -> None:
        piece, size = self._pieces[i], self._best.to_beat(i)
        search = BranchAndReduce(work_per_vertex * len(piece), self._deadline)
        with suppress(GaveUp):
            found = search.smallest_below(piece, size)
            self._offer(i, found, size if found is None else len(found))

    def _wanted(self) -> bool:
        return next(self._open_pieces(), None) is not None

    def _open_pieces(self) -> Iterator[int]:
        for i in range(len(self._pieces)):
            if not (self._done or self._best.is_solved(i) or self._deadline.passed):
                yield i

    def _for_each_piece(self, work: Callable[[int], None]) -> None:
        try:
            for i in self._open_pieces():
                with suppress(OutOfTime):  # perhaps only of a share
                    work(i)
        finally:  # at Ctrl-C too
            self._publish()

    def _offer(self, i: int, cover: Iterable[int] | None, bound: int) -> bool:
        solved = self._best.offer(i, cover, bound)
        if self._quiet.passed:  # lifting takes linear time, so not after every small piece
            self._publish()
        return solved or self._done

    def _publish(self) -> None:
        state = len(cover := self._best.deleted), self._best.lower_bound
        if self._kernel and state != self._published:
            self._published = state
            self._done = self._report(self._kernel.lift(cover), self._kernel.spent + state[1])
        self._quiet = Deadline(_SECONDS_BETWEEN_REPORTS)
