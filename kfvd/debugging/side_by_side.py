"""Two runs of one graph, laid out as two trees on one scale."""

import heapq
import re
from collections.abc import Iterable
from itertools import count as numbers

from kfvd.core.deadline import Deadline, OutOfTime, Share
from kfvd.core.digraph import Graph
from kfvd.core.instance import Instance
from kfvd.core.phrases import as_text, claim
from kfvd.core.search import Node, Path, node_name
from kfvd.core.wording import count, listed
from kfvd.debugging.comparison import TitledRun, first_difference
from kfvd.protocol.tree import Outline, OutlineNode, TwoTrees
from kfvd.rules.settings import RunSettings
from kfvd.tracing.subtree_counts import SubtreeCounter, Summary

_MOST_NODES = 500
_MOST_UNCOUNTED = 30  # nodes, when only a tree's top can be shown
_CLAIMS_TOLD = 4


def trees_of(graph: Graph, runs: Iterable[RunSettings], deadline: Deadline) -> TwoTrees:
    instance = Instance.of(graph)
    return two_trees([(str(run), SubtreeCounter(run.tree(instance))) for run in runs], deadline)


def two_trees(runs: list[TitledRun], deadline: Deadline) -> TwoTrees:
    (_, one), (_, other) = runs
    totals = [one.advance(Share(deadline, 0.3)), other.advance(Share(deadline, 0.45))]
    try:
        parting = first_difference(one.tree, other.tree, Share(deadline, 0.5))
        verdict = "The two trees are the same." if parting is None else _parting(runs, parting)
    except OutOfTime:
        parting, verdict = None, "No difference was found in the time allowed."
    if not (to_scale := all(totals)):
        verdict += " There was no time to count both trees, so only their tops are drawn."
    unfolded = [_Unfolded(counter, parting, to_scale, Share(deadline, 0.5)) for _, counter in runs]
    whole = max(tree.widths[tree.root] for tree in unfolded)
    outlines = [tree.outline(title, whole) for (title, _), tree in zip(runs, unfolded, strict=True)]
    return {"trees": outlines, "slot": 1 / whole, "verdict": verdict}


def _parting(runs: list[TitledRun], path: Path) -> str:
    sides = []
    for side, (_, counter) in zip(("The first", "The second"), runs, strict=True):
        outcome = counter.tree.node_at(path).decision.outcome
        tried = listed([f"“{claim(case)}”" for case in outcome.cases], _CLAIMS_TOLD)
        does = f"tries {tried}" if tried else "stops"
        sides.append(f"{side} {does}, by {as_text(outcome.rule.title)}.")
    return f"They first part at {node_name(path)}. {' '.join(sides)}"


class _Unfolded:
    """The way to the parting, and then the nodes with most leaves below, while there is room."""

    def __init__(
        self, counter: SubtreeCounter, parting: Path | None, to_scale: bool, deadline: Deadline
    ) -> None:
        self.counter, self.parting, self.root = counter, parting, counter.tree.root
        self.sizes: dict[Node, Summary | None] = {self.root: counter.total if to_scale else None}
        self.children: dict[Node, list[Node]] = {}
        turn, most = numbers(), _MOST_NODES if to_scale else _MOST_UNCOUNTED
        waiting = [(False, 0, next(turn), self.root)]
        while waiting:
            optional, *_, node = heapq.heappop(waiting)
            if optional and (deadline.passed or len(self.sizes) + len(node.cases) > most):
                break
            indices = range(len(node.cases))
            sizes = [counter.summary(node, i, Deadline(0.1)) if to_scale else None for i in indices]
            if to_scale and not all(sizes):  # forgotten to save memory, and slow to count again
                continue
            self.children[node] = [counter.tree.child(node, i) for i in indices]
            for child, size in zip(self.children[node], sizes, strict=True):
                self.sizes[child], wide = size, size.leaves if size else 0
                heapq.heappush(waiting, (not self._on_the_way(child), -wide, next(turn), child))
        self.widths: dict[Node, int] = {}
        for node, size in reversed(self.sizes.items()):
            below = sum(self.widths[child] for child in self.children.get(node, ()))
            self.widths[node] = below or (size.leaves if size else 1)

    def _on_the_way(self, node: Node) -> bool:
        return self.parting is not None and self.parting[: len(node.path)] == node.path

    def outline(self, title: str, whole: int) -> Outline:
        starts, positions = {self.root: 0}, {node: i for i, node in enumerate(self.sizes)}
        for node, children in self.children.items():
            start = starts[node]
            for child in children:
                starts[child], start = start, start + self.widths[child]
        total, algorithm = self.counter.total, self.root.algorithm
        counted, colours = total or self.counter.so_far(), algorithm.colours
        figures = f"{count(counted.leaves, 'leaf')}, {count(counted.nodes, 'node')}"
        nodes: list[OutlineNode] = []
        for node, size in self.sizes.items():
            folded, rule = (
                bool(node.cases) and node not in self.children,
                node.decision.outcome.rule,
            )
            nodes.append(
                {
                    "parent": positions[node.parent] if node.parent else None,
                    "index": node.path[-1] if node.path else 0,
                    "start": starts[node] / whole,
                    "span": self.widths[node] / whole,
                    "depth": len(node.path),
                    "folded": (size.depth if size else 1) * folded,
                    "text": rule.tag if node.cases else str(node.leaf_solution.bit_count()),
                    "colour": colours.get(rule) if node.cases else None,
                    "deadEnd": not node.cases and bool(node.decision.reduced.alive),
                    "onTheWay": self._on_the_way(node),
                    "parts": node.path == self.parting,
                    "hint": _hint(node, size),
                }
            )
        return {
            "title": title,
            "figures": f"{'' if total else 'at least '}{figures}, depth {counted.depth}",
            "key": [(rule.tag, colour) for rule, colour in colours.items()],
            "nodes": nodes,
        }


def _hint(node: Node, size: Summary | None) -> str:
    outcome = node.decision.outcome
    way = f"Case {node.path[-1] + 1}: {claim(node.arrival)}. " if node.arrival else ""
    if not node.cases:
        kind = "dead end" if node.decision.reduced.alive else "leaf"
        return _in_quotes(f"{way}A {kind} of size {node.leaf_solution.bit_count()}.")
    below = f", with {count(size.leaves, 'leaf')} below" if size else ""
    return _in_quotes(f"{way}{as_text(outcome.rule.title)} on @{outcome.x}{below}.")


def _in_quotes(text: str) -> str:
    """A tooltip is plain text, where nothing else would tell a name from a number."""
    return re.sub(r"@\d+", r"“\g<0>”", text)
