"""A cheapest solution, by branching until the clash graph is a union of cliques.

See docs/bound.md, claims 12 to 15.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from kfvd.core.bitset import VertexSet, first, members
from kfvd.core.deadline import Deadline
from kfvd.solvers.clash_graph import ClashGraph
from kfvd.solvers.clique_choice import CliqueChoice


class _Node(NamedTuple):
    allowed: VertexSet  # U: what may still become a sink
    unclaimed: VertexSet
    deleted: VertexSet


class _Outlook(NamedTuple):
    """What holds for every cover below a node."""

    components: list[VertexSet]  # of the clash graph on U
    fixed: int  # the price of what is deleted whatever is chosen
    prices: dict[int, int]  # what each allowed vertex would add to it
    lower_bound: int


class CheapestCover:
    """`price` must add up over a set's vertices, each of which costs a whole number, 0 or more."""

    def __init__(
        self,
        clashes: ClashGraph,
        deadline: Deadline,
        price: Callable[[VertexSet], int] = int.bit_count,
    ) -> None:
        self._clashes, self._deadline, self._price = clashes, deadline, price
        self._closed = [r | by for r, by in zip(clashes.claims, clashes.claimants, strict=True)]
        self.root = _Node(clashes.graph.vertices, clashes.graph.vertices, 0)

    def below(self, limit: int) -> Iterator[tuple[VertexSet | None, int]]:
        """Ever cheaper solutions, or None, each with a lower bound on the optimum or the limit.

        The last bound is the lesser of those two. Raises `OutOfTime` at the deadline.
        """
        reported = 0
        # A level is the children still to be searched, and a lower bound that holds for them.
        levels = [(iter([self.root]), 0)]
        while levels:
            children, inherited = levels[-1]
            if inherited >= limit or not (node := next(children, None)):
                levels.pop()
                continue
            self._deadline.check()
            outlook = self._outlook(node, limit)
            if not outlook or outlook.lower_bound >= limit:
                continue
            if len(levels) == 1:
                yield None, (reported := outlook.lower_bound)
            if sinks := self.branching(outlook.components):
                in_turn = sorted(members(sinks), key=outlook.prices.__getitem__)
                levels.append((self._children(node, in_turn), outlook.lower_bound))
            elif (pick := self._leaf(node, outlook).cheapest(limit - outlook.fixed)) is not None:
                solution = node.deleted | self._clashes.solution(pick)
                limit = self._price(solution)
                yield solution, reported
        yield None, limit

    def branching(self, components: list[VertexSet]) -> VertexSet:
        """A smallest closed neighbourhood in a component that is no clique; empty at a leaf."""
        partial = (
            near
            for component in components
            for v in members(component)
            if (near := self._closed[v] & component) != component
        )
        return min(partial, key=int.bit_count, default=0)

    def _children(self, node: _Node, sinks: list[int]) -> Iterator[_Node]:
        allowed, unclaimed, deleted = node
        for z in sinks:
            yield _Node(
                allowed & ~self._closed[z],
                unclaimed & ~self._clashes.claims[z],
                deleted | self._clashes.graph.successors[z],
            )
            allowed ^= 1 << z

    def _outlook(self, node: _Node, limit: int) -> _Outlook | None:
        """None if there is plainly no cover below the limit."""
        graph, claimants = self._clashes.graph, self._clashes.claimants
        allowed, unclaimed, doomed = node
        if self._price(doomed) >= limit:
            return None
        for w in members(unclaimed & ~allowed):
            if not (options := claimants[w] & allowed):
                return None
            if not options & ~graph.predecessors[w]:
                doomed |= 1 << w
        # Any other vertex has its claimants in one component, so none is paid for twice.
        prices = {z: self._price(graph.successors[z] & ~doomed) for z in members(allowed)}
        components, fixed = self._components(allowed), self._price(doomed)
        least = sum(min(map(prices.__getitem__, members(each))) for each in components)
        return _Outlook(components, fixed, prices, fixed + least)

    def _components(self, unseen: VertexSet) -> list[VertexSet]:
        components = []
        while unseen:
            before, frontier = unseen, unseen & -unseen
            unseen ^= frontier
            while frontier and unseen:
                v = first(frontier)
                found = self._closed[v] & unseen
                unseen ^= found
                frontier ^= 1 << v | found
            components.append(before ^ unseen)
        return components

    def _leaf(self, node: _Node, outlook: _Outlook) -> CliqueChoice:
        clique_of = {z: clique for clique in outlook.components for z in members(clique)}
        options, clauses = node.allowed, set()
        for w in members(node.unclaimed):
            claimants = self._clashes.claimants[w] & node.allowed
            clique = clique_of[first(claimants)]
            if claimants & ~clique:
                clauses.add(claimants)
            else:
                options &= claimants | ~clique
        cliques = [clique & options for clique in outlook.components]
        return CliqueChoice(cliques, outlook.prices, sorted(clauses), self._deadline)
