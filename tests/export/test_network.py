import json
import re
import subprocess
import sys

import networkx as nx
import pytest

from kfvd import InputError, Solution, solve
from kfvd.export.network import MOST_VERTICES, network_page


def network_of(graph):
    page = network_page("graph", graph, solve(graph))
    return json.loads(re.search(r'id="network">(.*?)</script>', page)[1])


def test_names_stay_text_and_stay_apart():
    names = ["007", "7", "</script><!--", "<a href='x'>b</a>", "{title}"]
    graph = nx.cycle_graph(names, nx.DiGraph)
    before = graph.copy()
    assert [node["label"] for node in network_of(graph)["nodes"]] == names
    assert nx.utils.graphs_equal(graph, before)
    assert "<img" not in network_page("<img>", graph, solve(graph))


def test_knots_are_the_fill_and_the_solution_is_the_role():
    network = network_of(nx.DiGraph(["ab", "ba", "cd", "dc", "ea", "eb"]))
    a, b, c, d, e = (node["color"] for node in network["nodes"])
    assert a == b != c == d != e is None
    roles = sorted(node["role"] for node in network["nodes"])
    assert roles == ["deleted", "deleted", "safe", "sink", "sink"]
    assert [bool(edge["smooth"]) for edge in network["edges"]] == [True] * 4 + [False] * 2
    assert {edge["arrows"] for edge in network["edges"]} == {"to"}


@pytest.mark.parametrize("lower_bound", [1, 2])
def test_only_a_proved_solution_is_called_smallest(lower_bound):
    graph = nx.DiGraph(["ab", "ba", "cd", "dc"])
    page = network_page("graph", graph, Solution(["a", "c"], ["b", "d"], lower_bound))
    assert ("smallest" in re.search("(?s)<header>.*</footer>", page)[0]) == (lower_bound == 2)


def test_a_graph_too_large_for_physics_is_refused():
    with pytest.raises(InputError, match="501 vertices and 500 arcs"):
        network_of(nx.path_graph(MOST_VERTICES + 1, nx.DiGraph))


def test_pyvis_is_loaded_only_for_a_network():
    code = "import sys, kfvd.cli, kfvd.ui.solutions; sys.exit('pyvis' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
