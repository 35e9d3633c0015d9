import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import kfvd
from benchmarks import families
from kfvd.solvers import cp_sat, methods
from tests.solvers.test_solve import awkward_graphs
from tests.support import digraph, from_pairs, is_knot_free, triangles

DRAWS = [
    lambda rng: rng.randint(1, 9),
    lambda rng: rng.choice([0.1, 0.2, 0.3, 2.5]),
    lambda rng: rng.random() + 1e-9,
    lambda rng: rng.choice([1, 2, 10**30, 10**30 + 1]),
    lambda rng: 1 / 3,
    lambda rng: 1,
]


def priced(graph, seed, share_protected=0.2):
    rng = random.Random(seed)
    nx.set_node_attributes(graph, {v: DRAWS[seed % len(DRAWS)](rng) for v in graph}, "cost")
    return graph, [v for v in graph if rng.random() < share_protected * (seed // 6 % 3)]


def small_graphs(number):
    for seed in range(number):
        rng = random.Random(seed)
        n = rng.randint(2, 7)
        arcs = [(u, rng.randrange(n)) for u in range(n) for _ in range(rng.randint(1, 3))]
        arcs += [(v, u) for u, v in arcs if rng.random() < seed % 4 / 3]
        yield priced(digraph(n, arcs), seed)


def cost_of(graph, deleted):
    return sum(Fraction(str(graph.nodes[v]["cost"])) for v in deleted)


def cheapest_by_brute_force(graph, protect):
    free = [v for v in graph if v not in protect]
    subsets = (s for size in range(len(free) + 1) for s in combinations(free, size))
    by_cost = sorted(subsets, key=lambda s: cost_of(graph, s))
    return next((cost_of(graph, s) for s in by_cost if is_knot_free(graph, s)), None)


def checked_cost(graph, protect, method="auto"):
    solution = kfvd.solve(graph, method, weight="cost", protect=protect)
    if not solution.feasible:
        assert (solution.feasible, solution.cost, solution.optimal) == (False, None, False)
        assert set() < set(solution.blame) <= set(protect)
        assert kfvd.solve(graph, protect=solution.blame).feasible is False
        return None
    assert solution.optimal
    assert is_knot_free(graph, solution.deleted)
    assert set(protect).isdisjoint(solution.deleted)
    assert solution.cost == pytest.approx(float(cost_of(graph, solution.deleted)))
    return cost_of(graph, solution.deleted)


def test_each_method_agrees_with_brute_force():
    without_solution = 0
    for graph, protect in small_graphs(250):
        expected = cheapest_by_brute_force(graph, protect)
        without_solution += expected is None
        for method in methods.METHODS:
            assert checked_cost(graph, protect, method) == expected, (method, graph.edges)
    assert without_solution > 20


@pytest.mark.parametrize(("by_cp_sat", "number"), [(False, 150), (True, 36)])
def test_harder_graphs_agree_with_the_papers_algorithm(monkeypatch, by_cp_sat, number):
    if by_cp_sat:
        monkeypatch.setattr(methods, "_has_large_two_way_knot", lambda *_: True)
        monkeypatch.setattr(cp_sat, "WORKERS", 1)
    for seed, graph in enumerate(awkward_graphs(number)):
        graph, protect = priced(graph, seed, 0.1)
        assert checked_cost(graph, protect) == checked_cost(graph, protect, "branching")


def test_attributes_count_only_when_asked_for():
    graph = triangles(1)
    plain = kfvd.solve(graph)
    nx.set_node_attributes(graph, {plain.deleted[0]: {"cost": 9, "weight": 9, "protected": True}})
    assert kfvd.solve(graph) == plain
    assert (plain.cost, plain.feasible) == (1, True)
    assert kfvd.solve(graph, weight="cost").deleted != plain.deleted


def test_a_knot_that_cannot_be_broken_is_blamed():
    solution = kfvd.solve(from_pairs("01 10 23 32 42"), protect=[0, 2, 3, 4])
    assert (solution.feasible, solution.knot, solution.blame) == (False, [2, 3], [2, 3])
    assert "knot of 2 and 3" in solution._repr_html_()


def test_breaking_one_knot_may_make_another():
    solution = kfvd.solve(from_pairs("01 10 02 23 32 45 54"), protect=[0, 1, 3, 4])
    assert (solution.feasible, solution.knot, solution.blame) == (False, [], [0, 1, 3])


def test_at_the_time_limit_it_may_be_unknown_whether_there_is_a_solution():
    graph = from_pairs("01 10 02 23 32")
    graph.nodes[3]["cost"] = 5
    early = kfvd.solve(graph, time_limit=0, weight="cost", protect=[0, 1])
    assert (early.feasible, early.deleted, early.cost, early.optimal) == (None, [], None, False)
    assert kfvd.solve(graph, weight="cost", protect=[0, 1]).deleted == [3]


def test_a_range_at_the_time_limit_is_in_costs():
    graph, _ = priced(families.ring_local(200), 1)
    early, whole = (kfvd.solve(graph, time_limit=limit, weight="cost") for limit in (0, None))
    assert early.lower_bound <= whole.cost < early.cost
    assert not early.optimal


@pytest.mark.parametrize("cost", [Fraction(1, 2), Decimal("0.5"), np.float32(0.5), 0.5])
def test_any_kind_of_number_is_a_cost(cost):
    graph = triangles(1)
    graph.nodes[1]["cost"], graph.nodes[2]["cost"] = cost, np.int64(3)
    assert kfvd.solve(graph, weight="cost").cost == 0.5


@pytest.mark.parametrize("cost", [0, -1, float("inf"), float("nan"), "3", None, True, 1j])
def test_a_bad_cost_is_refused_by_its_vertex(cost):
    graph = triangles(1)
    graph.nodes[2]["cost"] = cost
    with pytest.raises(kfvd.InputError, match="cost of `2` must be a positive finite number"):
        kfvd.solve(graph, weight="cost")


def test_only_vertices_can_be_protected():
    graph = nx.DiGraph([("ab", "a"), ("a", "ab")])
    assert kfvd.solve(graph, protect="ab").deleted == ["a"]
    with pytest.raises(kfvd.InputError, match="no vertex `c` to protect"):
        kfvd.solve(graph, protect=["c"])
