import random

import networkx as nx
import pytest
from hypothesis import given

from kfvd.core.bitset import members, set_of
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import Digraph
from kfvd.solvers.clash_graph import ClashGraph
from tests.support import digraph, digraphs, is_knot_free, minimal_by_brute_force, triangles


def r_by_definition(graph, z):
    heads = set(graph[z]) - {z}
    return heads | {z} | nx.ancestors(graph.subgraph(set(graph) - heads), z)


@pytest.mark.parametrize("n", [0, 1, 2, 3, 7, 8, 9, 31, 33, 70])
def test_the_sets_are_those_of_the_definition(n):
    rng = random.Random(n)
    graph = digraph(n, [(v, (v + rng.randint(-3, 3)) % n) for v in 2 * list(range(n))])
    clashes, r = ClashGraph(Digraph.of(graph)), [r_by_definition(graph, z) for z in graph]
    assert clashes.claims == list(map(set_of, r))
    for v in graph:
        claimants = {z for z in graph if v in r[z]}
        assert clashes.claimants[v] == set_of(claimants)
        assert clashes.neighbours(v) == set_of((r[v] | claimants) - {v})
        assert clashes.r_minus(v) == set_of(r[v] - set(graph[v]) | {v})


@given(digraphs(6))
def test_the_minimal_covers_give_each_minimal_solution_once(graph):
    clashes = ClashGraph(Digraph.of(graph))
    covers = list(filter(clashes.is_cover, range(1 << len(graph))))
    assert all(is_knot_free(graph, members(clashes.solution(cover))) for cover in covers)
    found = map(clashes.solution, filter(clashes.is_minimal, range(1 << len(graph))))
    assert sorted(found) == sorted(map(set_of, minimal_by_brute_force(graph)))


def test_building_it_stops_at_the_deadline():
    with pytest.raises(OutOfTime):
        ClashGraph(Digraph.of(triangles(2)), Deadline(0))
