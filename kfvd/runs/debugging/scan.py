"""Finds the next step with some property, skipping subtrees whose like was already scanned."""

from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

from kfvd.core.deadline import Deadline
from kfvd.core.search import Node, SearchTree
from kfvd.runs.timeline import Place, Timeline, places


class Stopover(NamedTuple):
    hit: Place | None
    stopped_at: Node | None  # where the time ran out
    nodes: int


def scan(
    timeline: Timeline,
    start: Place,
    forward: bool,
    matches: Callable[[Place], bool],
    context: Callable[[Node], Hashable],
    deadline: Deadline,
) -> Stopover:
    """`context` is whatever `matches` depends on besides a node's instance and its parent's."""
    nodes = 0
    for node in _Order(timeline.tree, forward, context).onwards(start):
        nodes += 1
        steps = places(node)
        if node is start.node and not start.is_end:
            steps = steps[start.position + 1 :] if forward else steps[: start.position]
        if hit := next(filter(matches, steps if forward else reversed(steps)), None):
            return Stopover(hit, None, nodes)
        if deadline.passed and node is not start.node:
            return Stopover(None, node, nodes)
    at_end = forward and not start.is_end and matches(timeline.end)
    return Stopover(timeline.end if at_end else None, None, nodes)


class _Order:
    def __init__(
        self, tree: SearchTree, forward: bool, context: Callable[[Node], Hashable]
    ) -> None:
        self.tree, self.forward, self.context = tree, forward, context
        self.scanned: set[Hashable] = set()

    def onwards(self, start: Place) -> Iterator[Node]:
        node = start.node
        if start.is_end:
            yield from () if self.forward else self._subtree(node)
            return
        yield from self._subtree(node) if self.forward else [node]
        while parent := node.parent:
            index = node.path[-1]
            for sibling in (
                range(index + 1, len(parent.cases)) if self.forward else reversed(range(index))
            ):
                yield from self._subtree(self.tree.child(parent, sibling))
            if not self.forward:
                yield parent
            node = parent

    def _subtree(self, top: Node) -> Iterator[Node]:
        stack = [(top, 0)]
        while stack:
            node, done = stack.pop()
            key = self.tree.key(node), self.context(node)
            if self.forward and not done:
                yield node
            if done < len(node.cases) and key not in self.scanned:
                index = done if self.forward else len(node.cases) - 1 - done
                stack += [(node, done + 1), (self.tree.child(node, index), 0)]
                continue
            self.scanned.add(key)
            if not self.forward:
                yield node
