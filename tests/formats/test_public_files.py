import csv

import pytest

import kfvd
from kfvd.formats import read_bytes
from tests.support import SHARED, needs_shared

GRAPHS = SHARED / "graphs"


def manifest():
    if not GRAPHS.is_dir():
        return []
    with open(GRAPHS / "manifest.tsv", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@needs_shared
@pytest.mark.parametrize("row", manifest(), ids=lambda row: row["file"])
def test_counts_match_the_manifest_with_or_without_the_file_name(row):
    path = GRAPHS / row["file"]
    for graph in (kfvd.read_graph(path), read_bytes(path.read_bytes())):
        counts = (len(graph), graph.number_of_edges(), graph.graph["self_loops"])
        assert counts == (int(row["vertices"]), int(row["arcs"]), int(row["self_loops"]))
        assert row["knots"] in ("", str(len(kfvd.knots(graph))))
