"""What makes a small digraph bad. A digraph here is a bit set of out-neighbours for each vertex."""

from collections.abc import Callable, Sequence
from functools import cache

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance
from kfvd.lab.growth import against_the_triangle
from kfvd.lab.vectors import Survey
from kfvd.rules.paper import PAPER
from kfvd.solvers.minimality import minimal_by_definition

MAX_VERTICES = 18
Successors = Sequence[VertexSet]


@cache
def _alive_tables(n: int) -> list[int]:
    """For each vertex, a truth table over all 2^n deletion sets: is the vertex alive?"""
    return [int(("0" * 2**v + "1" * 2**v) * 2 ** (n - v - 1), 2) for v in range(n)]


@cache
def _members(vertices: VertexSet) -> tuple[int, ...]:
    return tuple(members(vertices))


def minimal_count(successors: Successors) -> int:
    """Tries every deletion set at once, one bit of a long integer each."""
    n = len(successors)
    alive, heads = _alive_tables(n), [_members(out) for out in successors]
    reaches_sink = list(alive)
    for v in range(n):
        for w in heads[v]:
            reaches_sink[v] &= ~alive[w]
    previous = None
    while reaches_sink != previous:
        previous = list(reaches_sink)
        for v in range(n):
            through = 0
            for w in heads[v]:
                through |= reaches_sink[w]
            reaches_sink[v] |= through & alive[v]
    stuck = 0
    for v in range(n):
        stuck |= alive[v] ^ reaches_sink[v]
    solves = ((1 << (1 << n)) - 1) ^ stuck
    can_spare_one = 0
    for v in range(n):
        can_spare_one |= (solves & alive[v]) << (1 << v)
    return (solves & ~can_spare_one).bit_count()


def as_digraph(successors: Successors) -> Digraph:
    n = len(successors)
    predecessors = (set_of(u for u in range(n) if successors[u] >> v & 1) for v in range(n))
    return Digraph(tuple(range(n)), tuple(successors), tuple(predecessors))


def _survey(successors: Successors) -> Survey:
    return Survey().add_run(Instance.start(as_digraph(successors)), PAPER, next, Deadline())


def worst_numbers(successors: Successors) -> dict[str, float]:
    """For each subroutine used. Rounded, so that machines agree on ties."""
    return {rule: round(found.number, 9) for rule, found in _survey(successors).worst.items()}


OBJECTIVES: dict[str, Callable[[Successors], float]] = {
    "minimal": minimal_count,
    "leaves": lambda successors: _survey(successors).leaves,
    "branching": lambda successors: max(worst_numbers(successors).values(), default=1),
}


def is_record(objective: str, value: float, successors: Successors) -> bool:
    """More minimal solutions than 3^(n/3), confirmed by a count that shares no shortcut."""
    if objective != "minimal" or against_the_triangle(int(value), len(successors)) <= 0:
        return False
    graph = as_digraph(successors)
    if len(minimal_by_definition(graph, graph.vertices)) != value:
        raise RuntimeError("internal error: brute force does not confirm the count")
    return True


def arcs_of(successors: Successors) -> list[tuple[int, int]]:
    return [(u, v) for u, out in enumerate(successors) for v in members(out)]
