import math
import tomllib
from itertools import combinations

import networkx as nx
import pytest

from kfvd import InputError
from kfvd.ui.server import SETTINGS
from kfvd.view import layout
from kfvd.view.run import Run
from tests.support import ROOT, triangles


def test_a_large_graph_shows_what_the_first_reductions_leave():
    graph = nx.path_graph(100, nx.DiGraph)
    graph.add_edge(99, 97)
    opening = Run.of(graph).opening
    assert opening["scene"]["names"] == ["97", "98", "99"]
    assert "The other 97 are safe" in opening["caption"]


def test_a_graph_whose_every_step_would_hang_is_refused():
    with pytest.raises(InputError, match="too large to step through"):
        Run.of(nx.cycle_graph(5000, nx.DiGraph))


@pytest.mark.parametrize(
    "graph", [triangles(7), nx.star_graph(40).to_directed(), nx.gnm_random_graph(300, 700, 1, True)]
)
def test_tidy_vertices_never_touch(graph):
    assert min(math.dist(a, b) for a, b in combinations(layout.tidy(graph).values(), 2)) > 44


def test_positions_from_a_file_are_kept_but_brought_to_scale():
    graph = triangles(1)
    nx.set_node_attributes(graph, {0: (0, 0), 1: (1, 0)}, "pos")
    assert layout.positions(graph) == {0: (0, 0), 1: (110, 0), 2: (0, 110)}


def test_both_ways_of_starting_use_the_same_settings():
    config = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text())
    for name, value in SETTINGS.items():
        found = config
        for part in name.split("."):
            found = found[part]
        assert found == value
