import networkx as nx
import pytest

import kfvd
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.search import SearchTree
from kfvd.lab.objectives import arcs_of
from kfvd.lab.refuting.digraphs import every_digraph
from kfvd.lab.refuting.search import Refutation
from kfvd.lab.refuting.verdict import Claim, Excess, Fault, Loss
from kfvd.rules.built_in import BUILT_IN
from kfvd.runs.debugging.check import check_tree
from kfvd.runs.steps import traced_instance
from tests.support import digraph, from_pairs, minimal_by_brute_force


class After(Deadline):
    """Passes after so many digraphs, however long they take."""

    def __init__(self, search, tried):
        super().__init__()
        self._search, self._tried = search, tried

    @property
    def passed(self):
        return self._search.outcome.tried >= self._tried


def refute(claim, vertices, tried=20_000):
    search = Refutation(claim, vertices)
    return search.run(After(search, tried))


def ahead_of_the_paper(function):
    return kfvd.Algorithm([*kfvd.PAPER.reductions, kfvd.rule("")(function), *kfvd.PAPER.rules])


def missing(graph, algorithm):
    graph = nx.convert_node_labels_to_integers(graph)
    steps = kfvd.trace(nx.relabel_nodes(graph, str), algorithm=algorithm)
    leaves = {frozenset(map(int, step.deleted)) for step in steps if step.kind == "leaf"}
    return set(minimal_by_brute_force(graph)) - leaves


def only_when_large(d):
    knot = min(kfvd.knots(d.graph), key=len)
    return [d.with_sink(s) for s in knot[:5] if s in d.undecided] if len(knot) > 5 else None


def wrong_non_sinks(d):
    x = d.undecided[0]
    return [d.with_sink(x), d.with_non_sinks([x, *d.n_plus(x)])]


def only_in_one_order(d):
    if list(d.graph.edges) == [("0", "2"), ("1", "0"), ("2", "1")]:
        return [d.with_sink("0"), d.with_sink("1")]
    return None


def wrong_dead_end(d):
    return [] if len(d.undecided) == 1 else None


@pytest.mark.parametrize(
    ("function", "n"),
    [(only_when_large, 6), (wrong_non_sinks, 2), (only_in_one_order, 3), (wrong_dead_end, 4)],
)
def test_a_wrong_rule_is_refuted_where_check_agrees_and_nothing_can_go(function, n):
    algorithm = ahead_of_the_paper(function)
    _, exhaustive_to, found, shrunk, _ = refute(Claim(algorithm), 8)
    assert (type(found), len(found.successors), shrunk) == (Loss, n, True)
    assert (exhaustive_to, found.rule) == (min(n - 1, 4), function.__name__)
    graph = digraph(n, arcs_of(found.successors))
    assert frozenset(found.solution) in missing(graph, algorithm)
    start = traced_instance(nx.relabel_nodes(graph, str), algorithm)
    assert found.path in check_tree(SearchTree(start, algorithm)).lost_at
    for gone in [*(([v], []) for v in graph), *(([], [arc]) for arc in graph.edges)]:
        assert not missing(nx.restricted_view(graph, *gone), algorithm)


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_right_algorithm_is_not_refuted(name):
    assert refute(Claim(BUILT_IN[name]), 3)[:3] == (1 + 4 + 64, 3, None)


def test_a_size_counts_only_once_it_is_finished():
    assert refute(Claim(kfvd.PAPER), 4, tried=68)[:3] == (68, 2, None)
    assert len(set(every_digraph(4))) == 2**12


def test_larger_digraphs_get_their_turn_when_the_small_ones_are_slow(monkeypatch):
    def share(whole, fraction):
        return Deadline(0) if fraction == 0.5 else whole

    monkeypatch.setattr("kfvd.lab.refuting.search.Share", share)
    outcome = refute(Claim(ahead_of_the_paper(only_when_large)), 8, tried=1000)
    assert (type(outcome.finding), outcome.exhaustive_to < 4) == (Loss, True)
    assert refute(Claim(kfvd.PAPER), 8, tried=300).finding is None


def test_the_way_of_counting_decides_whether_a_node_is_above_the_bound():
    stubborn = Digraph.of(from_pairs("02 05 13 14 15 20 21 24 26 31 34 41 43 46 51 64")).successors

    def finding(counting):
        return Claim(kfvd.PAPER, 1.4549, counting).verdict(stubborn, Deadline()).finding

    assert finding("reductions")[1:4] == ((1, 1, 1), "S3", (3, 2.5, 3.25))
    assert finding("forced") is None


def test_the_policy_decides_which_tree_is_judged():
    all_rules = from_pairs("01 02 10 12 21 25 34 36 43 45 52 53 54 65")
    claims = (Claim(kfvd.PAPER, policy="random", seed=seed) for seed in range(10))
    assert len({c.verdict(Digraph.of(all_rules).successors, Deadline()).nodes for c in claims}) > 1


def test_annealing_finds_the_gap_of_the_two_cycles():
    found = refute(Claim(kfvd.PAPER, 1.4549), 7).finding
    arcs = arcs_of(found.successors)
    assert (type(found), any((v, u) in arcs for u, v in arcs)) == (Excess, True)
    steps = kfvd.trace(digraph(len(found.successors), arcs), at=found.path)
    assert next(s for s in steps if s.kind == "branch").branching_number == found.number > 1.4549


def test_a_rule_that_changes_its_mind_is_a_fault_and_not_a_counterexample():
    answers = [[]]
    found = refute(Claim(ahead_of_the_paper(lambda d: answers.pop() if answers else None)), 3)
    assert (type(found.finding), "depend on `d` alone" in str(found.finding)) == (Fault, True)
