"""The branch tree as far as the search has come, with nothing of what it will find."""

from collections.abc import Sequence

from kfvd.core.search import Node, Path
from kfvd.core.wording import count
from kfvd.export.shapes import MUTED, Box, Shape, Text, bounds
from kfvd.export.tree_lines import FONT, ROW, Columns
from kfvd.export.tree_outline import TreeLine
from kfvd.pictures.picture import Picture
from kfvd.runs.subtree_counts import SubtreeCounter
from kfvd.runs.tree_records import record

_MOST_ROWS = 16
_NOW = "fff3c4"


class GrowingTree:
    """A branching lists its cases at once, as its sentence does. Each waits to be visited."""

    def __init__(self, picture: Picture, counter: SubtreeCounter) -> None:
        self._names = list(zip(picture.labels, picture.names, strict=True))
        self._counter = counter
        self._lines: dict[Path, TreeLine] = {}
        self._now: list[Path] = []

    def visit(self, node: Node) -> None:
        """Nodes come depth first, from the top of any subtree."""
        graph, line = self._counter.tree.graph, self._lines.get(node.path)
        if not node.cases:
            line = line or TreeLine(None, None, 0, "open", None, None, False)
            ending = "dead end" if node.decision.reduced.alive else "leaf"
            price = graph.price(node.leaf_solution)
            self._lines[node.path] = line._replace(ending=ending, leaves=1, best=price)
            self._now = [node.path]
            return
        level = line.level + 1 if line else 0
        if line and line.case and line.case["goesOn"]:
            level = self._lines.pop(node.path).level
        fork = record(self._counter, node)
        self._now = [(*node.path, index) for index in range(len(node.cases))]
        for path, case in zip(self._now, fork["cases"], strict=True):
            opens = None if path[-1] else fork
            self._lines[path] = TreeLine(case, opens, level, "open", None, None, False)

    def figure(self, best: Sequence[int] | None) -> list[Shape]:
        """The lines around the last visit. `best` is the path of the best leaf so far."""
        paths = sorted(self._lines)
        winner = None if best is None or tuple(best) not in self._lines else tuple(best)
        lines = [
            self._lines[path]._replace(wins=winner is not None and winner[: len(path)] == path)
            for path in paths
        ]
        first, last = paths.index(self._now[0]), paths.index(self._now[-1])
        start = max(0, min(first, min(last + 3, len(paths)) - _MOST_ROWS))
        part = range(start, min(start + _MOST_ROWS, len(paths)))
        columns = Columns(lines, self._names, self._counter.tree.graph, crown="")
        shapes = columns.drawn(part, 0)
        left, _, width, _ = bounds(shapes, 2)
        lit = min(last + 1, part.stop) - first
        middle = left + width / 2, (first - start + (lit - 1) / 2) * ROW
        hidden = {"above": start, "below": len(paths) - part.stop}
        notes = [
            "★ marks the best leaf so far" * any(lines[i].wins and lines[i].leaves for i in part),
            ", ".join(f"{count(n, 'more line')} {side}" for side, n in hidden.items() if n),
        ]
        for row, note in enumerate(filter(None, notes), len(part)):
            shapes.append(Text((left, (row + 0.4) * ROW), note, FONT, MUTED, anchor="start"))
        return [Box(middle, width, lit * ROW, _NOW, radius=3), *shapes]
