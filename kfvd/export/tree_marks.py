"""How a name, a drop, a node and a leaf look in an exported tree. The live tree matches it."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from kfvd.core.phrases import amount
from kfvd.core.search import Node
from kfvd.export.shapes import INK, MUTED, WHITE, Box, Group, Polygon, Shape, Stroke, Text, polyline
from kfvd.export.tree_unfolding import Unfolding
from kfvd.geometry import lettering
from kfvd.geometry.curves import Point
from kfvd.geometry.shortening import shortened

HALF = 10  # of a node's height
_GAP = 4
_GREEN, _RED, _BLUE, _CHIP, _FOLD = "137a4e", "c22f2a", "2456c9", "e7eaef", "bdc3cf"


class Mark(NamedTuple):
    """Something one line high, which can be measured before it is given a centre."""

    width: float
    at: Callable[[float, float], list[Shape]]


def in_line(marks: Sequence[Mark], gap: float = _GAP) -> Mark:
    width = sum(mark.width + gap for mark in marks) - gap

    def at(x: float, y: float) -> list[Shape]:
        shapes, left = [], x - width / 2
        for mark in marks:
            shapes += mark.at(left + mark.width / 2, y)
            left += mark.width + gap
        return shapes

    return Mark(width, at)


def words(
    text: str, colour: str = INK, size: float = 12, bold: bool = False, italic: bool = False
) -> Mark:
    return Mark(
        lettering.width(text, size), lambda x, y: [Text((x, y), text, size, colour, bold, italic)]
    )


def _boxed(
    text: Mark, half: float, fill: str, stroke: str | None, radius: float, dashed: bool = False
) -> Mark:
    width = text.width + 6 + radius / 2
    box = Box((0, 0), width, 2 * half, fill, stroke, radius, dashed, 1.3)
    return Mark(width, lambda x, y: [box._replace(centre=(x, y)), *text.at(x, y)])


def name(short: str, whole: str = "") -> Mark:
    chip = _boxed(words(short, size=12.5, bold=True), 8, _CHIP, None, 4)
    return Mark(chip.width, lambda x, y: [Group("name", chip.at(x, y), whole)])


def drop(text: str) -> Mark:
    return words(f"↓{text}", MUTED, italic=True)


def rule(text: str) -> Mark:
    return _boxed(words(text, size=12.5, bold=True), HALF, WHITE, MUTED, 5)


def leaf(size: object, best: bool = False, dead_end: bool = False) -> Mark:
    colour = _RED if dead_end and not best else _GREEN
    text = words(f"size {size}", WHITE if best else colour, bold=True)
    return _boxed(text, HALF, colour if best else WHITE, colour, HALF, dead_end)


def fold(colour: str = _FOLD) -> Mark:
    corners = (0, -HALF), (12, HALF - 2), (-12, HALF - 2)
    return Mark(24, lambda x, y: [Polygon(tuple((x + a, y + b) for a, b in corners), colour)])


def pointer(text: str) -> Mark:
    return words(text, _BLUE, bold=True)


def leaves(number: int) -> str:
    """
    >>> leaves(1), leaves(3**20), leaves(3**100)
    ('1 leaf', '3,486,784,401 leaves', '5.2e+47 leaves')
    """
    figure = f"{number:,}" if number < 10**12 else f"{Decimal(number):.1e}"
    return f"{figure} {'leaf' if number == 1 else 'leaves'}"


class Look(NamedTuple):
    decision: list[Mark]  # the name, its role and the drop; empty at the root
    body: Mark
    notes: list[Mark]


class Marks:
    def __init__(self, unfolding: Unfolding) -> None:
        self._unfolding = unfolding
        self._names = [str(v) for v in unfolding.tree.graph.names]
        self._short = shortened(self._names)

    def edge(self, child: Node, *bends: Point) -> Stroke:
        best = self._unfolding.leads_to_best(child)
        return polyline(bends, _GREEN, 2.4) if best else polyline(bends, MUTED, 1)

    def look(self, node: Node, unfolded: bool) -> Look:
        decision = []
        if case := node.arrival:
            decision = [
                name(self._short[case.vertex], self._names[case.vertex]),
                words(case.role),
                drop(amount(case.drop)),
            ]
        if not (branching := node.decision.branching):
            return Look(decision, *self._leaf(node))
        return Look(decision, *((rule(branching.rule.tag), []) if unfolded else self._fold(node)))

    def _leaf(self, node: Node) -> tuple[Mark, list[Mark]]:
        size, dead_end = node.leaf_solution.bit_count(), bool(node.decision.reduced.alive)
        total = self._unfolding.total
        ties = bool(total and size == total.best.bit_count() and not dead_end)
        best = ties or self._unfolding.leads_to_best(node)
        notes = [words("best", _GREEN)] * best + [words("dead end", _RED)] * dead_end
        return leaf(size, best, dead_end), notes

    def _fold(self, node: Node) -> tuple[Mark, list[Mark]]:
        notes = ["not counted"]
        if below := self._unfolding.summary(node):
            notes = [f"{leaves(below.leaves)}, best size {(node.deleted | below.best).bit_count()}"]
        body = fold(_GREEN) if self._unfolding.leads_to_best(node) else fold()
        return body, [words(note, MUTED, 11.5) for note in notes]
