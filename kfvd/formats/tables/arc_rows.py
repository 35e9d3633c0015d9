"""Turns a table's rows into arcs, once its columns are chosen."""

import re

from kfvd.core.errors import InputError
from kfvd.core.wording import count, listed, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.tables import columns, vocabulary
from kfvd.formats.tables.cells import Column
from kfvd.formats.tables.counts import closes
from kfvd.formats.tables.rows import FileRow, FileTable
from kfvd.formats.tables.spreadsheet_text import unguarded
from kfvd.formats.typed.names import is_a_name

_TOTAL = re.compile(r"(grand )?total:?|sum", re.IGNORECASE)
_TWO_WAY = ("undirected", "mutual")


class ArcRows:
    def __init__(
        self, headings: list[str], ends: columns.Ends, source: Source, out: GraphBuilder
    ) -> None:
        self._headings, self._ends = headings, ends
        self._source, self._out = source, out
        self._columns: list[Column] = []  # none when each cell is a name, whatever it looks like
        self._names: list[dict[str, list[str]]] = [{}, {}]  # of each end's cells
        self._tailless = False
        self.seen: set[str] = set()

    def learn(self, rows: list[FileRow]) -> None:
        tails, heads = ({row.cell(end) for row in rows} - {""} for end in self._ends)
        # This is how our own writer keeps odd names from being taken apart.
        lone = {row.cells[0] for row in rows if len(row.cells) == 1}
        declared = rows and len(rows[0].cells) == 1 and lone >= tails | heads
        if declared and self._headings == ["Source", "Target"]:
            return
        headings = [self._headings[end] if end < len(self._headings) else "" for end in self._ends]
        meanings = [m for m in map(vocabulary.meaning, headings) if m and m.of_locks]
        # Under a bare `waiter` and `holder`, a 0 beside small numbers starts the numbering.
        of_locks = len(meanings) == 2 and any(
            m.rest or tails.isdisjoint("123456789") for m in meanings
        )
        # With further columns, a tail may wait for nobody in one row and for somebody in the next.
        if len(self._headings) < 3:
            arcs = [(row.cell(self._ends[0]), row.cell(self._ends[1])) for row in rows]
            tails |= {head for head in heads if is_a_name(head, arcs, bool(self._headings))}
        plural = headings[1].lower().endswith(("s", "_for", "_on", "_by", "children"))
        self._columns = [
            Column(tails, heads, self._source, is_head=False, of_sessions=False, plural=False),
            Column(heads, tails, self._source, is_head=True, of_sessions=of_locks, plural=plural),
        ]

    def read(self, table: FileTable, skip: int, undirected: bool) -> None:
        out, headings, (tail, head) = self._out, self._headings, self._ends
        (known_tails, known_heads), last_end = self._names, max(tail, head)
        lowered = [name.lower() for name in headings]
        kind = lowered.index("type") if "type" in lowered else None
        weight = self._weight_column()
        used: set[int] = set()
        lone: dict[str, int] = {}
        last_line = None if headings or self._source.is_zip else self._source.last_line
        for row in table.rows(skip):
            cells = row.cells
            if cells == headings:  # files joined end to end repeat their header
                continue
            if row.line == last_line and len(self.seen) > 1 and closes(row, self.seen):
                self._source.guess(f"Line {row.line} was read as the list's end, not as a loop.")
            elif len(cells) > last_end and cells[tail] and cells[head]:
                tails = known_tails.get(cells[tail]) or self._meet(0, row)
                heads = known_heads.get(cells[head]) or self._meet(1, row)
                two_way = undirected or (kind is not None and row.cell(kind).lower() in _TWO_WAY)
                value = (
                    as_number(cells[weight]) if weight is not None and weight < len(cells) else None
                )
                for u in tails:
                    for v in heads:
                        out.arc(u, v, two_way=two_way, weight=value)
            elif len(cells) > 2 and _TOTAL.fullmatch(cells[0]):
                out.notices.append(f"Line {row.line} was skipped as a total.")
            else:
                for name in self._meet(self._lone_end(row), row):
                    lone.setdefault(name, row.line)
            if len(cells) > 2:
                self._check_width(row)
                if not used.issuperset(range(len(cells))):
                    used.update(column for column, cell in enumerate(cells) if cell)
        paired = out.ends() if lone else set()
        if ignored := sorted(used - {tail, head, kind}):
            names = [
                quoted(headings[c]) if c < len(headings) and headings[c] else str(c + 1)
                for c in ignored
            ]
            out.notices.append(f"Column{'s' * (len(names) > 1)} {listed(names)} ignored.")
        out.report_lone({name: line for name, line in lone.items() if name not in paired})

    def names_at(self, end: int) -> set[str]:
        return {name for names in self._names[end].values() for name in names}

    def _meet(self, end: int, row: FileRow) -> list[str]:
        """The names in a cell that has not been seen before."""
        cell = row.cells[self._ends[end]]
        names = self._columns[end].names(cell, row.line) if self._columns else [unguarded(cell)]
        for name in names:
            if name not in self.seen:
                self.seen.add(name)
                self._out.vertex(name)
        self._names[end][cell] = names
        return names

    def _weight_column(self) -> int | None:
        others = [c for c in range(len(self._headings)) if c not in self._ends]
        named = [column for column in others if vocabulary.is_measure(self._headings[column])]
        after = max(self._ends) + 1
        return named[0] if named else after if not self._headings or others == [after] else None

    def _lone_end(self, row: FileRow) -> int:
        if self._headings and row.width <= max(self._ends):
            raise InputError(
                f"the row {quoted(' '.join(row.cells))} has {count(row.width, 'cell')} where the "
                f"header has {len(self._headings)}: is the file cut off?",
                row.line,
            )
        if not any(map(row.cell, self._ends)):
            raise InputError("the row names neither end of an arc", row.line)
        if row.cell(self._ends[0]):
            return 0
        if not self._tailless:
            self._tailless = True
            self._source.guess(f"Line {row.line} has a head but no tail, and so gives no arc.")
        return 1

    def _check_width(self, row: FileRow) -> None:
        """A row wider than its header has shifted cells, so its arc cannot be trusted."""
        extra = row.cells[len(self._headings) :] if self._headings else ()
        if any(as_number(cell) is None for cell in extra):
            raise InputError(
                f"the row has {len(row.cells)} cells where the header has {len(self._headings)}; "
                "put names that hold spaces or separators in double quotes",
                row.line,
            )
