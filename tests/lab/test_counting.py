import random
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import kfvd
from kfvd.core.bitset import members
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance, Weights
from kfvd.core.policies import POLICIES
from kfvd.core.search import SearchTree
from kfvd.lab import objectives
from kfvd.lab.annealing import flipped
from kfvd.lab.families import copies_of, families
from kfvd.lab.growth import fitted_base, growth
from kfvd.lab.vectors import Survey
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.runs.debugging.check import check_tree
from tests.support import digraphs, from_pairs, minimal_by_brute_force


def test_triangles_grow_at_exactly_three_to_the_n_over_three():
    points = list(
        growth(families()["triangles"], 60, {"paper": PAPER}, list(POLICIES), 0, Deadline())
    )
    assert len(points) == 3 * 20
    assert all(point.leaves == point.minimal == 3 ** (point.n // 3) for point in points)
    assert fitted_base(points[::3], "leaves") == pytest.approx(3 ** (1 / 3))


@pytest.mark.parametrize("family", [*families(3).values(), copies_of(from_pairs("01 10 12 20"))])
def test_each_family_against_brute_force(family):
    points = list(growth(family, 9, {"paper": PAPER}, ["first"], 0, Deadline()))
    assert points[-1].n == 9
    for point in points:
        graph = family.member(point.n)
        assert (len(graph), len(minimal_by_brute_force(graph))) == (point.n, point.minimal)


@given(digraphs(8))
def test_the_quick_count_agrees_with_brute_force(graph):
    assert objectives.minimal_count(Digraph.of(graph).successors) == len(
        minimal_by_brute_force(graph)
    )


@given(digraphs(8))
def test_the_quick_optimum_agrees_with_brute_force(graph):
    smallest = minimal_by_brute_force(graph)[0]
    assert objectives.optimum_size(Digraph.of(graph).successors) == len(smallest)


@pytest.mark.parametrize("name", ["minimal", "leaves"])
def test_a_record_is_above_g_and_needs_a_second_count(name, monkeypatch):
    objective, two_pairs = objectives.Objective(name), [2, 1, 8, 4]
    assert not objective.is_record(4, two_pairs)
    with pytest.raises(RuntimeError, match="does not confirm"):
        objective.is_record(5, two_pairs)
    monkeypatch.setattr(objectives, "moon_moser", lambda n: 3)  # 4 is below 3^(4/3)
    assert objective.is_record(4, two_pairs)


def test_only_the_papers_tree_can_set_a_record():
    naive = objectives.Objective("leaves", BUILT_IN["naive"])
    assert naive.standing(naive.value([2, 4, 1]), [2, 4, 1]) == "That is above g(3) = 3."


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("name", BUILT_IN)
def test_leaves_are_counted_rightly_from_the_subtrees_of_earlier_digraphs(name, policy):
    objective = objectives.Objective("leaves", BUILT_IN[name], policy=policy)
    rng, settings = random.Random(0), RunSettings(policy, algorithm=BUILT_IN[name])
    successors = Digraph.of(from_pairs("01 12 20 34 43 56 65")).successors
    for _ in range(25):
        tree = settings.tree(Instance.start(objectives.as_digraph(successors)))
        assert objective.value(successors) == sum(not node.cases for node in tree.walk())
        successors = flipped(successors, rng)


@given(digraphs(9))
def test_a_survey_counts_what_the_trace_shows(graph):
    survey = Survey().add_run(Instance.of(graph), PAPER, next, Deadline())
    branches = [step for step in kfvd.trace(graph) if step.kind == "branch"]
    assert {(o.rule, o.drops): o.times for o in survey.occurrences} == Counter(
        (b.rule, b.drops) for b in branches
    )
    assert survey.nodes - survey.leaves == len(branches)
    for o in survey.occurrences:
        assert o.path == next(b.path for b in branches if (b.rule, b.drops) == (o.rule, o.drops))


@given(digraphs(8), st.integers(0, 99), st.integers(0, 1200), st.integers(0, 255))
def test_answers_stay_right_under_any_weights(graph, weight, threshold, semi_decided):
    start, algorithm = Instance.of(graph), PAPER.under(Weights(weight, threshold))
    leaves = {
        frozenset(members(n.leaf_solution))
        for n in SearchTree(start, algorithm).walk()
        if not n.cases
    }
    minimal = minimal_by_brute_force(graph)
    assert leaves >= set(minimal)
    assert min(map(len, leaves)) == len(minimal[0])
    assert check_tree(SearchTree(start.with_non_sinks(semi_decided), algorithm)).lost_solutions == 0


def test_other_weights_branch_on_all_of_r_plus_in_subroutine_4():
    start = Instance.of(from_pairs("01 12 23 34 45 50")).with_non_sinks(0b101010)
    branching = PAPER.under(Weights(25, 900)).decide(start).branching
    assert (branching.rule.name, [case.vertex for case in branching.cases]) == ("S4", [0, 2, 4])
