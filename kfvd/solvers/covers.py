"""Lists the minimal solutions of one part by their sinks. See docs/bound.md, claims 8 and 9."""

from collections.abc import Iterator

from kfvd.core.bitset import VertexSet, members
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.solvers.clash_graph import ClashGraph


class MinimalCovers:
    """z serves itself and each vertex with an arc into R⁻(z). A pick without a clash that serves
    every vertex is a cover with a minimal solution, so no other cover is ever looked at.

    Building it and listing raise `OutOfTime` at the deadline.
    """

    def __init__(self, graph: Digraph, deadline: Deadline) -> None:
        self.graph, self._deadline = graph, deadline
        clashes, vertices = ClashGraph(graph, deadline), graph.vertices
        self._compatible = [vertices ^ clashes.neighbours(z) ^ 1 << z for z in members(vertices)]
        # The clash graph's own tables are cut down, since copies would double the memory.
        self._servers, self._unserved = clashes.claimants, clashes.claims
        for z, heads in enumerate(graph.successors):
            deadline.check()
            r_minus = clashes.r_minus(z)
            for w in members(heads):
                if not graph.successors[w] & r_minus:
                    self._servers[w] ^= 1 << z
                    self._unserved[z] ^= 1 << w
            self._unserved[z] ^= vertices

    def solutions(self) -> Iterator[VertexSet]:
        """Each once, always in the same order. Only the branch being searched is held."""
        successors, check = self.graph.successors, self._deadline.check
        compatible, unserved_by, fewest = self._compatible, self._unserved, self._fewest_servers
        vertices = self.graph.vertices
        if not vertices:
            yield 0
        stack = [(fewest(vertices, vertices), vertices, vertices, 0)]
        while stack:
            check()
            untried, allowed, unserved, deleted = stack.pop()
            while untried:
                bit = untried & -untried
                if untried != bit:
                    stack.append((untried ^ bit, allowed ^ bit, unserved, deleted))
                z = bit.bit_length() - 1
                allowed &= compatible[z]
                unserved &= unserved_by[z]
                deleted |= successors[z]
                if not unserved:
                    yield deleted
                    break
                check()
                untried = fewest(unserved, allowed)

    def _fewest_servers(self, unserved: VertexSet, allowed: VertexSet) -> VertexSet:
        """The allowed servers of the vertex that has fewest. A forced choice ends the scan."""
        servers, best, least = self._servers, 0, len(self._servers) + 1
        while unserved:  # the innermost loop, where `members` is too slow
            v = unserved.bit_length() - 1
            options = servers[v] & allowed
            if (size := options.bit_count()) < least:
                if size < 2:
                    return options
                best, least = options, size
            unserved ^= 1 << v
        return best
