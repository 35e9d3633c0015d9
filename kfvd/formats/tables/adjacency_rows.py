"""A table with a vertex and then its out-neighbours in each row.

Parsed here because networkx must be told the delimiter, and reads no quoted cell.
"""

from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.tables import evidence
from kfvd.formats.tables.loading import table_of
from kfvd.formats.tables.rows import FileTable


def may_be(text: str) -> bool:
    """Rows of three numbers, where the third could be a second head as well as a weight."""
    rows = [line.replace(",", " ").split() for line in text.strip().split("\n")]
    tails = {row[0] for row in rows if len(row) == 3}
    return len(tails) == len(rows) > 2 and all(row[2] in tails - {*row[:2]} for row in rows)


def looks_like(table: FileTable) -> bool:
    """Ragged rows, each with a first name of its own. Otherwise later columns are not names."""
    rows = [row for row in table.sample if len(row.cells) > 1]
    if len({row.cells[0] for row in rows}) < max(len(rows), 2):
        return False
    names = {cell for row in table.sample for cell in row.cells[:2]}
    later = [cell for row in rows for cell in row.cells[2:]]
    if not later or "" in later:
        return False
    if all(as_number(name) is not None for name in names):
        return len({len(row.cells) for row in rows}) > 1 and all(map(str.isdigit, later))
    ragged = len({row.width for row in rows}) > 1
    mixed = len({as_number(row.cells[end]) is None for row in rows for end in (0, 1)}) > 1
    if mixed and evidence.counts_up(rows, 0) and not (ragged and names.issuperset(later)):
        return False  # an index
    known = sum(cell in names for cell in later)
    if 2 * known > len(later):
        return True
    titled = len(later) == len(rows[0].cells) - 2 and len(later) > 1 and not known
    linked = evidence.linkage([(row.cells[0], cell) for row in rows for cell in row.cells[1:]])
    are_names = linked >= evidence.WELL_LINKED or evidence.are_a_series({*names, *later})
    return ragged and are_names and not titled and all(as_number(cell) is None for cell in later)


def read(source: Source, out: GraphBuilder) -> None:
    table = table_of(source, out)
    titles = [row for row in table.sample[:1] if len(row.cells) == 1 and " " in row.cells[0]]
    titles = [t for t in titles if all(t.cells[0] not in row.cells for row in table.sample[1:])]
    out.report_title(titles)
    if not source.format:
        evidence.check_prose(table.sample)
    out.doubted = True
    source.guess("Each row was read as a vertex and then its out-neighbours.")
    heads: dict[str, None] = {}
    for row in table.rows(len(titles)):
        tail, *listed = filter(None, row.cells)
        out.vertex(tail)
        heads.update(dict.fromkeys(listed))
        out.arcs_between([tail], listed)
    for head in heads:  # after those that have a row of their own, which sets the order
        out.vertex(head)
