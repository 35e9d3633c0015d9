"""Every inclusion-minimal solution: one from each independent part, in every way."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import compress, islice

from kfvd.core.bitset import VertexSet
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph, Graph, require_digraph
from kfvd.core.search import Node, SearchTree
from kfvd.solvers.covers import MinimalCovers
from kfvd.solvers.minimality import sinks_of
from kfvd.solvers.room import require_room
from kfvd.solvers.sparse import Sparse

_LARGEST_BLOCK = 64
_DIGITS_AS_FLAGS = bytes.maketrans(b"01", b"\0\1")

_Part = tuple[list[int], MinimalCovers]


def minimal_solutions(G: Graph) -> Iterator[list[Hashable]]:
    """Every inclusion-minimal solution, once each.

    A solution is minimal when none of its proper subsets leaves the graph without a knot.

    Parameters
    ----------
    G : networkx.DiGraph

    Returns
    -------
    iterator of lists
        Lazy, since there may be exponentially many, and its memory does not grow as it goes.
        Each list is in the graph's vertex order.

    Examples
    --------
    >>> import kfvd, networkx as nx
    >>> list(kfvd.minimal_solutions(nx.DiGraph([("a", "b"), ("b", "a")])))
    [['b'], ['a']]

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 7, bounds their number.
    The listing rests on docs/bound.md: this project's own, checked by machine, not peer reviewed.
    """
    require_digraph(G)
    return minimal_solutions_by(Deadline(), G)


def minimal_solutions_by(deadline: Deadline, graph: Graph) -> Iterator[list[Hashable]]:
    """Too large a graph is refused at once. Drawing raises `OutOfTime` at the deadline."""
    parts, names = independent_parts(graph), list(graph)
    require_room(parts, "listing the minimal solutions")

    def listing() -> Iterator[list[Hashable]]:
        searches = [(part, search_of(graph, names, part, deadline)) for part in parts]
        for chosen in _product(searches):
            deadline.check()
            yield [names[v] for v in sorted(chosen)]

    return listing()


def count_minimal_solutions(graph: Graph, deadline: Deadline | None = None) -> int:
    return max(growing_counts(graph, deadline))


def growing_counts(graph: Graph, deadline: Deadline | None = None) -> Iterator[int]:
    """Lower bounds on the number of minimal solutions, of which the last is exact.

    Every part has at least one, so a part that is not yet searched counts as one.
    """
    total, names, deadline = 1, list(graph), deadline or Deadline()
    yield total
    parts = independent_parts(graph)
    require_room(parts[-1:], "counting the minimal solutions")
    for part in parts:
        earlier_parts = total
        for found, _ in enumerate(search_of(graph, names, part, deadline).solutions(), 1):
            total = earlier_parts * found
            yield total


def independent_parts(graph: Graph) -> list[list[int]]:
    """The weak components of the kernel, smallest first, by places in the graph's vertex order."""
    parts = Sparse(graph).parts(set(range(len(graph))))
    return sorted(sorted(sorted(part.vertices) for part in parts), key=len)


def search_of(
    graph: Graph, names: list[Hashable], part: list[int], deadline: Deadline
) -> MinimalCovers:
    deadline.check()
    return MinimalCovers(Digraph.of(graph, [names[v] for v in part]), deadline)


def leaf_of(tree: SearchTree, solution: VertexSet) -> Node | None:
    """The first leaf with this minimal solution. None if φ, set by hand, rules it out."""
    node = last_to_keep(tree, solution)
    return node if not node.cases and node.leaf_solution == solution else None


def last_to_keep(tree: SearchTree, solution: VertexSet) -> Node:
    """A node whose suppositions are true of the solution, while those of no child are."""
    sinks, node = sinks_of(tree.graph, tree.graph.vertices & ~solution), tree.root
    while keeping := [i for i, case in enumerate(node.cases) if case.suits(sinks)]:
        node = tree.child(node, keeping[0])
    return node


def _product(parts: Sequence[_Part]) -> Iterator[list[int]]:
    """Holds a block of one half's solutions at a time, and searches the other half anew for each.

    The blocks start small, so that the first solutions wait for no others.
    """
    if not parts:
        yield []
    elif len(parts) == 1:
        places, search = parts[0]
        for solution in search.solutions():  # several times as fast as `members`
            yield list(compress(places, bin(solution)[:1:-1].encode().translate(_DIGITS_AS_FLAGS)))
    else:
        half, size = len(parts) // 2, 1
        larger = _product(parts[half:])
        while block := list(islice(larger, size)):
            for first in _product(parts[:half]):
                for second in block:
                    yield first + second
            size = min(2 * size, _LARGEST_BLOCK)
