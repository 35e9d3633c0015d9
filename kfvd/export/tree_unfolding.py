"""Chooses the part of a branch tree that a figure shows, and counts what it leaves folded."""

from collections import deque
from functools import cache

from kfvd.core.deadline import Deadline
from kfvd.core.search import Node, SearchTree
from kfvd.tracing.subtree_counts import SubtreeCounter, Summary

Shown = dict[Node, list[Node]]
"""Each node with its children, parents first. A folded node has cases but no children."""

_MOST_NODES = 600
_FOLDED_NODES = 150  # a tree that cannot be whole is better as a page than as a poster
_WORK = 600_000  # nodes counted, times the graph's vertices
_SECONDS = 10.0


class _Ration(Deadline):
    """Passes after so many nodes, so that a faster machine draws the same figure."""

    def __init__(self, nodes: int, last_resort: Deadline) -> None:
        super().__init__(last_resort.seconds_left)
        self._nodes = nodes

    @property
    def passed(self) -> bool:
        self._nodes -= 1
        return self._nodes < 0 or super().passed


class Unfolding:
    def __init__(self, tree: SearchTree) -> None:
        self.tree, self._counter = tree, SubtreeCounter(tree)
        self._ration = max(_MOST_NODES, _WORK // max(30, len(tree.graph.names)))
        self.total = self._counter.advance(_Ration(self._ration, Deadline(_SECONDS)))
        self.summary = cache(self._summary)
        self._deadline = Deadline(_SECONDS)
        self._order = self._breadth_first()

    def __len__(self) -> int:
        """How many nodes can be unfolded."""
        return len(self._order)

    def first(self, count: int) -> Shown:
        """The tree with only its `count` most wanted nodes unfolded."""
        shown: Shown = {self.tree.root: []}
        for node, children in self._order[:count]:
            shown |= {node: children} | {child: [] for child in children}
        return shown

    def leads_to_best(self, node: Node) -> bool:
        return bool(self.total and self.total.best_path[: len(node.path)] == node.path)

    def _breadth_first(self) -> list[tuple[Node, list[Node]]]:
        """But for the path to the best leaf, which goes ahead of all else."""
        whole = self.total and self.total.nodes <= _MOST_NODES
        order, queue, nodes = [], deque([self.tree.root]), 1
        while queue and not self._deadline.passed:
            node = queue.popleft()
            nodes += len(node.cases)
            if nodes > (_MOST_NODES if whole or self.leads_to_best(node) else _FOLDED_NODES):
                break
            children = [self.tree.child(node, i) for i in range(len(node.cases))]
            order += [(node, children)] * bool(children)
            for child in children:
                (queue.appendleft if self.leads_to_best(child) else queue.append)(child)
        return order

    def _summary(self, node: Node) -> Summary | None:
        if not node.parent:
            return self.total
        ration = _Ration(self._ration // _FOLDED_NODES, self._deadline)
        return self._counter.summary(node.parent, node.path[-1], ration)
