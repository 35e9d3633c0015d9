"""The branch tree on one page: an outline, in as many columns as keep its text largest."""

import math

from kfvd.core.search import SearchTree
from kfvd.export.shapes import HALF_A_PAGE, MUTED, WHITE, Box, Shape, bounds, paragraph
from kfvd.export.tree_lines import FONT, ROW, Columns, leaves
from kfvd.export.tree_outline import Outline, TreeLine
from kfvd.pictures.shortening import IN_A_BODY, shortened

LONGEST_SIDE = 2_400  # pixels
_MOST_LINES = 400
_FOLDED_LINES = 90  # a tree that cannot be whole is better as a page than as a poster
_ASPECT = 2.9
_GUTTER = 8


def tree_figure(tree: SearchTree, bare: bool = False) -> list[Shape]:
    outline, whole = Outline(tree), [str(v) for v in tree.graph.names]
    names = list(zip(shortened(whole, IN_A_BODY), whole, strict=True))
    fits = outline.total and outline.total.lines <= _MOST_LINES
    room = _MOST_LINES + 1 if fits else _FOLDED_LINES
    while True:
        lines = outline.lines(room)
        columns = Columns(lines, names, tree.graph)
        shapes = _page(columns, len(lines), "" if bare else _caption(outline, lines))
        if max(bounds(shapes)[2:]) <= LONGEST_SIDE or room < 10:
            return shapes
        room = min(room * 3 // 4, _FOLDED_LINES)


def _caption(outline: Outline, lines: list[TreeLine]) -> str:
    text = "The tree is too large to count, so its best leaf is not known."
    if total := outline.total:
        text = f"The tree has {leaves(total.leaves)}."
        if outline.best_path is None:
            text += " Each deletes a protected vertex."
        elif total.leaves > 1:
            text += " The green path leads to the first best one."
    if folded := sum(line.ending == "folded" for line in lines):
        subtrees = "1 subtree is" if folded == 1 else f"{folded} subtrees are"
        text += f" To fit the page, {subtrees} folded."
    return text


def _page(columns: Columns, count: int, caption: str) -> list[Shape]:
    def split(many: int) -> list[range]:
        rows = math.ceil(count / many)
        return [range(start, min(start + rows, count)) for start in range(0, count, rows)]

    def reduction(parts: list[range]) -> float:
        """To half a page, where one that fits gains nothing by more columns."""
        across = sum(columns.width(part) + _GUTTER for part in parts) + 16
        return max(1, across / HALF_A_PAGE[0], (len(parts[0]) + 5.5) * ROW / HALF_A_PAGE[1])

    shapes: list[Shape] = []
    left = 0.0
    for part in min(map(split, range(1, 8)), key=reduction):
        shapes += columns.drawn(part, left)
        left += columns.width(part) + _GUTTER
    if caption:
        left, top, width, height = bounds(shapes, 0)
        shapes.append(paragraph(caption, (left, top + height + 2), max(width, 460), FONT, MUTED))
    # On a sheet that is neither a strip nor a column.
    left, top, width, height = bounds(shapes, 0)
    size = max(width, (height + 24) / _ASPECT), max(height, (width + 24) / _ASPECT)
    return [Box((left + width / 2, top + height / 2), *size, WHITE, radius=0), *shapes]
