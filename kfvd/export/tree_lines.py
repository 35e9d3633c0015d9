"""One column of an outline as shapes, in the look of the player's tree."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from kfvd.core.digraph import Digraph
from kfvd.export.graph_style import STATES
from kfvd.export.shapes import INK, MUTED, WHITE, Box, Curve, Group, Polygon, Shape, Text, polyline
from kfvd.export.tree_outline import TreeLine
from kfvd.pictures.lettering import width
from kfvd.protocol.frames import State

FONT, ROW = 13, 16.5
_INDENT, _TWIG, _GAP = 21, 23, 6
_GREEN, _RED, _CHIP = STATES[State.SINK].fill, STATES[State.DELETED].ink, STATES[State.SAFE].fill


def leaves(number: int) -> str:
    """
    >>> leaves(1), leaves(3**20), leaves(3**100)
    ('1 leaf', '3,486,784,401 leaves', '5.2e+47 leaves')
    """
    figure = f"{number:,}" if number < 10**12 else f"{Decimal(number):.1e}"
    return f"{figure} {'leaf' if number == 1 else 'leaves'}"


class Columns:
    """`names` has each vertex's name as it is drawn, and whole. `crown` follows the star."""

    def __init__(
        self,
        lines: Sequence[TreeLine],
        names: Sequence[tuple[str, str]],
        graph: Digraph,
        crown: str = "best",
    ) -> None:
        self._lines, self._names, self._graph, self._crown = lines, names, graph, crown
        self._best = next((line.best for line in lines if line.wins and line.leaves), None)
        # For each line, the trunks that go on below it, by level: whether they lead to the winner.
        self._trunks: list[dict[int, bool]] = []
        ahead: dict[int, bool] = {}
        for line in reversed(lines):
            self._trunks.append(ahead := {k: v for k, v in ahead.items() if k <= line.level})
            ahead = {**ahead, line.level: line.wins or ahead.get(line.level, False)}
        self._trunks.reverse()
        self._starts = [self._start(line) for line in lines]

    def _label(self, line: TreeLine) -> tuple[str, str]:
        if not (case := line.case):
            return "", "the whole graph"
        return self._names[case["vertex"]][0], "" if case["role"] == "sink" else case["role"]

    def _start(self, line: TreeLine) -> float:
        """Of the drop, at the earliest."""
        name, role = self._label(line)
        return (
            14 + line.level * _INDENT + _TWIG + width(name + role, FONT) + _GAP * (1 + bool(role))
        )

    def _stops(self, part: range) -> tuple[float, float]:
        """Where the drops end, and where the column does."""
        lines = self._lines[part.start : part.stop]
        texts = ["drop", *(f"↓{line.case['drop']}" for line in lines if line.case)]
        drops = max(width(text, FONT) for text in texts)
        drop = max(140, *self._starts[part.start : part.stop]) + drops
        endings = (width(" ".join(self._ending(line)), FONT) for line in lines)
        return drop, drop + _GAP + max(endings) + 14

    def width(self, part: range) -> float:
        return self._stops(part)[1]

    def drawn(self, part: range, left: float) -> list[Shape]:
        drop = left + self._stops(part)[0]
        shapes: list[Shape] = [
            Text((left + 14 + _TWIG, -ROW), "tried as a sink", FONT, MUTED, anchor="start"),
            Text((drop, -ROW), "drop", FONT, MUTED, italic=True, anchor="end"),
            Text((drop + _GAP + 2, -ROW), "solution", FONT, MUTED, anchor="start"),
        ]
        edges = [edge for i in part for edge in self._edges(i, left, (i - part.start) * ROW)]
        edges.sort(key=lambda edge: edge.thickness)  # the green lie over the others
        shapes += edges
        for row, i in enumerate(part):
            parts = list(self._words(self._lines[i], left, drop, row * ROW))
            shapes.append(Group("line", parts))
        return shapes

    def _edges(self, i: int, left: float, y: float) -> Iterator[Curve]:
        line, trunks = self._lines[i], self._trunks[i]
        top, bottom, x = y - ROW / 2, y + ROW / 2, left + 14 + line.level * _INDENT

        def pen(wins: bool) -> tuple[str, float]:
            return (_GREEN, 2.4) if wins else (MUTED, 1.1)

        for level, wins in trunks.items():
            at, start = left + 14 + level * _INDENT, y if level == line.level and line.fork else top
            yield polyline([(at, start), (at, bottom)], *pen(wins))
        if line.fork:
            yield polyline([(x, y), (x + _TWIG, y)], *pen(line.wins))
            if i:
                yield polyline([(x, top), (x, y)], *pen(line.wins or trunks.get(line.level, False)))
        elif line.case:
            bend = (x, y), (x + _TWIG / 3, y), (x + _TWIG, y)
            yield Curve((((x, top),), bend), *pen(line.wins))

    def _ending(self, line: TreeLine) -> tuple[str, str]:
        star = "★" * line.wins
        if line.ending == "open":
            return "", ""
        if line.best is None or not line.leaves:
            return "not counted", star
        barred = line.best >= self._graph.barrier
        if line.ending == "folded":
            best = "struck out" if barred else f"best {self._graph.amount(line.best)}"
            return f"{leaves(line.leaves)}, {best}", star
        remark = "dead end" if line.ending == "dead end" else self._crown * line.wins
        return self._graph.in_words(
            line.best
        ), "not allowed" if barred else f"{star} {remark}".strip()

    def _words(self, line: TreeLine, left: float, drop: float, y: float) -> Iterator[Shape]:
        x = left + 14 + line.level * _INDENT
        if fork := line.fork:
            tag = Text((x, y), fork["rule"] or "", FONT, bold=True)
            yield from (Box((x, y), tag.width + 6, ROW - 2.5, fork["colour"][1:], radius=4), tag)
        x += _TWIG
        name, role = self._label(line)
        if line.case:
            text = Text((x + 3, y), name, FONT, _GREEN if line.wins else INK, True, anchor="start")
            chip = Box((x + 3 + text.width / 2, y), text.width + 6, ROW - 2, _CHIP, radius=4)
            yield Group("name", [chip, text], self._names[line.case["vertex"]][1])
            yield Text((drop, y), f"↓{line.case['drop']}", FONT, MUTED, italic=True, anchor="end")
            x += chip.width + 3
        if role:
            yield Text((x, y), role, FONT, MUTED, anchor="start")
        yield from self._ended(line, drop + _GAP, y)

    def _ended(self, line: TreeLine, x: float, y: float) -> Iterator[Shape]:
        words, remark = self._ending(line)
        ties, dead_end = (
            line.best is not None and line.best == self._best,
            line.ending == "dead end",
        )
        colour = _RED if dead_end else _GREEN if ties else MUTED
        if not words:
            return
        text = Text((x + 11, y), words, FONT, colour, ties, anchor="start")
        end = x + 11 + text.width
        if line.ending == "folded":
            yield Polygon(((x + 2, y - 4), (x + 8, y), (x + 2, y + 4)), colour)
        else:
            end, middle = x + text.width + 8, (x + 4 + text.width / 2, y)
            fill, ink = (_GREEN, WHITE) if line.wins else (WHITE, colour)
            yield Box(middle, text.width + 8, ROW - 2, fill, colour, 7, dead_end, 1)
            text = Text(middle, words, FONT, ink, ties)
        yield text
        if remark == "not allowed":
            yield polyline([(x + 2, y), (end - 2, y)], colour, 1.2)
        if remark:
            yield Text((end + 3, y), remark, FONT, colour, not dead_end, anchor="start")
