from collections import Counter
from itertools import islice

from hypothesis import given

import kfvd
from kfvd.core.bitset import set_of
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance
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
