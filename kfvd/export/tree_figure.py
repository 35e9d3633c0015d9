"""The branch tree on one page: top-down if it fits, or else as an outline, folded as needed."""

import math

from kfvd.core.search import SearchTree
from kfvd.export import tree_marks as mark
from kfvd.export.shapes import MUTED, WHITE, Box, Shape, Stroke, bounds
from kfvd.export.tree_marks import Marks, in_line, words
from kfvd.export.tree_outline import outline
from kfvd.export.tree_top_down import top_down
from kfvd.export.tree_unfolding import Unfolding

LONGEST_SIDE = 2_400  # pixels
_ASPECT = 2.9


def tree_figure(tree: SearchTree, bare: bool = False) -> list[Shape]:
    unfolding = Unfolding(tree)
    marks, count = Marks(unfolding), len(unfolding)
    while True:
        shown = unfolding.first(count)
        folded = sum(len(children) < len(node.cases) for node, children in shown.items())
        for form in [outline] if folded else [top_down, outline]:
            remarks = _remarks(unfolding, folded, form is outline)
            shapes = _page(form(shown, marks), remarks, _key(bool(folded)))
            if max(bounds(shapes)[2:]) <= LONGEST_SIDE:
                # `_page` gives the sheet, then the drawing, then the words.
                return shapes[1 : 1 + len(form(shown, marks))] if bare else shapes
        count = count * 9 // 10


def _remarks(unfolding: Unfolding, folded: int, is_outline: bool) -> list[str]:
    remarks = ["The tree is too large to count, so its best leaf is not known."]
    if total := unfolding.total:
        path = " The green path leads to the first best one." * (total.leaves > 1)
        remarks = [f"The tree has {mark.leaves(total.leaves)}.{path}"]
    if is_outline:
        remarks.append("Drawn as an outline: each line is a node and the decision that led to it.")
    if folded:
        subtrees = "1 subtree is" if folded == 1 else f"{folded} subtrees are"
        remarks.append(f"To fit the page, {subtrees} folded.")
    return remarks


def _key(folded: bool) -> mark.Mark:
    entries = [
        (mark.name("x"), "vertex"),
        (mark.drop("d"), "drop in potential"),
        (mark.rule("S"), "subroutine"),
        (mark.leaf("k"), "solution"),
        *[(mark.fold(), "folded subtree")] * folded,
    ]
    return in_line([in_line([sample, words(text, MUTED)]) for sample, text in entries], 16)


def _page(drawing: list[Shape], remarks: list[str], key: mark.Mark) -> list[Shape]:
    """With a caption below, on a sheet that is neither a strip nor a column."""
    left, top, width, height = bounds(drawing, 0)
    x, y = left + width / 2, top + height + 34
    # Edges share their stems, so the thick ones go over the thin.
    shapes = sorted(drawing, key=lambda s: s.thickness if isinstance(s, Stroke) else math.inf)
    shapes += key.at(x, y)
    for i, remark in enumerate(remarks):
        shapes += words(remark, MUTED).at(x, y + 26 + 18 * i)
    left, top, width, height = bounds(shapes, 0)
    size = max(width, height / _ASPECT), max(height, width / _ASPECT)
    return [Box((left + width / 2, top + height / 2), *size, WHITE, radius=0), *shapes]
