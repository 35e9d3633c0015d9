import sys
from collections import Counter, deque
from itertools import islice

import networkx as nx
import pytest
from hypothesis import given

import kfvd
from benchmarks import families
from kfvd.core.bitset import set_of
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance
from kfvd.solvers import room
from kfvd.solvers.catalogue import Catalogue
from kfvd.solvers.enumeration import count_minimal_solutions, growing_counts, leaf_of
from tests.support import (
    digraphs,
    minimal_by_brute_force,
    needs_shared,
    paper_tree,
    shared_answers,
    triangles,
)


@given(digraphs(8))
def test_every_minimal_solution_comes_once(graph):
    expected = sorted(map(sorted, minimal_by_brute_force(graph)))
    assert sorted(kfvd.minimal_solutions(graph)) == expected
    assert count_minimal_solutions(graph) == len(expected)


@given(digraphs(8))
def test_every_count_on_the_way_is_a_lower_bound(graph):
    counts = list(growing_counts(graph))
    assert counts == sorted(counts)
    assert counts[-1] == len(minimal_by_brute_force(graph))


@needs_shared
def test_the_shared_answers():
    for graph, answer in shared_answers():
        assert sorted(kfvd.minimal_solutions(graph)) == sorted(answer["minimal"])


@given(digraphs(8))
def test_each_is_traced_to_its_first_leaf(graph):
    tree = paper_tree(Instance.start(Digraph.of(graph)))
    for solution in map(set_of, kfvd.minimal_solutions(graph)):
        first = next(n for n in tree.walk() if not n.cases and n.leaf_solution == solution)
        assert leaf_of(tree, solution).path == first.path


def test_counting_multiplies_and_listing_is_lazy():
    assert count_minimal_solutions(triangles(20)) == 3486784401
    assert len(set(map(tuple, islice(kfvd.minimal_solutions(triangles(2000)), 30)))) == 30


@given(digraphs(8))
def test_the_catalogue_numbers_them_and_counts_their_sizes(graph):
    catalogue, expected = Catalogue.of(graph, Deadline()), minimal_by_brute_force(graph)
    listed = [frozenset(catalogue.solution(i)) for i in range(catalogue.count)]
    assert (catalogue.complete, Counter(listed)) == (True, Counter(expected))
    assert catalogue.sizes() == Counter(map(len, expected))


def test_the_parts_are_combined_in_every_way():
    graph = nx.disjoint_union_all([triangles(4), families.cubic(8), families.cubic(6)])
    listed = list(map(tuple, kfvd.minimal_solutions(graph)))
    assert len(listed) == len(set(listed)) == count_minimal_solutions(graph) > 1000


def test_the_order_does_not_hang_on_hashes_or_on_the_order_of_arcs():
    graph = nx.disjoint_union(families.ring_local(30), triangles(2))
    renamed = nx.DiGraph()
    renamed.add_nodes_from(map(str, graph))
    renamed.add_edges_from((str(u), str(v)) for u, v in reversed(list(graph.edges)))
    listed = [list(map(int, solution)) for solution in kfvd.minimal_solutions(renamed)]
    assert listed == list(kfvd.minimal_solutions(graph))


@pytest.mark.parametrize("beside", [0, 1])
def test_memory_does_not_grow_with_the_number_listed(beside):
    listing = kfvd.minimal_solutions(nx.disjoint_union(families.cubic(60), triangles(beside)))
    deque(islice(listing, 1000), 0)
    before = sys.getallocatedblocks()
    assert sum(1 for _ in islice(listing, 10_000)) == 10_000
    assert sys.getallocatedblocks() - before < 500


def test_a_part_too_large_is_refused_before_anything_is_listed():
    graph = nx.cycle_graph(20_001, nx.DiGraph)
    for work in (kfvd.minimal_solutions, count_minimal_solutions):
        with pytest.raises(kfvd.InputError, match=r"20,001 vertices .* limited to 20,000"):
            work(graph)


def test_parts_too_large_to_hold_together_can_still_be_counted(monkeypatch):
    monkeypatch.setattr(room, "_MOST_PAIRS", 20)
    for work in (kfvd.minimal_solutions, lambda graph: Catalogue.of(graph, Deadline())):
        with pytest.raises(kfvd.InputError, match=r"3 separate parts .* too much memory"):
            work(triangles(3))
    assert count_minimal_solutions(triangles(3)) == 27


def test_solutions_shown_together_end_with_what_they_share():
    catalogue = Catalogue.of(families.cubic(24), Deadline())
    shown = catalogue.contrasted(range(30, 36))
    assert list(map(set, shown)) == [set(catalogue.solution(i)) for i in range(30, 36)]
    shared = set.intersection(*map(set, shown))
    assert all(set(solution[-len(shared) :]) == shared for solution in shown)
