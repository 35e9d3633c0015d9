import networkx as nx
import pytest
from hypothesis import given

import kfvd
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance, knots_within
from kfvd.core.knots import is_solution, kernel
from kfvd.rules.paper import PAPER
from tests.support import digraphs, from_pairs, is_knot_free


@given(digraphs())
def test_knots_are_the_attracting_components_of_two_or_more(graph):
    expected = sorted(sorted(c) for c in nx.attracting_components(graph) if len(c) > 1)
    assert kfvd.knots(graph) == expected


@given(digraphs())
def test_is_solution_agrees_with_networkx(graph):
    for deleted in ([], list(graph)[:1], list(graph)[::2]):
        assert is_solution(graph, deleted) == is_knot_free(graph, deleted)


@given(digraphs(10))
def test_the_linear_kernel_is_what_the_rules_leave(graph):
    _, reduced = PAPER.reduce(Instance.start(Digraph.of(graph)))
    assert tuple(kernel(graph)) == reduced.graph.named(reduced.alive)


def test_a_superset_of_a_solution_need_not_be_one():
    graph = from_pairs("01 10 12")
    assert is_solution(graph, [])
    assert not is_solution(graph, [2])


@pytest.mark.parametrize("function", [kfvd.knots, kfvd.solve, kfvd.trace])
def test_an_undirected_graph_is_refused_with_a_hint(function):
    with pytest.raises(TypeError, match="to_directed"):
        function(nx.path_graph(2))


@given(digraphs())
def test_bit_sets_give_the_same_knots(graph):
    bits = Digraph.of(graph)
    found = [list(bits.named(knot)) for knot in knots_within(bits, bits.vertices)]
    assert sorted(found) == kfvd.knots(graph)
