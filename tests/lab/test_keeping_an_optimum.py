"""Rules that lose minimal solutions on purpose, before `refute` and `check`."""

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance
from kfvd.core.policies import POLICIES
from kfvd.lab.refuting.verdict import Claim
from kfvd.runs.debugging.check import check_optimum
from kfvd.runs.debugging.inspection import check_in_words
from tests.lab.test_refuting import ahead_of_the_paper, refute, wrong_dead_end, wrong_non_sinks
from tests.support import digraphs, from_pairs, minimal_by_brute_force


def lone_cycle(d):
    for part in nx.weakly_connected_components(d.graph):
        if all(v in d.undecided and d.graph.out_degree(v) == 1 for v in part):
            return [d.with_sink(min(part))]
    return None


def greedy(d):
    return [d.with_sink(min(d.undecided, key=d.graph.out_degree))]


def tree(function, pairs):
    return Claim(ahead_of_the_paper(function)).settings.tree(Instance.of(from_pairs(pairs)))


def test_a_rule_that_keeps_only_an_optimum_is_wrong_only_if_it_must_keep_more():
    algorithm = ahead_of_the_paper(lone_cycle)
    assert len(refute(Claim(algorithm), 3).finding.successors) == 2
    assert refute(Claim(algorithm, keep="optimum"), 3)[:3] == (69, 3, None)


def test_a_rule_that_loses_the_optimum_is_refuted():
    found = refute(Claim(ahead_of_the_paper(greedy), keep="optimum"), 8).finding
    assert (found.rule, found.best_leaf - len(found.solution)) == ("greedy", 1)


@pytest.mark.parametrize("function", [lone_cycle, greedy, wrong_non_sinks, wrong_dead_end])
@given(graph=digraphs(7), policy=st.sampled_from(list(POLICIES)))
def test_both_judge_the_best_leaf_as_brute_force_does(function, graph, policy):
    claim = Claim(ahead_of_the_paper(function), keep="optimum", policy=policy)
    run = claim.settings.tree(Instance.of(graph))
    best = min(node.leaf_solution.bit_count() for node in run.walk() if not node.cases)
    minimal = minimal_by_brute_force(graph)
    report, sizes = check_optimum(run)
    found = claim.verdict(Digraph.of(graph).successors, Deadline()).finding
    assert sizes == (len(minimal[0]), best)
    assert bool(found) == bool(report.lost_solutions) == (best > len(minimal[0]))
    if found:
        assert frozenset(found.solution) in minimal
        assert (len(found.solution), [found.path]) == (len(minimal[0]), report.lost_at)


def test_the_blame_passes_over_a_rule_that_gave_up_one_optimum_for_another():
    def both(d):
        return lone_cycle(d) or [d.with_sink(d.undecided[0])]

    assert check_optimum(tree(both, "01 10 23 32 24 42"))[0].lost_at == [(0,)]


def test_the_debugger_says_whether_a_smallest_solution_is_kept():
    assert "case 1 keeps a solution that small" in check_in_words(tree(lone_cycle, "01 10").root)[1]
    assert (
        "No solution of the smallest"
        in check_in_words(tree(wrong_non_sinks, "01 10 02 20").root)[1]
    )
