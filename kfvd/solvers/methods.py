"""The ways to solve. Each first gives a quick solution, then returns how to improve on it."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import accumulate, combinations

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.digraph import Digraph, Graph
from kfvd.core.errors import InputError
from kfvd.core.instance import Instance
from kfvd.core.search import SearchTree
from kfvd.rules.paper import PAPER
from kfvd.solvers.branch_and_bound import BranchAndBound, GaveUp
from kfvd.solvers.cheapest_cover import CheapestCover
from kfvd.solvers.clash_graph import ClashGraph
from kfvd.solvers.incumbent import Incumbent, NoSolution
from kfvd.solvers.minimality import leaves_no_knot
from kfvd.solvers.room import require_room
from kfvd.solvers.sparse import Part, Sparse
from kfvd.solvers.two_way import is_two_way, search_knots, search_whole, shrink_knots, two_way_knots
from kfvd.solvers.vertex_cover.kernel import Kernel

MAX_BRUTE_VERTICES = 22
# Branching may visit this many vertices before CP-SAT takes over: about half a second in all,
# and for each part a multiple of its size.
_SHARED_WORK = 150_000
_WORK_PER_VERTEX = 40
_WORK_WITH_COSTS = 300  # fewer ties prune less, and CP-SAT suffers more from that
_MAX_BRANCHED_TWO_WAY = 24

Improve = Callable[[], None]


def auto(_: Graph, sparse: Sparse, best: Incumbent, may_shrink: bool = True) -> Improve:
    parts: list[Part] = []
    # The reductions and bounds of vertex cover hold only while all vertices cost the same.
    if sparse.all_alike and is_two_way(sparse):
        covers = [search_whole(sparse, best)]
    else:
        certain, parts = sparse.simplify(set(range(len(sparse.names))))
        best.offer("certain", certain, sparse.price(certain))
        parts = [
            part
            for part in sorted(parts, key=lambda part: len(part.vertices))
            if not best.offer(part.vertices, sparse.greedy(part.vertices), part.lower_bound)
        ]
        alike = parts if sparse.all_alike else []
        covers = [search for part in alike if (search := search_knots(sparse, part, best))]

    def unsolved() -> Iterator[Part]:
        return (p for p in parts if not best.is_solved(p.vertices) and not best.deadline.passed)

    def improve() -> None:
        # All that is quick comes first, so that no part waits behind a proof that never ends.
        for cover in covers:
            cover.reduce()
        spare: float = _SHARED_WORK
        for part in unsolved():
            if not _has_large_two_way_knot(sparse, part):
                per_vertex = _WORK_PER_VERTEX if sparse.all_alike else _WORK_WITH_COSTS
                work = spare + per_vertex * len(part.vertices)
                search = BranchAndBound(sparse, work, best.deadline)
                with suppress(GaveUp):
                    _settle(search, part, best)
                spare = max(0, min(spare, search.work))
        for cover in covers:
            cover.polish()
        for cover in covers:
            cover.prove()
        for part in unsolved():
            if (
                may_shrink
                and sparse.all_alike
                and (shrunk := shrink_knots(sparse, part, best.deadline))
            ):
                _solve_shrunk(*shrunk, part, best)
            else:
                _solve_hard(sparse, part, best)

    return improve


def _settle(search: BranchAndBound, part: Part, best: Incumbent) -> None:
    limit = best.to_beat(part.vertices)
    found = search.cheapest_below(part, limit)
    best.offer(part.vertices, found, limit if found is None else search.graph.price(found))


def _solve_shrunk(graph: Graph, kernel: Kernel, part: Part, best: Incumbent) -> None:
    best.deadline.check()
    sparse, inner = Sparse(graph), Incumbent(best.deadline, announce=best.notify)
    improve = auto(graph, sparse, inner, may_shrink=False)
    try:
        improve()
    finally:  # at the deadline and at Ctrl-C too
        lifted = kernel.lift(sparse.names[v] for v in inner.deleted)
        best.offer(part.vertices, lifted, kernel.spent + inner.lower_bound)


def _solve_hard(sparse: Sparse, part: Part, best: Incumbent) -> None:
    try:
        from kfvd.solvers import cp_sat
    except ImportError as error:  # it has no wheel for some Pythons and machines
        best.do_without_or_tools(error)
        with suppress(GaveUp):
            _settle(BranchAndBound(sparse, math.inf, best.deadline), part, best)
    else:
        try:
            cp_sat.improve(sparse, part, best.deadline, partial(best.offer, part.vertices))
        except cp_sat.Infeasible:
            raise NoSolution(part.vertices) from None


def _has_large_two_way_knot(sparse: Sparse, part: Part) -> bool:
    """That is vertex cover, where the bound from out-degrees is far too weak for branching."""
    return any(len(knot) > _MAX_BRANCHED_TWO_WAY for knot in two_way_knots(sparse, part))


def branching(graph: Graph, sparse: Sparse, best: Incumbent) -> Improve:
    """The paper's algorithm, whole."""
    kernel = sorted(v for part in _start(sparse, best) for v in part.vertices)
    digraph = Digraph.of(graph, [sparse.names[v] for v in kernel])

    def improve() -> None:
        for node in SearchTree(Instance.start(digraph, best.deadline), PAPER).walk():
            if best.deadline.passed:
                return
            leaf = None if node.cases else [kernel[v] for v in members(node.leaf_solution)]
            best.offer("whole", leaf)
        best.offer("whole", None, best.to_beat("whole"))

    return improve


