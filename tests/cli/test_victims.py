import json
import shlex
from urllib.parse import parse_qsl

import networkx as nx
import openpyxl
import pytest

import kfvd
from kfvd.core.costs import marks_of
from kfvd.core.resources import two_sides
from kfvd.export import link
from kfvd.formats import read_bytes, source_of
from kfvd.formats.tables import cost_rows
from kfvd.formats.writing import write_graph
from tests.support import ROOT

SAVED = ROOT / "tests" / "saved"
MARKS = {
    "P1": {"protected": True},
    "tape": {"resource": True},
    "P2": {"cost": 2.5},
    "disk": {"cost": 7, "protected": False, "resource": True},
}
DEVICES = "P1 -> tape\ntape -> P2\nP2 -> disk\ndisk -> P1\n"


@pytest.fixture
def with_costs(kfvd_command, tmp_path):
    def run(table, options="--json", **graph):
        (tmp_path / "costs").write_text(table, encoding="utf-8")
        return kfvd_command(f"solve FILE --costs {tmp_path / 'costs'} {options}", **graph)

    return run


@pytest.mark.parametrize(
    "table",
    [
        "a,3\nb,0.5\n",
        "vertex,cost\r\na,3\r\nb,.5\r\na,3.0\r\n",
        "\ufeffKnoten;Kosten\na;3\nb;0,5\n",
        "# in hours\na\t3\nb\t5e-1\n",
        "a\t1,200.5\nb\t0.5\n",
        "a: 3\nb = 0.5\n",
        "cost,name\n3,a\n0.5,b\n",
        ",pid,owner,restart_cost\n0,a,x,3\n1,b,y,0.5\n",
        "Costs\n\nvertex,cost\na,3\nb,0.5\n",
        "| vertex | cost |\n|---|---|\n| `a` | 3 |\n| **b** | 0.5 |\n",
        " pid | cost\n-----+------\n a   |    3\n b   |  0.5\n(2 rows)\n",
        '{"a": 3, "b": 0.5}',
        '[{"vertex": "a", "cost": 3}, {"vertex": "b", "cost": 0.5}]',
        '{"vertex": "a", "cost": 3}\n{"vertex": "b", "cost": 0.5}\n',
    ],
)
def test_costs_are_read_from_any_table(with_costs, table):
    status, out, _ = with_costs(table)
    assert status == 0
    assert json.loads(out) | {"sinks": None} == {
        "size": 1,
        "deleted": ["b"],
        "sinks": None,
        "optimal": True,
        "lower_bound": 0.5,
        "cost": 0.5,
        "feasible": True,
    }


@pytest.mark.parametrize(
    ("cells", "costs"),
    [
        (["1.250,5", "3.000"], [1250.5, 3000]),
        (["1,250.5", "3,000"], [1250.5, 3000]),
        (["1\xa0250,5", "3,125"], [1250.5, 3.125]),
        (["1.250", "3"], [1.25, 3]),
        (["1,000,000", "1'200"], [10**6, 1200]),
    ],
)
def test_the_other_costs_say_what_a_mark_in_a_number_means(cells, costs):
    source = source_of(f"a;{cells[0]}\ncafe\u0301;{cells[1]}\n".encode())
    assert cost_rows.read(source, {"a", "café"}) == dict(zip(["a", "café"], costs, strict=True))


def test_costs_are_read_from_a_workbook(kfvd_command, tmp_path):
    book = openpyxl.Workbook()
    for row in (["pid", "cost"], [7.0, 3], [8, 2]):
        book.active.append(row)
    book.save(tmp_path / "costs.xlsx")
    _, out, _ = kfvd_command(f"solve FILE --costs {tmp_path / 'costs.xlsx'}", "7 -> 8\n8 -> 7\n")
    assert "Delete 1 vertex at a cost of 2 (optimal): 8" in out


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("a,1\nz,2\n", "line 2: the graph has no vertex `z`"),
        ("z,2\na,1\n", "line 1: the graph has no vertex `z`"),
        ("v,cost\na,1\n\nb,2\na,3\n", "line 5: `a` costs 3 here, but 1 on line 2"),
        *(
            (f"{first}a,{cost}\n", f"line {1 + bool(first)}: the cost of `a` must be a positive")
            for cost in ("0", "-2", "inf", "nan", "1e999", "dear", "")
            for first in ("", "b,1\n")
        ),
        ("b,1\na,1,5\n", "line 2: expected a vertex and its cost, found 3 cells"),
        ("v,cost\na,1,5\n", "line 2: the row has 3 cells"),
        ("a;1,200\n", "line 1: `1,200` could be 1200 or 1.2"),
        ("v,cost,weight\na,1,2\n", "line 1: several columns could hold the costs"),
        ("", "the file is empty"),
    ],
)
def test_a_bad_cost_is_refused_by_its_line(with_costs, table, cause):
    status, out, error = with_costs(table)
    assert (status, out) == (2, "")
    assert f"costs: {cause}" in error


