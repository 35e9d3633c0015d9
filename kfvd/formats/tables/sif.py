"""Cytoscape's simple interaction format: a source, a relation and its targets in each row."""

import re

from kfvd.core.errors import InputError
from kfvd.core.wording import listed, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.tables import evidence
from kfvd.formats.tables.rows import FileTable

_RELATION = re.compile(r"[^\W\d][^\d]{1,40}")
_USUAL = re.compile(r"p[pdr]|rc|cr|gl|pm|mp|interacts.*|activat.*|inhibit.*|waits.*|controls-.*")


def looks_like(table: FileTable) -> bool:
    """Few words in the second column, which are no vertices, between columns that share some."""
    rows = [row for row in table.sample if len(row.cells) > 1]
    if not rows or any(len(row.cells) < 3 for row in rows):
        return False
    relations = {row.cells[1] for row in rows}
    arcs = [(row.cells[0], head) for row in rows for head in row.cells[2:]]
    if not all(map(_RELATION.fullmatch, relations)) or not relations.isdisjoint(
        name for arc in arcs for name in arc
    ):
        return False
    few = 2 * len(relations) <= len(rows) and len(rows) > 2 and evidence.linkage(arcs) > 0
    return few or all(map(_USUAL.fullmatch, relations))


def read(source: Source, out: GraphBuilder) -> None:
    limits.check_counts(arcs=source.text.count("\n") - limits.MAX_VERTICES - 100)
    # As the format has it: in a file with tabs, spaces are part of names.
    marks = (
        mark for mark in ("\t", ",", ";") if source.text.count(mark) > source.text.count("\n") / 2
    )
    separator = source.separator or next(marks, None)
    relations: dict[str, None] = {}
    for number, line in source.lines(("#",)):
        cells = (
            [c.strip().strip('"') for c in line.split(separator if separator in line else None)]
            if separator
            else line.split()
        )
        cells = (
            [line]
            if separator == "\t" and separator not in line and source.suffix == ".sif"
            else cells
        )
        tail, *rest = [cell for cell in cells if cell] or [line]
        if len(rest) == 1:
            raise InputError(
                f"expected a source, a relation and a target, found {quoted(line)}", number
            )
        relations.update(dict.fromkeys(rest[:1]))
        for name in (tail, *rest[1:]):
            out.vertex(name)
        out.arcs_between([tail], rest[1:])
    out.doubted = source.suffix != ".sif"
    named = listed(list(map(quoted, relations)), 4)
    sure = source.format or source.suffix == ".sif" or all(map(_USUAL.fullmatch, relations))
    (out.notices.append if sure else source.guess)(
        f"Each relation is an arc from its source to its targets: {named}."
    )
