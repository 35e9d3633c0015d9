import networkx as nx
from hypothesis import given

import kfvd
from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.pictures.picture import Picture
from kfvd.runs.run import Run
from tests.support import ask, digraphs


def ring_with_exit(size):
    graph = nx.cycle_graph(size, nx.DiGraph)
    graph.add_edge(0, "exit")
    return graph


@given(digraphs())
def test_a_cycle_is_given_exactly_when_there_are_cycles_but_no_knot(graph):
    has_cycle = any(len(cycle) > 1 for cycle in nx.simple_cycles(graph))
    graph.add_edges_from((v, v) for v in list(graph)[::2])
    cycle = knotless_cycle(graph)
    assert bool(cycle) == (has_cycle and not kfvd.knots(graph))
    if cycle:
        assert len(set(cycle)) == len(cycle) > 1
        assert nx.is_path(graph, [*cycle, cycle[0]])


def test_the_cycle_takes_a_short_cut():
    graph = ring_with_exit(50)
    graph.add_edge(1, 49)
    assert knotless_cycle(graph) == [0, 1, 49]


def test_a_long_cycle_is_shortened_in_the_caption_of_a_large_graph():
    assert "0 → 1 → 2 → … → 4999 → 0 (5,000 vertices)" in Picture(ring_with_exit(5000)).caption


def test_the_narration_names_the_cycle_at_both_ends():
    run = Run(ring_with_exit(2))
    for key in (run.key, "end"):
        frames = ask(run, "jump", key=key)["frames"]
        text = next(frame["text"] for frame in frames if frame["key"] == key)
        assert text.endswith(cycle_sentence(["@0", "@1"]))


def test_a_notebook_shows_the_cycle_as_text():
    graph = nx.relabel_nodes(ring_with_exit(2), {0: "<b>"})
    assert "&lt;b&gt; → 1 → &lt;b&gt;" in kfvd.solve(graph)._repr_html_()