def clashes(graph: Graph, sparse: Sparse, best: Incumbent) -> Improve:
    """The cheapest cover of each part."""
    parts = sorted(sparse.parts(set(range(len(graph)))), key=lambda part: len(part.vertices))
    require_room([part.vertices for part in parts[-1:]], "the method clashes")
    for part in parts:
        best.offer(part.vertices, sparse.greedy(part.vertices), part.lower_bound)

    def improve() -> None:
        for part in parts:
            if not best.is_solved(part.vertices):
                _search_covers(graph, sparse, part, best)

    return improve


def _search_covers(graph: Graph, sparse: Sparse, part: Part, best: Incumbent) -> None:
    best.deadline.check()
    places = sorted(part.vertices)
    digraph = Digraph.of(graph, [sparse.names[v] for v in places])

    def price(vertices: VertexSet) -> int:
        return sparse.price([places[v] for v in members(vertices)])

    clash_graph = ClashGraph(digraph, best.deadline)
    search = CheapestCover(clash_graph, best.deadline, int.bit_count if sparse.all_alike else price)
    for found, bound in search.below(best.to_beat(part.vertices)):
        deleted = None if found is None else [places[v] for v in members(found)]
        if best.offer(part.vertices, deleted, bound):
            return


def brute(graph: Graph, sparse: Sparse, best: Incumbent) -> Improve:
    """Every subset, smallest first."""
    if len(graph) > MAX_BRUTE_VERTICES:
        raise InputError(
            f"brute force is for small graphs: at most {MAX_BRUTE_VERTICES} vertices, "
            f"and this one has {len(graph):,}. Use the method auto"
        )
    _start(sparse, best)
    digraph = Digraph.of(graph)

    def improve() -> None:
        free = [v for v, price in enumerate(sparse.prices) if price < sparse.barrier]
        for size, bound in enumerate(accumulate(sorted(sparse.prices), initial=0)):
            if best.offer("whole", None, min(bound, limit := best.to_beat("whole"))):
                return
            for subset in combinations(free, size):
                if best.deadline.passed:
                    return
                if sparse.price(subset) < limit and leaves_no_knot(digraph, set_of(subset)):
                    if best.offer("whole", subset):
                        return
                    limit = best.to_beat("whole")
        best.offer("whole", None, best.to_beat("whole"))

    return improve


def _start(sparse: Sparse, best: Incumbent) -> list[Part]:
    parts = sparse.parts(set(range(len(sparse.names))))
    quick = [v for part in parts for v in sparse.greedy(part.vertices)]
    best.offer("whole", quick, sum(part.lower_bound for part in parts))
    return parts


METHODS: dict[str, Callable[[Graph, Sparse, Incumbent], Improve]] = {
    "auto": auto,
    "branching": branching,
    "clashes": clashes,
    "brute": brute,
}
