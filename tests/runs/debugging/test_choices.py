import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import kfvd
from kfvd.core.instance import Instance
from kfvd.core.policies import named_policy
from kfvd.rules import subroutine_3
from kfvd.runs.debugging.check import check_tree
from tests.support import digraphs, from_pairs, minimal_by_brute_force, paper_tree, triangles


@given(digraphs(8), st.integers(0, 99), st.sampled_from(["random", "adversary", "own"]))
def test_no_legal_choice_changes_the_optimum_or_loses_a_minimal_solution(graph, seed, policy):
    steps = kfvd.trace(
        graph, policy=random.Random(seed).choice if policy == "own" else policy, seed=seed
    )
    leaves = {frozenset(step.deleted) for step in steps if step.kind == "leaf"}
    minimal = minimal_by_brute_force(graph)
    assert leaves >= set(minimal)
    assert min(map(len, leaves)) == len(minimal[0])


@given(digraphs(8), st.integers(0, 255), st.integers(0, 99))
def test_the_check_passes_under_any_phi_and_choice(graph, semi_decided, seed):
    tree = paper_tree(Instance.of(graph).with_non_sinks(semi_decided), named_policy("random", seed))
    assert check_tree(tree).lost_solutions == 0


def test_the_check_catches_a_broken_rule(monkeypatch):
    """B_x as printed, where two vertices with equal out-neighbours remove each other."""
    instance = Instance.of(from_pairs("01 12 13 20 30")).with_non_sinks(0b10)
    assert check_tree(paper_tree(instance)).lost_solutions == 0
    right = subroutine_3.dominators
    monkeypatch.setattr(
        subroutine_3, "dominators", lambda *a: right(*a) | {v: u for u, v in right(*a).items()}
    )
    report = check_tree(paper_tree(instance))
    assert (report.lost_solutions, report.lost_at) == (1, [()])


def test_a_policy_sees_every_choice_and_must_return_one():
    offered = []
    steps = kfvd.trace(triangles(1), policy=lambda choices: offered.extend(choices) or choices[-1])
    assert next(steps).children == (2, 1, 0)
    assert len(offered) == 6  # three vertices, and two orders of B_x for each
    with pytest.raises(kfvd.InputError, match="must return one of"):
        kfvd.trace(triangles(1), policy=lambda choices: 0)


def test_the_adversary_takes_the_worst_number():
    graph = from_pairs("01 02 10 12 21 25 34 36 43 45 52 53 54 65")
    offered = []
    kfvd.trace(graph, policy=lambda choices: offered.extend(choices) or choices[0])
    taken = next(kfvd.trace(graph, policy="adversary")).branching_number
    assert taken == max(c.branching_number for c in offered) > offered[0].branching_number
