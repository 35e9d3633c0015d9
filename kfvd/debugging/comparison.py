"""Two runs of one graph side by side, and what pruning would leave of one."""

from collections.abc import Hashable

from kfvd.core.deadline import Deadline
from kfvd.core.search import Node, Path, SearchTree
from kfvd.core.trampoline import Recursive, evaluate


def first_difference(one: SearchTree, other: SearchTree, deadline: Deadline) -> Path | None:
    """The first node where they branch differently. Raises `OutOfTime` at the deadline."""
    seen = set()
    stack = [(one.root, other.root)]
    while stack:
        deadline.check()
        a, b = stack.pop()
        if a.decision.branching != b.decision.branching:
            return a.path
        if (keys := (one.key(a), other.key(b))) not in seen:
            seen.add(keys)
            stack += [(one.child(a, i), other.child(b, i)) for i in reversed(range(len(a.cases)))]
    return None


def nodes_with_pruning(tree: SearchTree, deadline: Deadline) -> int:
    """A child is not entered once its deletions number as many as the best solution so far."""
    known: dict[Hashable, tuple[int, int]] = {}

    def visit(node: Node, room: int) -> Recursive[tuple[int, int]]:
        """The nodes entered, and the room left: how many more deletions equal the best."""
        deadline.check()
        key = tree.key(node), room
        if key not in known:
            nodes = 1
            if not node.cases:
                room = min(room, node.decision.reduced.alive.bit_count())
            for index, case in enumerate(node.cases):
                if (cost := case.deleted.bit_count()) < room:
                    usable = min(room - cost, case.instance.alive.bit_count() + 1)
                    below, left = yield visit(tree.child(node, index), usable)
                    nodes, room = nodes + below, min(room, cost + left)
            known[key] = nodes, room
        return known[key]

    return evaluate(visit(tree.root, len(tree.graph.names) + 1))[0]
