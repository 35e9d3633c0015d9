import csv
import json

import pytest

import kfvd
from kfvd.formats import read_bytes
from tests.support import SHARED, needs_shared

pytestmark = needs_shared


def manifests():
    for manifest in (SHARED / folder / "manifest.tsv" for folder in ("graphs", "tool_output")):
        lines = manifest.read_text("utf-8").splitlines() if manifest.exists() else []
        for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
            yield pytest.param(manifest.with_name(row["file"]), row, id=row["file"])


def typed(folder):
    index = SHARED / folder / "expected.json"
    cases = json.loads(index.read_text("utf-8")) if index.exists() else {}
    return [pytest.param(index.with_name(name), case, id=name) for name, case in cases.items()]


@pytest.mark.parametrize(("path", "row"), list(manifests()))
def test_counts_match_the_manifest_with_or_without_the_file_name(path, row):
    for graph in (kfvd.read_graph(path), read_bytes(path.read_bytes())):
        counts = (len(graph), graph.number_of_edges(), graph.graph["self_loops"])
        assert counts == (int(row["vertices"]), int(row["arcs"]), int(row["self_loops"]))
        assert row["knots"] in ("", str(len(kfvd.knots(graph))))


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(("path", "case"), typed("typed") + typed("notations"))
def test_typed_files_give_their_arcs_or_a_refusal(path, case, named):
    encoding = case.get("options", [])[1:2]
    try:
        graph = read_bytes(
            path.read_bytes(), path.name * named, encoding=next(iter(encoding), None)
        )
        found = len(graph), sorted(map(list, graph.edges))
    except kfvd.InputError:
        if case.get("refuse") or case["may_refuse"]:
            return
        raise
    assert found == (case.get("vertices"), sorted(case.get("arcs", [])))
