"""Counts the leaves of an algorithm's trees on many small digraphs that resemble each other."""

from functools import lru_cache

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import VertexSet, members
from kfvd.core.digraph import Digraph, Memo
from kfvd.core.errors import RuleError
from kfvd.core.instance import Instance
from kfvd.core.rule import Policy
from kfvd.core.search import Path, node_name

_REMEMBERED = 20_000  # subtrees; more are no quicker


class LeafCounter:
    """A subtree depends only on what is left at its top, so it is counted once for all digraphs.

    After a change to one arc, that leaves only the nodes at which both of its ends remain.
    """

    def __init__(self, algorithm: Algorithm) -> None:
        self._algorithm, self._known = algorithm, Memo()

    def leaves(self, graph: Digraph, policy: Policy) -> int:
        """Always with the same policy. May raise `OutOfTime`."""
        n, known, decide = len(graph.names), self._known, self._algorithm.decide
        matrix = sum(out << n * v for v, out in enumerate(graph.successors))

        def below(instance: Instance, path: Path) -> int:
            _, alive, undecided, _ = instance
            key = n, alive, undecided, matrix & _cells_among(alive, n)
            if leaves := known.get(key):
                return int(leaves)
            graph.deadline.check()
            try:
                cases = decide(instance, policy).outcome.cases
            except RuleError as error:
                raise error.at(node_name(path)) from error.__cause__
            leaves = sum([below(case.instance, (*path, i)) for i, case in enumerate(cases)])
            return known.keep(key, leaves or 1, _REMEMBERED)

        return below(Instance.start(graph), ())


@lru_cache(maxsize=2**14)
def _cells_among(vertices: VertexSet, n: int) -> int:
    """Of an adjacency matrix that is packed row after row."""
    return sum(vertices << n * v for v in members(vertices))
