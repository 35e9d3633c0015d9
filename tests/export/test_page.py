import networkx as nx

from kfvd.export import page
from kfvd.view.run import Run


def test_a_page_is_cut_even_within_one_node(monkeypatch):
    run = Run.of(nx.path_graph(50, nx.DiGraph))
    assert page.page("path", run)[1] == ""
    monkeypatch.setattr(page, "_MAX_BYTES", 1)
    assert "stops after 1 node of 1, at decision 1." in page.page("path", run)[1]
