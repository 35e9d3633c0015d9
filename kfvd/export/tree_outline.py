"""A large tree as an indented outline, cut into parts so that no edge has to change columns."""

from collections.abc import Iterator
from string import ascii_uppercase
from typing import NamedTuple

from kfvd.core.search import Node
from kfvd.export.shapes import Shape
from kfvd.export.tree_marks import HALF, Mark, Marks, in_line, pointer
from kfvd.export.tree_unfolding import Shown

_ROW, _INDENT, _STEM, _GUTTER = 24, 24, 12, 28
_PART_ROWS, _PART_DEPTH = 44, 7


class _Line(NamedTuple):
    node: Node
    depth: int  # within its part
    mark: Mark


_Column = list[_Line | None]  # with a gap after each part


def outline(shown: Shown, marks: Marks) -> list[Shape]:
    titles = _titles(shown)
    parts = [list(_lines(top, 0, shown, titles, marks)) for top in titles]
    choices = (_columns(parts, rows) for rows in range(_PART_ROWS // 2, 100, 2))
    # The smallest page, a little wider than high where that costs nothing.
    columns = min(choices, key=lambda c: max(sum(map(_width, c)), 1.1 * _ROW * max(map(len, c))))
    shapes: list[Shape] = []
    left, stems = 0.0, {}
    for column in columns:
        for row, line in enumerate(column):
            if not line:
                continue
            x, y = left + line.depth * _INDENT, row * _ROW
            stems[line.depth] = x + _STEM, y + HALF
            if line.depth:
                stem = stems[line.depth - 1]
                shapes.append(marks.edge(line.node, stem, (stem[0], y), (x, y)))
            shapes += line.mark.at(x + line.mark.width / 2, y)
        left += _width(column)
    return shapes


def _titles(shown: Shown) -> dict[Node, str]:
    """The node at the top of each part, in the order of the search."""
    tops = [next(iter(shown))]
    rows: dict[Node, int] = {}
    depths: dict[Node, int] = {}
    for node, children in reversed(shown.items()):
        for child in sorted(children, key=rows.__getitem__, reverse=True):
            too_long = rows[child] > 1 and sum(rows[c] for c in children) >= _PART_ROWS
            if too_long or depths[child] == _PART_DEPTH:
                tops.append(child)
                rows[child], depths[child] = 1, 0
        rows[node] = 1 + sum(rows[child] for child in children)
        depths[node] = max((1 + depths[child] for child in children), default=0)
    tops.sort(key=lambda node: node.path)
    # Letters, since a tree has enough kinds of number.
    return {top: ascii_uppercase[i % 26] * (1 + i // 26) for i, top in enumerate(tops)}


def _lines(
    node: Node, depth: int, shown: Shown, titles: dict[Node, str], marks: Marks
) -> Iterator[_Line]:
    decision, body, notes = marks.look(node, bool(shown[node]))
    if depth and node in titles:
        yield _Line(node, depth, in_line([body, *decision, pointer(f"see part {titles[node]}")], 5))
        return
    if not depth and len(titles) > 1:
        decision = [pointer(f"Part {titles[node]}" + ("" if node.parent else ": the root"))]
    yield _Line(node, depth, in_line([body, *decision, *notes], 5))
    for child in shown[node]:
        yield from _lines(child, depth + 1, shown, titles, marks)


def _columns(parts: list[list[_Line]], rows: int) -> list[_Column]:
    columns: list[_Column] = []
    for part in parts:
        if not columns or len(columns[-1]) + len(part) > rows:
            columns.append([])
        columns[-1] += [*part, None]
    return columns


def _width(column: _Column) -> float:
    return _GUTTER + max(line.depth * _INDENT + line.mark.width for line in column if line)
