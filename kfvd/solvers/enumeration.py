"""Every inclusion-minimal solution, from the leaves of the paper's search."""

from collections.abc import Hashable, Iterator

from kfvd.core.bitset import VertexSet
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph, Graph, require_digraph
from kfvd.core.instance import Instance
from kfvd.core.search import Node, SearchTree
from kfvd.rules.paper import PAPER
from kfvd.solvers.minimality import is_minimal, sinks_of
from kfvd.solvers.sparse import Sparse


def minimal_solutions(G: Graph) -> Iterator[list[Hashable]]:
    """Every inclusion-minimal solution, once each.

    A solution is minimal when none of its proper subsets leaves the graph without a knot.

    Parameters
    ----------
    G : networkx.DiGraph

    Returns
    -------
    iterator of lists
        Lazy, since there may be exponentially many. Each list is in the graph's vertex order.

    Examples
    --------
    >>> import kfvd, networkx as nx
    >>> list(kfvd.minimal_solutions(nx.DiGraph([("a", "b"), ("b", "a")])))
    [['b'], ['a']]

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 7, bounds their number.
    """
    require_digraph(G)
    return minimal_solutions_by(Deadline(), G)


def minimal_solutions_by(deadline: Deadline, graph: Graph) -> Iterator[list[Hashable]]:
    """Raises `OutOfTime` at the deadline."""
    order = {v: i for i, v in enumerate(graph)}
    parts = [(part, minimal_leaves(part, deadline)) for part in independent_parts(graph)]
    return (sorted(chosen, key=order.__getitem__) for chosen in _product(parts, deadline))


def count_minimal_solutions(graph: Graph, deadline: Deadline | None = None) -> int:
    return max(growing_counts(graph, deadline))


def growing_counts(graph: Graph, deadline: Deadline | None = None) -> Iterator[int]:
    """Lower bounds on the number of minimal solutions, of which the last is exact.

    Every part has at least one, so a part that is not yet searched counts as one.
    """
    total = 1
    yield total
    for part in sorted(independent_parts(graph), key=lambda part: len(part.names)):
        earlier_parts = total
        for found, _ in enumerate(minimal_leaves(part, deadline), 1):
            total = earlier_parts * found
            yield total


def independent_parts(graph: Graph) -> list[Digraph]:
    """The weak components of the kernel. A minimal solution is one from each."""
    sparse = Sparse(graph)
    parts = sorted(sorted(part.vertices) for part in sparse.parts(set(range(len(graph)))))
    return [Digraph.of(graph, [sparse.names[v] for v in part]) for part in parts]


def minimal_leaves(graph: Digraph, deadline: Deadline | None = None) -> Iterator[VertexSet]:
    """A leaf may be larger than needed or repeat another. Raises `OutOfTime` at the deadline."""
    deadline = deadline or Deadline()
    seen, tree = set(), SearchTree(Instance.start(graph, deadline), PAPER)
    for node in tree.walk():
        deadline.check()
        ends_well = not node.cases and not node.decision.reduced.alive
        if ends_well and node.deleted not in seen and is_minimal(tree.graph, node.deleted):
            seen.add(node.deleted)
            yield node.deleted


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


def _product(
    parts: list[tuple[Digraph, Iterator[VertexSet]]], deadline: Deadline
) -> Iterator[list[Hashable]]:
    """Like `itertools.product`, but it draws from each part only as far as it needs."""
    drawn = [[part.named(next(solutions))] for part, solutions in parts]
    digits = [0] * len(parts)
    while True:
        deadline.check()
        yield [v for options, digit in zip(drawn, digits, strict=True) for v in options[digit]]
        for i in reversed(range(len(parts))):
            part, solutions = parts[i]
            digits[i] += 1
            if digits[i] == len(drawn[i]) and (another := next(solutions, None)):
                drawn[i].append(part.named(another))
            if digits[i] < len(drawn[i]):
                break
            digits[i] = 0
        else:
            return
