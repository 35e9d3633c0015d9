"""Tells which kind of graph a table is."""

from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.tables import adjacency_rows, matrix, sif
from kfvd.formats.tables.counts import find_counts
from kfvd.formats.tables.header import find_header
from kfvd.formats.tables.loading import table_of
from kfvd.formats.tables.rows import FileTable, Glimpse


def recognise(source: Source) -> tuple[str, FileTable]:
    """The edge list is what is left, and its reader asks for evidence of its own."""
    table = table_of(source, GraphBuilder())
    source.glimpse = Glimpse.of([], table.sample)
    header = find_header(table)
    if header and header.ends and (header.names[0] or not matrix.looks_like(table)):
        return "edgelist", table
    is_matrix, counts = matrix.looks_like(table), None if header else find_counts(source, table)
    # A number above as many rows of that many cells is a matrix's size.
    if counts and not (
        is_matrix and counts.vertices == table.sample[1].width == len(table.sample) - 1
    ):
        return "edgelist", table
    if is_matrix:
        return "matrix", table
    if not source.is_zip and not table.headed and sif.looks_like(table):
        return "sif", table
    return "adjlist" if not header and adjacency_rows.looks_like(table) else "edgelist", table
