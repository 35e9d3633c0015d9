"""Who claims whom in a digraph, and so which vertices can be sinks together. See docs/bound.md."""

from collections.abc import Sequence

from kfvd.core.bitset import VertexSet, members
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph


class ClashGraph:
    """z claims the vertices of R(z), itself among them. Two clash when one claims the other.

    A pick is a set of vertices that are meant to be sinks. Building this raises `OutOfTime` at
    the deadline, which by default is the graph's.
    """

    def __init__(self, graph: Digraph, deadline: Deadline | None = None) -> None:
        deadline = deadline or graph.deadline
        self.graph = graph
        self.claimants: list[VertexSet] = _claimants(graph, deadline)
        self.claims: list[VertexSet] = _transposed(self.claimants, deadline)  # R(z)

    def r_minus(self, z: int) -> VertexSet:
        return self.claims[z] & ~self.graph.successors[z]

    def neighbours(self, z: int) -> VertexSet:
        """The vertices that clash with z."""
        return (self.claims[z] | self.claimants[z]) ^ 1 << z

    def claimed(self, pick: VertexSet) -> VertexSet:
        return _union(self.claims, pick)

    def solution(self, pick: VertexSet) -> VertexSet:
        """N⁺(Z), which leaves no knot if the pick is a cover."""
        return _union(self.graph.successors, pick)

    def is_clash_free(self, pick: VertexSet) -> bool:
        return all(self.claims[z] & pick == 1 << z for z in members(pick))

    def is_cover(self, pick: VertexSet) -> bool:
        return self.is_clash_free(pick) and self.claimed(pick) == self.graph.vertices

    def needless(self, pick: VertexSet) -> VertexSet:
        """The deleted vertices with no surviving out-neighbour: any one could be put back."""
        deleted = self.solution(pick)
        return sum(1 << v for v in members(deleted) if not self.graph.successors[v] & ~deleted)

    def is_minimal(self, pick: VertexSet) -> bool:
        """Whether the pick is the set of sinks that a minimal solution leaves."""
        return self.is_cover(pick) and not self.needless(pick)


def _union(sets: Sequence[VertexSet], chosen: VertexSet) -> VertexSet:
    union = 0
    for v in members(chosen):
        union |= sets[v]
    return union


def _claimants(graph: Digraph, deadline: Deadline) -> list[VertexSet]:
    """For every z at once: v is in R⁻(z) if an out-neighbour is, unless z deletes v."""
    predecessors = graph.predecessors
    reached = [1 << v for v in range(len(predecessors))]
    order = _heads_first(graph)
    tails = [list(members(each)) for each in predecessors]
    changed = set(order)
    while changed:
        for w in order:
            if w in changed:
                deadline.check()
                changed.remove(w)
                for v in tails[w]:
                    grown = reached[v] | reached[w] & ~predecessors[v]
                    if grown != reached[v]:
                        reached[v] = grown
                        changed.add(v)
        order.reverse()  # so that news travels far along the other arcs too
    for v, deleters in enumerate(predecessors):
        reached[v] |= deleters
    return reached


def _heads_first(graph: Digraph) -> list[int]:
    """The order in which a depth-first search finishes: most arcs point to earlier vertices."""
    order: list[int] = []
    path: list[int] = []
    unseen = graph.vertices
    while unseen or path:
        if onward := graph.successors[path[-1]] & unseen if path else unseen:
            path.append(onward.bit_length() - 1)
            unseen ^= 1 << path[-1]
        else:
            order.append(path.pop())
    return order


def _transposed(rows: list[VertexSet], deadline: Deadline) -> list[VertexSet]:
    """Swaps ever smaller blocks of the bit matrix, in n log n steps where bit by bit takes n²."""
    side = 1 << (len(rows) - 1).bit_length()
    matrix = rows + [0] * (side - len(rows))
    width = side // 2
    left_halves = (1 << width) - 1
    while width:
        deadline.check()
        for upper in range(side):
            if not upper & width:
                swapped = (matrix[upper] >> width ^ matrix[upper + width]) & left_halves
                matrix[upper] ^= swapped << width
                matrix[upper + width] ^= swapped
        width //= 2
        left_halves ^= left_halves << width
    return matrix[: len(rows)]
