"""A finished tree as lines, folded to fit a page: see `protocol.tree`."""

from typing import NamedTuple

from kfvd.core.deadline import Deadline
from kfvd.core.search import Node, SearchTree
from kfvd.protocol.tree import Child, TreeRecord
from kfvd.runs.subtree_counts import SubtreeCounter
from kfvd.runs.tree_records import record

_WORK = 600_000  # nodes counted, times the graph's vertices
_SECONDS = 10.0
_SHARES = 150  # of the work, one for each line of a tree that was not counted whole
_DEEPEST = 24  # lists


class TreeLine(NamedTuple):
    case: Child | None  # None if the root is a leaf
    fork: TreeRecord | None  # the branching that it is the first case of
    level: int
    ending: str  # "leaf", "dead end", "folded" or "open"
    leaves: int | None  # None if it is not counted
    best: int | None  # the price of its cheapest leaf
    wins: bool  # whether it leads to the tree's first best leaf


class _Ration(Deadline):
    """Passes after so many nodes, so that a faster machine draws the same figure."""

    def __init__(self, nodes: int, last_resort: Deadline) -> None:
        super().__init__(last_resort.seconds_left)
        self._nodes = nodes

    @property
    def passed(self) -> bool:
        self._nodes -= 1
        return self._nodes < 0 or super().passed


class Outline:
    def __init__(self, tree: SearchTree) -> None:
        self.tree, self._counter = tree, SubtreeCounter(tree)
        self._ration = max(600, _WORK // max(30, len(tree.graph.names)))
        self.total = self._counter.advance(_Ration(self._ration, Deadline(_SECONDS)))
        self.best_path, self._deadline = self._counter.best_path, Deadline(_SECONDS)

    def lines(self, room: int) -> list[TreeLine]:
        """The way to the best leaf and the chains are unfolded first, then subtrees that fit."""
        root = self.tree.root
        if not root.cases:
            price, wins = self.tree.graph.price(root.leaf_solution), self.best_path is not None
            return [TreeLine(None, None, 0, "dead end" if price else "leaf", 1, price, wins)]
        needed = self._listed(room, 0)
        return self._listed(room, room - len(needed))

    def _listed(self, room: int, spare: int) -> list[TreeLine]:
        lines: list[TreeLine] = []
        stack = self._cases(self.tree.root, 0, roomy=False)
        while stack:
            node, line, roomy = stack.pop()
            fits = roomy or len(lines) + len(stack) + len(node.cases) < room
            if not node.cases or not fits or self._deadline.passed:
                lines.append(line)
                continue
            assert line.case
            if line.case["goesOn"]:
                stack += self._cases(node, line.level, roomy)
                continue
            size = line.case["size"]
            whole = bool(size and line.level + size["nesting"] < _DEEPEST)
            if size and whole and not (roomy or line.wins) and size["lines"] <= spare:
                roomy, spare = True, spare - size["lines"]
            if roomy or (line.wins and line.level + 1 < _DEEPEST):
                line = line._replace(ending="open")
                stack += self._cases(node, line.level + 1, roomy)
            lines.append(line)
        return lines

    def _cases(self, node: Node, level: int, roomy: bool) -> list[tuple[Node, TreeLine, bool]]:
        """The last first, for a stack."""
        for index in range(len(node.cases)):
            ration = _Ration(self._ration // (1 if self.total else _SHARES), self._deadline)
            self._counter.summary(node, index, ration)
        described, found = record(self._counter, node), []
        for index, case in enumerate(described["cases"]):
            child, size = self.tree.child(node, index), case["size"]
            leaf = "dead end" if child.decision.reduced.alive else "leaf"
            line = TreeLine(
                case,
                None if index else described,
                level,
                "folded" if child.cases else leaf,
                size["leaves"] if size else None,
                self.tree.graph.price(child.deleted) + int(size["best"]) if size else None,
                (self.best_path or ())[: len(child.path)] == child.path,
            )
            found.append((child, line, roomy))
        return found[::-1]