def test_there_are_three_outcomes(kfvd_command, with_costs):
    status, out, _ = kfvd_command("solve FILE --json --protect a --protect c")
    assert (status, json.loads(out)["deleted"], json.loads(out)["cost"]) == (0, ["b"], 1)

    status, out, note = kfvd_command("solve FILE --json --protect a,b,c")
    answer = json.loads(out)
    assert (status, answer["feasible"], answer["deleted"], answer["cost"]) == (1, False, None, None)
    assert answer["knot"] == answer["blame"] == ["a", "b", "c"]
    assert "There is no solution. Each vertex in the knot of a, b and c" in note

    upstream = "p q\nq p\np x\nx y\ny x\n"
    status, out, _ = with_costs("y,5", "--json --protect p,q --time-limit 0", graph=upstream)
    assert (status, json.loads(out)["feasible"], json.loads(out)["deleted"]) == (0, None, None)


def test_only_a_vertex_can_be_protected(kfvd_command):
    status, _, error = kfvd_command("solve FILE --protect a,z")
    assert (status, error) == (2, "kfvd: --protect: the graph has no vertex `z`\n")
    _, out, _ = kfvd_command("solve FILE --protect x,y", 'from,to\n"x,y",z\nz,"x,y"\n')
    assert "(optimal): z" in out


def test_resources_are_spared_until_that_is_turned_off(kfvd_command):
    graph = read_bytes(DEVICES.encode())
    nx.set_node_attributes(graph, dict.fromkeys(["tape", "disk"], True), "resource")
    nx.set_node_attributes(graph, {"P1": 3, "P2": 2}, "cost")
    saved = write_graph(graph, "json").data.decode()
    _, out, note = kfvd_command("solve FILE", saved)
    assert "cost of 2 (optimal): P2" in out
    assert "2 resources are protected from deletion: tape and disk. --delete-resources" in note
    assert "cost of 1 (optimal)" in kfvd_command("solve FILE --delete-resources", saved)[1]


def test_two_sides_are_offered_and_never_assumed(kfvd_command):
    _, out, note = kfvd_command("solve FILE --json", DEVICES)
    assert json.loads(out)["deleted"] == kfvd.solve(read_bytes(DEVICES.encode())).deleted
    option = " ".join(shlex.split(note[note.index("--protect") :])[:2])
    assert option == "--protect tape,disk"
    assert "(optimal): P" in kfvd_command(f"solve FILE {option}", DEVICES)[1]


@pytest.mark.parametrize(
    ("cycles", "likely"),
    [
        (["R1 P1 R2 P2"], "R1 R2"),
        (["P1 R1 P2 R2", "R3 P3 R4 P4"], "R1 R2 R3 R4"),
        (["a b c d"], ""),
        (["1 2 3 4"], ""),
        (["T1 T2 T3 T4"], ""),
        (["P1 R1 P2"], ""),
        (["P1 R1"], ""),
        (["ann tape bob disk", "cy fax di modem"], ""),
    ],
)
def test_which_graphs_have_two_sides(cycles, likely):
    graph = nx.DiGraph()
    for cycle in cycles:
        nx.add_cycle(graph, cycle.split())
    assert next(iter(two_sides(graph)), []) == likely.split()


def marks(graph):
    return {v: marks_of(attributes) for v, attributes in graph.nodes(data=True)}


def test_saved_graphs_and_links_keep_the_marks():
    saved = kfvd.read_graph(SAVED / "graph-v2.json")
    code = dict(parse_qsl((SAVED / "link-v3.txt").read_text().strip()))["g"]
    written = write_graph(saved, "json")
    again = link.decode_graph(link.encode_graph("", saved))[1]
    for graph in (saved, link.decode_graph(code)[1], read_bytes(written.data), again):
        assert marks(graph) == MARKS
    assert (json.loads(written.data)["kfvd"], written.notices) == (2, [])
    assert "CSV cannot hold costs." in write_graph(saved, "csv").notices


def test_the_new_versions_are_written_only_when_needed():
    graph = read_bytes(DEVICES.encode())
    graph.nodes["P1"].update(cost=1, protected=False)
    assert json.loads(write_graph(graph, "json").data)["kfvd"] == 1
    assert link.encode_graph("", graph).startswith("1.")


def test_only_our_own_version_2_has_costs():
    text = (SAVED / "graph-v2.json").read_text()
    for other in ('"kfvd": 1,', ""):
        assert not any(marks(read_bytes(text.replace('"kfvd": 2,', other).encode())).values())
    for old, new in (("2.5", "-1"), ("2.5", '"x"'), ("false,", "0,")):
        with pytest.raises(kfvd.InputError, match="must be"):
            read_bytes(text.replace(old, new).encode())
