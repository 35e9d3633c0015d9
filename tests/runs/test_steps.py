import copy
import subprocess
import sys
from itertools import islice

import networkx as nx
import pytest
from hypothesis import given

import kfvd
from tests.support import (
    digraphs,
    from_pairs,
    is_knot_free,
    minimal_by_brute_force,
    needs_shared,
    shared_answers,
    triangles,
)


def of_kind(kind, graph):
    return [step for step in kfvd.trace(graph) if step.kind == kind]


@needs_shared
def test_whole_runs_match_the_shared_answers():
    answers = shared_answers()
    assert len(answers) == 300
    for graph, answer in answers:
        branchings = [[b.rule, b.vertex, list(b.drops)] for b in of_kind("branch", graph)]
        assert branchings == answer["branchings"]
        assert [list(leaf.deleted) for leaf in of_kind("leaf", graph)] == answer["leaves"]
        assert kfvd.solve(graph).size == answer["optimum"]


@given(digraphs())
def test_leaves_are_solutions_and_include_every_minimal_one(graph):
    leaves = of_kind("leaf", graph)
    minimal = set(minimal_by_brute_force(graph))
    assert all(is_knot_free(graph, leaf.deleted) for leaf in leaves)
    assert minimal <= {frozenset(leaf.deleted) for leaf in leaves if not leaf.dead_end}


def test_a_leaf_may_be_non_minimal():
    leaves = of_kind("leaf", from_pairs("01 02 12 20"))
    assert [leaf.deleted for leaf in leaves] == [(1, 2), (2,), (0,)]


def test_all_four_subroutines_branch():
    graph = from_pairs("01 02 10 12 21 25 34 36 43 45 52 53 54 65")
    rules = {step.rule for step in of_kind("branch", graph) if len(step.drops) > 1}
    assert rules == {"S1", "S2", "S3", "S4"}
    assert len(of_kind("leaf", graph)) == 8


@pytest.mark.parametrize(
    ("pairs", "rule", "drops", "number"),
    [
        ("04 12 25 32 40 41 43 45 46 52 64", "S2", (3.5, 3.5, 3.5, 3.5), 1.4860),
        ("03 12 14 21 25 30 36 40 56 65", "S3", (3, 2.5, 3.25), 1.4610),
    ],
)
def test_two_cycles_can_exceed_the_bound(pairs, rule, drops, number):
    worst = max(of_kind("branch", from_pairs(pairs)), key=lambda step: step.branching_number)
    assert (worst.rule, worst.drops, round(worst.branching_number, 4)) == (rule, drops, number)


def test_the_trace_is_lazy():
    assert [step.kind for step in islice(kfvd.trace(triangles(40)), 2)] == ["branch", "enter"]


def test_any_hashable_vertices_and_the_graph_is_left_alone():
    graph = nx.MultiDiGraph()
    nx.add_cycle(graph, [(0, 1), "a", frozenset({2}), 3.5], weight=2)
    graph.add_edge("a", "a")
    before = copy.deepcopy(graph)
    assert {leaf.deleted for leaf in of_kind("leaf", graph)} == {(v,) for v in graph}
    assert kfvd.solve(graph).size == 1
    assert nx.utils.graphs_equal(graph, before)


def test_the_first_reductions_of_a_very_large_graph_are_one_step():
    graph = nx.path_graph(6000, nx.DiGraph)
    graph.add_edge(5999, 5998)
    steps = list(kfvd.trace(graph))
    assert (steps[0].rule, len(steps[0].removed)) == ("R2+R3", 5998)
    assert [step.deleted for step in steps if step.kind == "leaf"] == [(5999,), (5998,)]


def test_importing_the_library_does_not_load_streamlit():
    code = "import sys, kfvd; print('streamlit' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
