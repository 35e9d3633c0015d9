import builtins
import random
import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import given

import kfvd
from benchmarks import families
from kfvd.core.deadline import Deadline
from kfvd.solvers import checked_solution, cp_sat, methods, solve_by
from tests.formats.test_public_files import manifests
from tests.support import digraphs, is_knot_free, minimal_by_brute_force, needs_shared, triangles


@pytest.mark.parametrize("method", methods.METHODS)
@given(digraphs(8))
def test_each_method_finds_the_optimum(method, graph):
    solution = kfvd.solve(graph, method)
    assert solution.size == solution.lower_bound == len(minimal_by_brute_force(graph)[0])
    assert solution.optimal
    assert is_knot_free(graph, solution.deleted)
    rest = graph.subgraph(set(graph) - set(solution.deleted))
    assert set(solution.sinks) == {v for v in rest if set(rest[v]) <= {v}}


def awkward_graphs(number):
    """Mostly two-way and local, so that the quick solution is seldom known to be the best."""
    for seed in range(number):
        rng = random.Random(seed)
        graph = families.ring_local(rng.randint(8, 16), rng.choice([1, 2, 2]), 2, seed)
        graph.add_edges_from([(v, u) for u, v in graph.edges if rng.random() < 0.8])
        yield families.with_upstream(families.two_way(8, seed=seed), seed) if seed % 3 else graph


def test_branch_and_bound_agrees_with_the_papers_algorithm():
    for graph in awkward_graphs(300):
        assert kfvd.solve(graph).size == kfvd.solve(graph, "branching").size


@pytest.mark.parametrize("rounds", [0, 100])
def test_cp_sat_agrees_with_the_papers_algorithm(monkeypatch, rounds):
    monkeypatch.setattr(methods, "_has_large_two_way_knot", lambda *_: True)
    monkeypatch.setattr(cp_sat, "_ROUNDS_OF_CUTS", rounds)
    for graph in awkward_graphs(40):
        solution = kfvd.solve(graph)
        assert solution.size == solution.lower_bound == kfvd.solve(graph, "branching").size


@pytest.mark.parametrize(
    ("graph", "cover"),
    [(nx.petersen_graph(), 6), (nx.karate_club_graph(), 14), (nx.les_miserables_graph(), 42)],
)
def test_two_way_graphs_are_vertex_cover(graph, cover):
    assert kfvd.solve(graph.to_directed()).size == cover


@needs_shared
def test_every_optimum_in_the_manifest():
    for path, row in (case.values for case in manifests() if case.values[1]["optimum"]):
        solution = kfvd.solve(kfvd.read_graph(path))
        assert (solution.size, solution.optimal) == (int(row["optimum"]), True), row["file"]


def test_long_cycles_and_chains_hit_no_recursion_limit():
    assert kfvd.solve(nx.cycle_graph(50_000, nx.DiGraph)).size == 1
    chain = triangles(3000)
    chain.add_edges_from((v, v + 3) for v in range(0, len(chain) - 3, 3))
    assert kfvd.solve(chain).size == 1
    assert kfvd.solve(nx.path_graph(4001).to_directed()).size == 2000


@pytest.mark.parametrize("method", methods.METHODS)
def test_out_of_time_there_is_a_solution_and_a_true_bound(method):
    graph = nx.petersen_graph().to_directed()
    solution = kfvd.solve(graph, method, time_limit=0)
    assert is_knot_free(graph, solution.deleted)
    assert (solution.optimal, solution.lower_bound) == (False, 5 if method == "auto" else 3)


@pytest.mark.parametrize("method", ["auto", "branching"])
def test_ctrl_c_gives_the_best_so_far(method):
    def interrupt(size, lower_bound):
        raise KeyboardInterrupt

    graph = families.two_way(400, degree=12)
    solution = solve_by(Deadline(), graph, method, interrupt)
    assert is_knot_free(graph, solution.deleted)
    assert 0 < solution.lower_bound < solution.size


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "brute"}, "small graphs"),
        ({"method": "x"}, "unknown"),
        ({"time_limit": -1}, "0 or more"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(kfvd.InputError, match=cause):
        kfvd.solve(triangles(10), **options)


def test_or_tools_is_imported_only_when_needed():
    code = "import sys, kfvd, networkx; kfvd.solve(networkx.cycle_graph(9).to_directed())\n"
    code += "print('ortools' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_a_wrong_answer_is_never_returned():
    with pytest.raises(RuntimeError, match="leaves a knot"):
        checked_solution(triangles(2), [0], 1)


def test_ctrl_c_during_the_import_of_or_tools_is_not_taken_for_its_absence(monkeypatch):
    def interrupted(name, *rest, **named):
        if name.endswith("vertex_cover.model"):
            raise ImportError("initialization failed") from KeyboardInterrupt()
        return usual(name, *rest, **named)

    usual, graph = builtins.__import__, families.two_way(150, degree=14)
    monkeypatch.setattr(builtins, "__import__", interrupted)
    solution = kfvd.solve(graph, time_limit=20)
    assert (solution.optimal, solution.notice) == (False, "")
