"""Whether a set of vertices is a solution, and a minimal one, on bit sets."""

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
        still_sinks = sinks & ~graph.predecessors[v] | (
            0 if graph.successors[v] & alive else 1 << v
        )
        if reaching(graph, alive | 1 << v, still_sinks) == alive | 1 << v:
            return False
    return True
