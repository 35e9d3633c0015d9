"""A small tree in the usual form: the root on top, and each leaf in a column of its own."""

from kfvd.core.search import Node
from kfvd.export.shapes import Shape
from kfvd.export.tree_marks import HALF, Mark, Marks, in_line
from kfvd.export.tree_unfolding import Shown

_LINE = 16
_WIDEST_LINE = 90


def top_down(shown: Shown, marks: Marks) -> list[Shape]:
    looks = {node: marks.look(node, bool(children)) for node, children in shown.items()}
    # All labels break alike: after the name too, if any name is long.
    stacked = any(in_line(look.decision[:2]).width > _WIDEST_LINE for look in looks.values())
    labels: dict[Node, list[Mark]] = {}
    widths: dict[Node, float] = {}
    for node, (decision, body, notes) in reversed(looks.items()):
        labels[node] = decision if stacked else [in_line(decision[:2]), *decision[2:]]
        own = 8 + max(mark.width for mark in (*labels[node], body, *notes))
        widths[node] = max(own, sum(widths[child] for child in shown[node]))
    root, label_height = next(iter(shown)), HALF + 3 + _LINE * (2 + stacked)
    depth = max(len(node.path) for node in shown)
    # A wide tree gets longer edges, rather than a page that is mostly margin.
    row = max(label_height + 40, min(widths[root] / 3.6 / max(depth, 1), 170))
    shapes: list[Shape] = []
    middles = {root: 0.0}
    for node, children in shown.items():
        x, y = middles[node], len(node.path) * row
        left, end = x - sum(widths[child] for child in children) / 2, y + row - label_height
        elbow = (y + HALF + end) / 2
        for child in children:
            middles[child], left = left + widths[child] / 2, left + widths[child]
            bends = (x, y + HALF), (x, elbow), (middles[child], elbow), (middles[child], end)
            shapes.append(marks.edge(child, *bends))
        for i, line in enumerate(reversed(labels[node])):
            shapes += line.at(x, y - HALF - 9 - _LINE * i)
        shapes += looks[node].body.at(x, y)
        for i, note in enumerate(looks[node].notes):
            shapes += note.at(x, y + HALF + 10 + _LINE * i)
    return shapes
