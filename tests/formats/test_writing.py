import csv

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kfvd import InputError
from kfvd.formats.writing import WRITERS, write_graph
from tests.formats.reading import read
from tests.support import AWKWARD_NAMES, digraphs

NAMES = [
    *AWKWARD_NAMES,
    "db:1",
    'say "hi"',
    "a,b",
    "Łódź 東京",
    "=SUM(A1)",
    "'=1",
    "-1",
    "#x",
    "a -> b",
]
NAMES += [
    "from",
    "to",
    "u",
    "v",
    "C:\\",
    "\\N",
    "a;b|c",
    "---",
    "{}",
    "x # y",
    "node",
    "0",
    "1",
    "a:",
]
PRINTABLE = st.text(st.characters(categories=["L", "N", "P", "S"]) | st.just(" "), min_size=1)


@st.composite
def named_digraphs(draw, names):
    graph = draw(digraphs())
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    chosen = draw(st.lists(names, min_size=len(graph), max_size=len(graph), unique=True))
    return nx.relabel_nodes(graph, dict(enumerate(chosen)))


def by_place(graph):
    return len(graph), set(nx.convert_node_labels_to_integers(graph).edges)


@pytest.mark.parametrize("format", WRITERS)
@given(named_digraphs(st.sampled_from(NAMES) | PRINTABLE.map(str.strip).filter(bool)))
def test_a_round_trip_keeps_vertices_order_and_arcs(format, graph):
    written = write_graph(graph, format)
    copy = read(written.data)
    assert by_place(copy) == by_place(graph)
    assert format == "digraph6" or (list(copy), written.notices) == (list(graph), [])


@pytest.mark.parametrize("format", WRITERS)
@given(named_digraphs(st.text(min_size=1, max_size=3)))
def test_whatever_is_lost_is_said(format, graph):
    try:
        written = write_graph(graph, format)
    except InputError:
        assert format != "json"
        return
    copy = read(written.data)
    assert by_place(copy) == by_place(graph)
    assert (list(copy) == list(graph)) == (not written.notices)


@pytest.mark.parametrize("format", WRITERS)
def test_positions_are_kept_or_said_to_be_lost(format):
    graph = nx.DiGraph()
    graph.add_node("0", pos=(1.5, -2))
    written = write_graph(graph, format)
    kept = read(written.data).nodes["0"] == {"pos": (1.5, -2)}
    assert kept == (format in ("json", "dot", "graphml")) == (not written.notices)


def test_no_cell_is_a_formula():
    data = write_graph(nx.DiGraph([("=SUM(A1)", "+1+1"), ("@x", "-2+3")]), "csv").data
    rows = list(csv.reader(data.decode().splitlines()))
    assert rows[1:] == [["'=SUM(A1)", "'+1+1"], ["'@x", "'-2+3"]]


def test_digraph6_follows_its_specification():
    graph = nx.empty_graph(5, nx.DiGraph)
    graph.add_edges_from([(0, 2), (0, 4), (3, 1), (3, 4)])
    assert write_graph(graph, "digraph6").data == b"&DI?AO?\n"
    assert write_graph(nx.cycle_graph(70, nx.DiGraph), "digraph6").data.startswith(b"&~?@E")
