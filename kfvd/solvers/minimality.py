"""Whether a set of vertices is a solution, and a minimal one, on bit sets."""

from itertools import combinations

from kfvd.core.bitset import VertexSet, members
from kfvd.core.digraph import Digraph
from kfvd.core.instance import reaching


def sinks_of(graph: Digraph, alive: VertexSet) -> VertexSet:
    return sum(1 << v for v in members(alive) if not graph.successors[v] & alive)


def is_knot_free(graph: Digraph, alive: VertexSet) -> bool:
    return reaching(graph, alive, sinks_of(graph, alive)) == alive


def leaves_no_knot(graph: Digraph, deleted: VertexSet) -> bool:
    return is_knot_free(graph, graph.vertices & ~deleted)


def is_minimal(graph: Digraph, solution: VertexSet) -> bool:
    """A superset of a solution need not be one, yet putting back single vertices settles it."""
    alive = graph.vertices & ~solution
    sinks = sinks_of(graph, alive)
    for v in members(solution):
        graph.deadline.check()
        still_sinks = sinks & ~graph.predecessors[v] | (
            0 if graph.successors[v] & alive else 1 << v
        )
        if reaching(graph, alive | 1 << v, still_sinks) == alive | 1 << v:
            return False
    return True


def minimal_by_definition(graph: Digraph, alive: VertexSet) -> list[VertexSet]:
    """Every minimal solution, by brute force, relying on nothing that the algorithm does."""
    memo = graph.memos["minimal by definition"]
    known: list[VertexSet] | None = memo.get(alive)
    if known:
        return known
    bits = [1 << v for v in members(alive)]
    minimal: list[VertexSet] = []
    # Sets that are no solution and contain none, of the size last tried.
    open_sets = {0}
    for size in range(len(bits) + 1):
        tried = [sum(chosen) for chosen in combinations(bits, size)]
        candidates = [s for s in tried if all(s ^ bit in open_sets for bit in bits if s & bit)]
        solved = {s for s in candidates if is_knot_free(graph, alive & ~s)}
        minimal += sorted(solved)
        if not (open_sets := set(candidates) - solved):
            break
    return memo.keep(alive, minimal, most=256)
