from itertools import combinations

import networkx as nx
import pytest

import kfvd
from kfvd.samples import FOLDER, samples
from tests.support import from_pairs

WORKED_EXAMPLES = {
    "triangle": "01 12 20",
    "square": "01 12 23 30",
    "non-minimal-leaf": "01 02 12 20",
    "repeated-leaf": "01 10 12 21 23 32 30 03",
    "all-rules": "01 02 10 12 21 25 34 36 43 45 52 53 54 65",
    "four-way": "04 12 25 32 40 41 43 45 46 52 64",
    "over-bound": "03 12 14 21 25 30 36 40 56 65",
    "stubborn": "02 05 13 14 15 20 21 24 26 31 34 41 43 46 51 64",
    "more-stubborn": "02 04 14 20 25 31 35 41 53 67 73 76",
}


def test_every_file_is_listed_and_laid_out():
    assert set(samples()) == {path.stem for path in FOLDER.glob("*.json")}
    for sample in samples().values():
        graph = sample.load()
        assert len(set(nx.get_node_attributes(graph, "pos").values())) == len(graph)


@pytest.mark.parametrize("name", WORKED_EXAMPLES)
def test_worked_examples(name):
    expected, graph = (
        nx.relabel_nodes(from_pairs(WORKED_EXAMPLES[name]), str),
        samples()[name].load(),
    )
    assert (list(graph), set(graph.edges)) == (list(expected), set(expected.edges))


def test_many_cycles_needs_one_deletion_where_feedback_vertex_set_needs_five():
    graph = samples()["many-cycles"].load()

    def acyclic_after(size):
        rests = (graph.subgraph(kept) for kept in combinations(graph, len(graph) - size))
        return any(map(nx.is_directed_acyclic_graph, rests))

    assert (kfvd.solve(graph).size, acyclic_after(4), acyclic_after(5)) == (1, False, True)
