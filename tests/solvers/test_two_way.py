"""Whole graphs that are, or hold, vertex cover."""

import csv
import random

import networkx as nx
import pytest

import kfvd
from benchmarks import families
from kfvd.core.deadline import Deadline
from kfvd.solvers import methods, solve_by
from kfvd.solvers.vertex_cover import search
from tests.support import ROOT, needs_shared

each_prover = pytest.mark.parametrize(
    ("small", "few"), [(100, 0), (0, 9), (0, 0)], ids=["branching", "clashes", "CP-SAT"]
)


class After(Deadline):
    """Passes once it has been asked so often."""

    def __init__(self, questions):
        super().__init__()
        self.questions = questions

    @property
    def passed(self):
        self.questions -= 1
        return self.questions < 0


def by_cliques(graph):
    """The optimum of a two-way graph, by networkx."""
    return len(graph) - nx.max_weight_clique(nx.complement(graph.to_undirected()), None)[1]


def stubborn_graphs(number):
    """In two pieces, of which the reductions leave something."""
    for seed in range(number):
        pieces = nx.random_regular_graph(5, 18, seed), nx.gnm_random_graph(20, 55, seed)
        yield nx.disjoint_union(*pieces).to_directed()


def waited_on_knots(number):
    """Two-way knots, with 2-cycles that become knots if what they wait on is deleted."""
    for seed in range(number):
        rng = random.Random(seed)
        graph = families.two_way(8, rng.choice([2, 3, 4]), seed)
        for p in range(8, 8 + 2 * rng.randint(1, 3), 2):
            graph.add_edges_from([(p, p + 1), (p + 1, p)])
            graph.add_edges_from((p, rng.randrange(p)) for _ in range(rng.randint(1, 2)))
        if seed % 2:  # and a one-way knot in the same part
            graph.add_edges_from([(20, 21), (21, 22), (22, 20), (8, 20)])
        yield graph


@each_prover
def test_the_optimum_is_proved(monkeypatch, small, few):
    monkeypatch.setattr(search, "_SMALL", small)
    monkeypatch.setattr(search, "_FEW_SPARED", few)
    for graph in stubborn_graphs(10):
        solution = kfvd.solve(graph)
        assert solution.size == solution.lower_bound == by_cliques(graph)


@each_prover
def test_wherever_it_is_stopped_the_range_holds_the_optimum(monkeypatch, small, few):
    monkeypatch.setattr(search, "_SMALL", small)
    monkeypatch.setattr(search, "_FEW_SPARED", few)
    for graph in stubborn_graphs(4):
        size = by_cliques(graph)
        for questions in range(0, 240, 7):
            solution = solve_by(After(questions), graph)
            assert 0.6 * size <= solution.lower_bound <= size <= solution.size


@pytest.mark.parametrize("branched", [0, 24])
def test_the_smallest_cover_of_a_knot_need_not_be_best_for_the_whole(monkeypatch, branched):
    monkeypatch.setattr(methods, "_MAX_BRANCHED_TWO_WAY", branched)
    path = nx.path_graph(7).to_directed()  # its smallest cover is 1, 3, 5
    for v in (1, 3, 5):
        path.add_edges_from([(f"p{v}", f"q{v}"), (f"q{v}", f"p{v}"), (f"p{v}", v)])
    assert kfvd.solve(path).deleted == [0, 2, 4, 6]
    for graph in waited_on_knots(50):
        solution, size = kfvd.solve(graph), kfvd.solve(graph, "brute").size
        assert solution.size == solution.lower_bound == size
        assert kfvd.solve(graph, time_limit=0).lower_bound <= size


def test_a_knot_is_shrunk_around_the_vertices_that_are_waited_on(monkeypatch):
    shrunk, solve_shrunk = [], methods._solve_shrunk
    monkeypatch.setattr(methods, "_MAX_BRANCHED_TWO_WAY", 0)
    monkeypatch.setattr(methods, "_solve_shrunk", lambda *args: shrunk.append(solve_shrunk(*args)))
    for graph in waited_on_knots(120):
        size = kfvd.solve(graph, "brute").size
        for deadline in (Deadline(), *map(After, range(10, 60, 10))):
            solution = solve_by(deadline, graph)
            assert solution.lower_bound <= size <= solution.size
    assert len(shrunk) > 10


def test_with_no_time_a_knot_that_is_waited_on_still_has_a_real_bound():
    solution = kfvd.solve(families.with_upstream(families.hubs(500)), time_limit=0)
    assert solution.lower_bound >= 0.75 * solution.size


@needs_shared
def test_the_public_hard_instances():
    folder = ROOT.parent / "shared" / "hard"
    for row in csv.DictReader((folder / "manifest.tsv").read_text().splitlines(), delimiter="\t"):
        graph = kfvd.read_graph(folder / row["file"])
        first, last = kfvd.solve(graph, time_limit=0), kfvd.solve(graph)
        assert 0.75 * first.size <= first.lower_bound <= int(row["optimum"])
        assert last.size == last.lower_bound == int(row["optimum"])
