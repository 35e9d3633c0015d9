"""Each reduction, its lifting, and each bound, against trying every subset."""

import math
import random
from functools import cache

import networkx as nx
import pytest

from kfvd.core.deadline import Deadline
from kfvd.solvers.vertex_cover import cliques, model, relaxation
from kfvd.solvers.vertex_cover.branching import BranchAndReduce
from kfvd.solvers.vertex_cover.kernel import Kernel, by_neighbourhood, reduce, unconfined
from kfvd.solvers.vertex_cover.local_search import annealed, greedy_cover


def neighbours(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return {v: set(graph[v]) for v in graph}


@cache
def small_graphs():
    rng, found = random.Random(1), []
    for _ in range(80):
        n = rng.randint(3, 6)
        found += [
            nx.gnp_random_graph(2 * n, rng.uniform(0.15, 0.7), rng),
            nx.random_regular_graph(rng.randint(2, 5), 2 * n, rng),
            nx.bipartite.random_graph(n, rng.randint(3, 6), 0.6, rng),
        ]
        found[-1].add_edge(*rng.sample(range(n + 1), 2))
    return [neighbours(graph) for graph in found]


def all_covers(graph):
    independent = [frozenset()]
    for v in graph:
        independent += [chosen | {v} for chosen in independent if chosen.isdisjoint(graph[v])]
    return [set(graph) - chosen for chosen in independent]


def optimum(graph):
    return min(map(len, all_covers(graph)))


def is_cover(graph, cover):
    return cover <= set(graph) and all(v in cover or graph[v] <= cover for v in graph)


def assert_equivalent(graph, kernel):
    assert optimum(kernel.near) + kernel.spent == optimum(graph)
    for cover in all_covers(kernel.near):
        lifted = kernel.lift(cover)
        assert is_cover(graph, lifted)
        assert len(lifted) == len(cover) + kernel.spent


@pytest.mark.parametrize("rule", [by_neighbourhood, unconfined])
def test_a_rule_keeps_the_optimum_at_any_vertex(rule):
    applied = 0
    for graph in small_graphs():
        for v in graph:
            if rule(kernel := Kernel(graph), v):
                applied += 1
                assert_equivalent(graph, kernel)
    assert applied > 500


@pytest.mark.parametrize(
    ("rule", "graph", "left"),
    [
        (by_neighbourhood, nx.path_graph(5), 3),  # degree one
        (by_neighbourhood, nx.cycle_graph(7), 5),  # a fold
        (by_neighbourhood, nx.complete_graph(5), 0),  # domination
        (by_neighbourhood, nx.circular_ladder_graph(3), 4),  # a funnel
        (by_neighbourhood, nx.petersen_graph(), 10),
        (unconfined, nx.cycle_graph(5), 4),  # though nothing dominates
    ],
)
def test_what_each_rule_removes(rule, graph, left):
    rule(kernel := Kernel(neighbours(graph)), 0)
    assert len(kernel.near) == left


def test_the_rules_together_keep_the_optimum():
    for graph in small_graphs():
        reduce(kernel := Kernel(graph), Deadline())
        assert_equivalent(graph, kernel)


def test_no_cover_needs_more_pinned_vertices_after_the_rules():
    rng, applied = random.Random(1), 0
    for graph in small_graphs():
        pinned = set(rng.sample(sorted(graph), rng.randint(1, 3)))
        reduce(kernel := Kernel(graph, pinned), Deadline())
        applied += kernel.spent > 0
        before, after = (
            {(frozenset(cover & pinned), len(cover)) for cover in covers}
            for covers in (all_covers(graph), map(kernel.lift, all_covers(kernel.near)))
        )
        assert pinned <= set(kernel.near)
        for taken, size in before:
            assert any(fewer <= taken and smaller <= size for fewer, smaller in after)
    assert applied > 100


def test_crowns_keep_the_optimum():
    applied = 0
    for graph in small_graphs():
        applied += relaxation.remove_crowns(kernel := Kernel(graph), relaxation.mates(graph))
        assert_equivalent(graph, kernel)
    assert applied > 100


@pytest.mark.parametrize("sides", [(5, 5), (4, 9)])
def test_crowns_solve_a_bipartite_graph(sides):
    kernel = Kernel(neighbours(nx.complete_bipartite_graph(*sides)))
    relaxation.remove_crowns(kernel, relaxation.mates(kernel.near))
    assert (kernel.spent, any(kernel.near.values())) == (sides[0], False)


def test_the_bounds_are_true_and_no_worse_than_matchings():
    for graph in small_graphs():
        matching = len(nx.max_weight_matching(nx.Graph(graph)))
        assert matching <= math.ceil(len(relaxation.mates(graph)) / 2) <= optimum(graph)
        assert matching / 2 <= cliques.clique_bound(graph) <= optimum(graph)
    assert cliques.clique_bound(neighbours(nx.ring_of_cliques(6, 5))) == 24


def test_the_cliques_hold_exactly_the_edges():
    for graph in small_graphs():
        pairs = {(u, v) for c in cliques.over_edges(graph) for u in c for v in c if u != v}
        assert pairs == {(u, v) for u in graph for v in graph[u]}


def test_local_search_gives_covers_and_improves_them():
    for graph in small_graphs():
        assert is_cover(graph, greedy_cover(graph))
        found = annealed(graph, set(graph), 300, Deadline())
        assert is_cover(graph, found)
        assert len(found) == optimum(graph)
    graph = neighbours(nx.random_regular_graph(5, 300, 1))
    first = greedy_cover(graph)
    assert len(annealed(graph, first, 100, Deadline())) < len(first)
    assert annealed(graph, first, 100, Deadline(0)) == first


def test_branching_finds_the_optimum_and_nothing_below():
    for graph in small_graphs():
        search, size = BranchAndReduce(math.inf, Deadline()), optimum(graph)
        found = search.smallest_below(graph, len(graph) + 1)
        assert (is_cover(graph, found), len(found)) == (True, size)
        assert search.smallest_below(graph, size) is None


@pytest.mark.parametrize("briefly", [True, False])
def test_cp_sat_finds_the_optimum(briefly):
    reports = []
    for graph in small_graphs()[:20]:
        reports.clear()
        model.improve(graph, set(graph), Deadline(), lambda *said: reports.append(said), briefly)
        cover = [set(found) for found, _ in reports if found is not None][-1]
        assert is_cover(graph, cover)
        assert len(cover) == max(bound for _, bound in reports) == optimum(graph)
