import pickle
import random
import re

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kfvd
from kfvd.core.algorithm import Algorithm
from kfvd.core.instance import Instance
from kfvd.core.search import SearchTree
from kfvd.rules.built_in import BUILT_IN
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.debugging.check import check_tree
from kfvd.runs.run import Run
from tests.runs.paper import runs
from tests.support import ask, digraphs, from_pairs, minimal_by_brute_force

TRIANGLE = nx.DiGraph([("c", "a"), ("a", "b"), ("b", "c")])


def after_reductions(function):
    return kfvd.Algorithm([*kfvd.PAPER.reductions, kfvd.rule("A test")(function)])


def leaves(graph, algorithm):
    return [step for step in kfvd.trace(graph, algorithm=algorithm) if step.kind == "leaf"]


def root_of(graph):
    seen = []
    spy = kfvd.rule("Looks")(lambda d: seen.append(d))
    next(kfvd.trace(graph, algorithm=kfvd.Algorithm([spy, *kfvd.PAPER.rules])))
    return seen[0]


def test_the_paper_is_seven_rules_of_which_three_are_reductions():
    assert [rule.name for rule in kfvd.PAPER.rules] == ["R2", "R3", "R1", "S1", "S2", "S3", "S4"]
    assert kfvd.PAPER.reductions == kfvd.PAPER.rules[:3]


@pytest.mark.parametrize("name", BUILT_IN)
@given(digraphs())
def test_a_built_in_algorithm_has_every_minimal_solution_at_a_leaf(name, graph):
    found = {frozenset(leaf.deleted) for leaf in leaves(graph, name)}
    assert found >= set(map(frozenset, minimal_by_brute_force(graph)))
    assert all(not kfvd.knots(graph.subgraph(set(graph) - deleted)) for deleted in found)
    assert not check_tree(SearchTree(Instance.of(graph), BUILT_IN[name])).lost_solutions


@pytest.mark.parametrize("position", range(8))
def test_a_rule_that_never_applies_changes_nothing_wherever_it_stands(position):
    rules = kfvd.PAPER.rules
    rules.insert(position, kfvd.rule("Never")(lambda d: None))
    for graph, _ in runs()[:40]:
        for policy in ("first", "random"):
            mine = kfvd.trace(graph, policy=policy, algorithm=kfvd.Algorithm(rules))
            assert list(mine) == list(kfvd.trace(graph, policy=policy))


def test_a_rule_before_the_reductions_is_asked_again_after_each():
    @kfvd.rule("Three are left")
    def three(d):
        return [d.with_sink(s) for s in d.undecided] if len(d.graph) == 3 else None

    graph = from_pairs("01 12 20 34 45 50")
    steps = list(kfvd.trace(graph, algorithm=kfvd.Algorithm([three, *kfvd.PAPER.rules])))
    assert [step.rule for step in steps[:4]] == ["R2", "R2", "R2", "three"]
    path = nx.path_graph(5, nx.DiGraph)
    steps = list(kfvd.trace(path, algorithm=kfvd.Algorithm([three, *kfvd.PAPER.rules])))
    assert [step.rule for step in steps[:3]] == ["R2", "R2", "three"]


@given(digraphs(), st.integers(0, 10**6))
def test_d_follows_the_definitions_in_the_users_names_and_order(numbered, seed):
    numbered.remove_edges_from(list(nx.selfloop_edges(numbered)))
    names = random.Random(seed).sample(["z", "007", 7, (1, 2), "", "@1", 2.5, "a b"], len(numbered))
    graph = nx.relabel_nodes(numbered, dict(zip(numbered, names, strict=True)))
    if not graph:
        return
    d = root_of(graph)
    assert (list(d.graph), list(d.undecided)) == (names, names)
    assert set(d.graph.edges) == set(graph.edges)
    r_minus = {v: nx.ancestors(graph.subgraph(set(graph) - set(graph[v])), v) | {v} for v in graph}
    for v in graph:
        r, r_plus = r_minus[v] | set(graph[v]), {u for u in graph if v in r_minus[u]}
        assert (d.n_plus(v), d.r_minus(v), d.r(v), d.r_plus(v)) == (
            set(graph[v]),
            r_minus[v],
            r,
            r_plus,
        )
        assert d.psi(v) == len(r) + 0.75 * len(r_plus - r)
        assert list(d.undecided - d.r(v)) == list(d.with_sink(v).graph)
        assert list(d.with_sink(v).undecided) == [u for u in names if u not in r | r_plus]
        assert d.with_non_sinks(v).undecided == d.with_non_sinks([v]).undecided == set(names) - {v}


def test_d_cannot_be_changed():
    with pytest.raises(nx.NetworkXError):
        root_of(TRIANGLE).graph.remove_node("a")


