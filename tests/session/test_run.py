import tomllib

import networkx as nx
import pytest

from kfvd import InputError
from kfvd.runs.run import Run
from kfvd.ui.server import SETTINGS
from tests.support import ROOT


def test_a_large_graph_shows_what_the_first_reductions_leave():
    graph = nx.path_graph(100, nx.DiGraph)
    graph.add_edge(99, 97)
    opening = Run(graph).picture.opening()
    assert opening["scene"]["names"] == ["97", "98", "99"]
    assert "The other 97 are safe" in opening["caption"]


def test_a_graph_whose_every_step_would_hang_is_refused():
    with pytest.raises(InputError, match="too large to step through"):
        Run(nx.cycle_graph(5000, nx.DiGraph))


def test_both_ways_of_starting_use_the_same_settings():
    config = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text())
    for name, value in SETTINGS.items():
        found = config
        for part in name.split("."):
            found = found[part]
        assert found == value
