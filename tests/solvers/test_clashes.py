"""The method `clashes`, beyond the claims that `test_bound.py` checks."""

import random

import networkx as nx
import pytest

import kfvd
from benchmarks import families
from kfvd.core.bitset import members, set_of
from kfvd.core.deadline import Deadline
from kfvd.solvers import solve_by
from kfvd.solvers.cheapest_cover import CheapestCover
from kfvd.solvers.clique_choice import CliqueChoice
from tests.solvers.small_digraphs import each_stock, known
from tests.solvers.test_solve import awkward_graphs
from tests.solvers.test_two_way import After


def test_wherever_it_is_stopped_the_range_holds_the_optimum():
    unproved = 0
    for graph in (*awkward_graphs(12), families.chain_of_knots(36), families.ring_local(120)):
        size = kfvd.solve(graph).size
        for deadline in (*(After(2**k) for k in range(9)), Deadline()):
            solution = solve_by(deadline, graph, "clashes")
            assert solution.lower_bound <= size <= solution.size
            unproved += not solution.optimal
        assert solution.optimal
    assert unproved


@each_stock
@pytest.mark.parametrize("dearest", [5, 10**18])
def test_vertices_may_have_prices(stock, dearest):
    rng = random.Random(1)
    prices = [rng.randint(1, dearest) for _ in range(12)]

    def price(vertices):
        return sum(prices[v] for v in members(vertices))

    for each in known(stock):
        *_, (_, bound) = CheapestCover(each.clashes, Deadline(), price).below(1 + sum(prices))
        assert bound == min(map(price, each.sinks))


@pytest.mark.parametrize(("unit", "counts"), [(1, True), (10**18, False)])
def test_a_leaf_that_trying_is_slow_on_is_counted_unless_its_prices_are_vast(
    monkeypatch, unit, counts
):
    counted, by_counting = [], CliqueChoice.by_counting
    monkeypatch.setattr(
        CliqueChoice, "by_counting", lambda *args: counted.append(1) or by_counting(*args)
    )
    # Each clique has a free vertex, and one for each clause. The later the clique, the dearer.
    cliques = [set_of(range(v, v + 5)) for v in range(0, 60, 5)]
    clauses = [set_of(range(k, 60, 5)) for k in range(1, 5)]
    prices = {z: unit * bool(z % 5) * (100 + z // 5) for z in range(60)}
    pick = CliqueChoice(cliques, prices, clauses, Deadline()).cheapest(1000 * unit)
    assert (sum(prices[z] for z in members(pick)), bool(counted)) == (406 * unit, counts)


def test_too_large_a_part_is_refused():
    with pytest.raises(kfvd.InputError, match=r"20,001 vertices .* clashes is limited to 20,000"):
        kfvd.solve(nx.cycle_graph(20_001, nx.DiGraph), "clashes")
