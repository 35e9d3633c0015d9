"""The whole branch tree, or as much of its top as a figure can hold."""

from collections import deque

from kfvd.core.deadline import Deadline
from kfvd.core.search import Node, SearchTree
from kfvd.core.wording import printable
from kfvd.export.shapes import INK, MUTED, WHITE, Box, Shape, Text, disc, polyline
from kfvd.tracing.phrases import amount

MAX_NODES = 600
_ROW = 76
_SECONDS = 10.0


def tree_figure(tree: SearchTree) -> list[Shape]:
    children = _top(tree)
    whole = all(len(found) == len(node.cases) for node, found in children.items())
    sizes = (node.leaf_solution.bit_count() for node in children if not node.cases)
    best = min(sizes) if whole else None
    widths: dict[Node, float] = {}
    for node in reversed(children):
        below = sum(widths[child] for child in children[node])
        widths[node] = max(below, 56, *(text.width + 10 for text in _edge_label(tree, node, 0, 0)))
    shapes: list[Shape] = []
    middles = {tree.root: widths[tree.root] / 2}
    for node, found in children.items():
        x, y = middles[node], len(node.path) * _ROW
        left = x - sum(widths[child] for child in found) / 2
        for child in found:
            middles[child], left = left + widths[child] / 2, left + widths[child]
            bends = (x, y), (x, y + 22), (middles[child], y + 22), (middles[child], y + _ROW - 42)
            shapes.append(polyline(bends, MUTED, 1))
        shapes += _edge_label(tree, node, x, y)
        shapes += _node(node, x, y, best, cut=len(found) < len(node.cases))
    if not whole:
        note = f"Only the top {len(children):,} nodes are drawn."
        shapes.append(Text((middles[tree.root], -34), note, 14, MUTED))
    return shapes


def _top(tree: SearchTree) -> dict[Node, list[Node]]:
    """Each node, breadth first, with its children."""
    children: dict[Node, list[Node]] = {}
    queue, deadline = deque([tree.root]), Deadline(_SECONDS)
    while queue:
        node = queue.popleft()
        fits = len(children) + len(queue) + len(node.cases) < MAX_NODES and not deadline.passed
        children[node] = [tree.child(node, i) for i in range(len(node.cases) * fits)]
        queue += children[node]
    return children


def _edge_label(tree: SearchTree, node: Node, x: float, y: float) -> list[Text]:
    if not (case := node.arrival):
        return []
    name = printable(str(tree.graph.names[case.vertex]))
    return [
        Text((x, y - 33), f"{name} {'sink' if case.is_sink else 'not a sink'}", 12.5),
        Text((x, y - 20), f"−{amount(case.drop)}", 11.5, MUTED),
    ]


def _node(node: Node, x: float, y: float, best: int | None, cut: bool) -> list[Shape]:
    if branching := node.decision.branching:
        more = [Text((x, y + 20), "…", 14, MUTED)] * cut
        return [Box((x, y), 30, 22, WHITE, MUTED), Text((x, y), branching.rule, 13), *more]
    size, dead_end = node.leaf_solution.bit_count(), bool(node.decision.reduced.alive)
    note, colour = (
        ("dead end", "c22f2a") if dead_end else ("best", "137a4e") if size == best else ("", MUTED)
    )
    body = disc((x, y), 11, colour if note == "best" else "e7eaef", colour, dashed=dead_end)
    label = Text((x, y), str(size), 13, WHITE if note == "best" else INK)
    return [body, label, *[Text((x, y + 21), note, 12, colour)] * bool(note)]
