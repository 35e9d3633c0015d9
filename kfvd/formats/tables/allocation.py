"""A table of which process holds, and which requests, which resource."""

import re

from kfvd.core.errors import InputError
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.tables.cells import pieces
from kfvd.formats.tables.header import TITLE_ROWS
from kfvd.formats.tables.rows import FileTable
from kfvd.formats.tables.vocabulary import named_ends, part_in_allocation

Link = tuple[int, int, int | bool]  # a process's column, a resource's, and whether or where "holds"


def find_links(table: FileTable) -> tuple[int, list[Link]] | None:
    """The number of rows up to the header's end, and what the columns say."""
    for skip, header in enumerate(table.sample[:TITLE_ROWS], 1):
        at = {part_in_allocation(cell): c for c, cell in reversed([*enumerate(header.cells[:20])])}
        if not (rows := table.sample[skip : skip + 200]) or at.keys() <= {None}:
            continue
        links: list[Link] = []
        if {"process", "holds"} <= at.keys():
            links = [(at["process"], at[p], p == "holds") for p in ("holds", "requests") if p in at]
        elif {"resource", "holder"} <= at.keys() and not named_ends(header.cells):
            links = [
                (at[p], at["resource"], p == "holder") for p in ("holder", "requester") if p in at
            ]
        elif {"process", "resource"} <= at.keys():
            for c in range(min(header.width, 20)):
                if {part_in_allocation(row.cell(c)) for row in rows} == {"holds", "requests"}:
                    links = [(at["process"], at["resource"], c)]
        # Where processes stand in the other columns too, they wait for one another.
        cells = [(row.cell(link[0]), row.cell(link[1])) for row in rows for link in links]
        sides = [{name for pair in cells for name in _names(pair[k])} for k in (0, 1)]
        if links and (sides[0].isdisjoint(sides[1]) or not named_ends(header.cells)):
            return skip, links
    return None


def read(table: FileTable, skip: int, links: list[Link], out: GraphBuilder) -> None:
    out.report_title(table.sample[: skip - 1])
    for row in table.rows(skip):
        for process, resource, held in links:
            if re.fullmatch(r"\W?(\d+[, ]+)*0([, ]+\d+)+\W?", row.cell(resource)):
                raise InputError("the cells count instances, which no arc can say", row.line)
            part = held if isinstance(held, bool) else part_in_allocation(row.cell(held)) == "holds"
            out.allocate(_names(row.cell(process)), _names(row.cell(resource)), held=part)


def _names(cell: str) -> list[str]:
    if re.fullmatch(r"[^\W\d]+\d+(([ /&+]+| and | or )[^\W\d]+\d+)+", cell):
        return re.findall(r"[^\W\d]+\d+", cell)
    return pieces(cell)