def test_an_empty_list_is_a_dead_end():
    (leaf,) = leaves(TRIANGLE, after_reductions(lambda d: []))
    assert (leaf.deleted, leaf.dead_end) == (("c", "a", "b"), True)


def test_a_child_may_make_several_sinks_and_a_rule_may_yield():
    def both(d):
        yield d.with_sink(0).with_sink(2)
        yield d.with_non_sinks(d.undecided)

    first, second = leaves(from_pairs("01 10 23 32"), after_reductions(both))
    assert (first.deleted, first.dead_end, second.dead_end) == ((1, 3), False, True)


def raises(d):
    unused = 1
    return unused / 0


def raises_below(d):
    if len(d.undecided) < 2:
        raise SystemExit(3)
    return [d.with_sink(d.undecided[0]), d.with_non_sinks(d.undecided[0])]


def stands_still(d):
    child = d.with_non_sinks([])
    return [child]


def gives_one_child(d):
    return d.with_sink("a")


def gives_names(d):
    return list(d.undecided)


def gives_a_number(d):
    return 0


def misnames(d):
    return [d.with_non_sinks("ab")]


def sinks_the_deleted(d):
    return [d.with_sink("a").with_sink("b")]


def keeps_a_child(d, kept=[]):  # noqa: B006
    kept.append(d.with_non_sinks(d.undecided[0]))
    return kept[:1]


def declines(d):
    if d.undecided:
        return None
    return []


@pytest.mark.parametrize(
    ("function", "line", "said"),
    [
        (raises, 2, "failed at the root: ZeroDivisionError: division by zero"),
        (raises_below, 2, "failed at node 1.1 (case 2, then case 2): SystemExit: 3"),
        (stands_still, 2, "made no progress at the root"),
        (gives_one_child, 1, "returned one child at the root: return a list"),
        (gives_names, 1, "returned a list with a value of type `str` in it"),
        (gives_a_number, 1, "returned a value of type `int`"),
        (misnames, 1, "'ab' is not a vertex"),
        (sinks_the_deleted, 1, "the vertex 'b' has already left the graph"),
        (keeps_a_child, 2, "returned a child of another node at node 0"),
        (declines, 2, "No rule applies at the root: 3 vertices left, 3 undecided"),
    ],
)
def test_a_fault_names_the_rule_the_node_and_the_line(function, line, said):
    with pytest.raises(kfvd.InputError) as caught:
        leaves(TRIANGLE, after_reductions(function))
    message = str(caught.value)
    assert said in message
    assert f"`{function.__name__}`" in message
    assert f"(test_own_rules.py, line {function.__code__.co_firstlineno + line})" in message
    assert str(pickle.loads(pickle.dumps(caught.value))) == message


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: kfvd.Algorithm([raises]), "`raises` is not a rule"),
        (lambda: kfvd.Algorithm([kfvd.PAPER.reductions]), "`list` is not a rule"),
        (lambda: kfvd.Algorithm([]), "at least one rule"),
        (lambda: kfvd.rule(raises), "say what the rule does"),
        (lambda: kfvd.trace(TRIANGLE, algorithm="mine.py"), "unknown algorithm"),
    ],
)
def test_a_misuse_is_named(make, said):
    with pytest.raises(kfvd.InputError, match=said):
        make()


def test_rules_with_one_name_are_told_apart_and_a_repeated_rule_is_left_out():
    def S1(d):
        return None

    twins = [kfvd.rule("Twin")(S1), kfvd.rule("Twin")(S1)]
    rules = Algorithm([*kfvd.PAPER.reductions, *twins, *kfvd.PAPER.rules]).rules
    assert rules[:3] + rules[5:] == kfvd.PAPER.rules
    assert len({rule.name for rule in rules}) == len({rule.tag for rule in rules}) == 9


@pytest.mark.parametrize("name", ["naive", "knot-first"])
@given(graph=digraphs(5))
@settings(max_examples=25)
def test_another_algorithm_is_narrated_and_asked_about_in_its_own_terms(name, graph):
    run = Run(graph, Bookmark.top(algorithm := BUILT_IN[name]))
    lines = {line["id"] for line in ask(run, "open")["algorithm"]["pseudocode"]}
    for frame in ask(run, "extend", 0, key=":0", direction=1)["frames"]:
        assert set(frame["lines"]) <= lines
        assert not re.search(r"None|  | \.|\bS[1-4]\b", frame["text"])
        if frame["kind"] == "branch":
            fields = {"key": frame["key"], "index": 0}
            marks = [ask(run, "mark", **fields, answer=rule.title) for rule in algorithm.rules]
            assert [mark["right"] for mark in marks] == [False, False, False, True]
