"""Counts subtrees without holding them. Equal instances are counted once."""

from collections.abc import Hashable
from typing import NamedTuple
from weakref import WeakKeyDictionary

from kfvd.core.bitset import VertexSet
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.search import Node, Path, SearchTree
from kfvd.runs.beats import step_counts

_MEMORY_BYTES = 24_000_000


class Summary(NamedTuple):
    """Of one subtree. `best` is its first cheapest leaf, counted from the subtree's top."""

    nodes: int
    leaves: int
    depth: int
    uses: tuple[int, ...] = ()  # for each of the algorithm's subroutines
    steps: tuple[int, ...] = (0, 0, 0)  # per level of detail
    best: VertexSet = 0
    best_path: Path = ()
    first_seen: Path = ()
    lines: int = 0  # that its cases take in an outline
    nesting: int = 0  # how many lists deep that is


class Tally(NamedTuple):
    """Of everything that the search has done before it enters a node."""

    steps: tuple[int, ...] = (0, 0, 0)
    best: VertexSet | None = None
    best_path: Path = ()

    def with_leaf(self, graph: Digraph, solution: VertexSet, path: Path) -> "Tally":
        return (
            Tally(self.steps, solution, path)
            if graph.price(solution) < self.to_beat(graph)
            else self
        )

    def to_beat(self, graph: Digraph) -> float:
        """A leaf that deletes a protected vertex is never the best."""
        return graph.barrier if self.best is None else graph.price(self.best)


_Stack = list[tuple[Node, list[Summary]]]


class SubtreeCounter:
    def __init__(self, tree: SearchTree, top: Node | None = None) -> None:
        self.tree = tree
        self.total: Summary | None = None
        self._known: dict[Hashable, Summary] = {}
        self._capacity = _MEMORY_BYTES // (700 + 4 * len(tree.graph.names))
        self._tallies: WeakKeyDictionary[Node, Tally] = WeakKeyDictionary({tree.root: Tally()})
        self._whole_tree: _Stack = [(top or tree.root, [])]

    @property
    def frontier(self) -> Node:
        """How far the count of the whole tree has come."""
        return self._whole_tree[-1][0] if self._whole_tree else self.tree.root

    @property
    def best_path(self) -> Path | None:
        """None until the tree is counted, and if each leaf deletes a protected vertex."""
        total, graph = self.total, self.tree.graph
        return total.best_path if total and graph.price(total.best) < graph.barrier else None

    def advance(self, deadline: Deadline) -> Summary | None:
        """Go on counting the whole tree from where the last call stopped."""
        self.total = self.total or self._count(self._whole_tree, deadline)
        return self.total

    def so_far(self) -> Summary:
        """Lower bounds on the size and the uses, from a count that has not finished."""
        stack = self._whole_tree
        done = [(depth, summary) for depth, (_, found) in enumerate(stack, 1) for summary in found]
        return Summary(
            nodes=len(stack) + sum(summary.nodes for _, summary in done),
            leaves=sum(summary.leaves for _, summary in done),
            depth=max([len(stack) - 1, *(depth + summary.depth for depth, summary in done)]),
            uses=_added(
                *(_uses(node) for node, _ in stack), *(summary.uses for _, summary in done)
            ),
        )

    def known(self, node: Node, child: int | None = None) -> Summary | None:
        return self._known.get(self.tree.key(node, child))

    def summary(self, node: Node, child: int, deadline: Deadline) -> Summary | None:
        if found := self.known(node, child):
            return found
        if deadline.passed:
            return None
        return self._count([(self.tree.child(node, child), [])], deadline)

    def before(self, node: Node, deadline: Deadline) -> Tally | None:
        """None when an earlier subtree is too large to count in time."""
        missing = []
        while node not in self._tallies and node.parent:
            missing.append(node)
            node = node.parent
        tally = self._tallies[node]
        for child in reversed(missing):
            tally = tally._replace(steps=_added(tally.steps, step_counts(node)))
            for index in range(child.path[-1]):
                earlier = self.summary(node, index, deadline)
                if not earlier:
                    return None
                tally = tally._replace(steps=_added(tally.steps, earlier.steps)).with_leaf(
                    self.tree.graph,
                    node.deleted | node.cases[index].deleted | earlier.best,
                    (*node.path, index, *earlier.best_path),
                )
            self._tallies[child] = tally
            node = child
        return tally

    def _count(self, stack: _Stack, deadline: Deadline) -> Summary | None:
        while True:
            node, done = stack[-1]
            if len(done) == len(node.cases):
                summary = _combine(node, done)
                self._remember(node, summary)
                stack.pop()
                if not stack:
                    return summary
                stack[-1][1].append(summary)
            elif found := self.known(node, len(done)):
                done.append(found)
            elif deadline.passed:
                return None
            else:
                stack.append((self.tree.child(node, len(done)), []))

    def _remember(self, node: Node, summary: Summary) -> None:
        if len(self._known) >= self._capacity:  # small subtrees are the cheapest to count again
            by_size = sorted(self._known.items(), key=lambda item: item[1].nodes)
            self._known = dict(by_size[len(by_size) // 2 :])
        self._known[self.tree.key(node)] = summary


def _combine(node: Node, children: list[Summary]) -> Summary:
    if not children:
        return Summary(1, 1, 0, _uses(node), step_counts(node), node.decision.reduced.alive)
    solutions = [case.deleted | c.best for case, c in zip(node.cases, children, strict=True)]
    prices = list(map(node.instance.graph.price, solutions))
    best = prices.index(min(prices))
    *nested, last = children
    own_line = not (node.decision.outcome.goes_on and last.lines)
    return Summary(
        nodes=1 + sum(child.nodes for child in children),
        leaves=sum(child.leaves for child in children),
        depth=1 + max(child.depth for child in children),
        steps=_added(step_counts(node), *(child.steps for child in children)),
        uses=_added(_uses(node), *(child.uses for child in children)),
        first_seen=node.path,
        best=solutions[best],
        best_path=(best, *children[best].best_path),
        lines=len(nested) + own_line + sum(child.lines for child in children),
        nesting=max([own_line + last.nesting, *(1 + child.nesting for child in nested)]),
    )


def _uses(node: Node) -> tuple[int, ...]:
    used = node.decision.outcome.rule
    return tuple([int(rule is used) for rule in node.algorithm.subroutines])


def _added(*vectors: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(map(sum, zip(*vectors, strict=True)))
