import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import members
from kfvd.core.branching_number import branching_number
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance
from kfvd.core.rule import Branching, BranchingRule, Case, Line, Statement
from kfvd.core.search import SearchTree
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.rules.subroutine_3 import dominators
from kfvd.runs.debugging.inspection import inspect
from kfvd.runs.reference import reference
from tests.support import digraphs, from_pairs


def start(pairs):
    return Instance.start(Digraph.of(from_pairs(pairs)))


@given(digraphs(), st.integers(0, 127))
def test_the_sets_follow_their_definitions(graph, semi_decided):
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    instance = Instance.start(Digraph.of(graph)).with_non_sinks(semi_decided)
    undecided = set(members(instance.undecided))
    r_minus = {v: nx.ancestors(graph.subgraph(set(graph) - set(graph[v])), v) | {v} for v in graph}
    for v in graph:
        assert set(members(instance.r_minus(v))) == r_minus[v]
        assert set(members(instance.r(v))) == r_minus[v] | set(graph[v])
        assert set(members(instance.r_plus(v))) == {u for u in undecided if v in r_minus[u]}
        assert instance.psi(v) == instance.potential - instance.with_sink(v).potential


@pytest.mark.parametrize(
    ("pairs", "rule", "drops"),
    [
        ("01 12 20", "S3", (3, 3, 3)),
        ("01 12 23 30", "S1", (4, 0.75)),
    ],
)
def test_first_decision(pairs, rule, drops):
    branching = PAPER.decide(start(pairs)).branching
    assert (branching.rule.name, branching.drops) == (rule, drops)


def test_b_x_keeps_the_first_of_two_vertices_with_equal_out_neighbours():
    assert dominators(start("01 12 13 20 30").with_non_sinks(0b10), 1) == {3: 2}


@pytest.mark.parametrize(
    ("drops", "number"),
    [((3.75, 0.75), 1.45489), ((3, 2.25), 1.30467), ((3.25, 2.5, 3.25), 1.44647), ((2,), 1)],
)
def test_branching_numbers(drops, number):
    assert branching_number(drops) == pytest.approx(number, abs=1e-5)


def test_subroutine_4_takes_the_first_sink_that_y_reaches():
    # y = 1 reaches both 3 and 4, and no undecided vertex is next to another.
    branching = PAPER.decide(start("02 13 14 21 30 40").with_non_sinks(0b11)).branching
    assert (branching.rule.name, [case.vertex for case in branching.cases]) == ("S4", [2, 3])


def test_a_vertex_that_is_ruled_out_and_then_made_a_sink_is_supposed_a_sink():
    case = Case.of(Instance.of(nx.cycle_graph(3, nx.DiGraph)), 0, non_sinks=0b101)
    assert [case.suits(sinks) for sinks in (0b001, 0b010, 0b101)] == [True, False, False]


def test_a_rule_with_only_its_four_required_members_is_traced_and_explained():
    class Either(BranchingRule):
        name = "E"
        lines = (Line("E", 0, "E", "x is a sink, or is not"),)

        def branchings(self, instance, _):
            x = instance.undecided.bit_length() - 1
            yield Branching(self, x, (Case.of(instance, x), Case.of(instance, non_sinks=1 << x)))

        def narrate(self, instance, branching):
            return Statement(f"Try @{branching.x}.")

    algorithm = Algorithm([*PAPER.reductions, Either()])
    tree = SearchTree(Instance.of(nx.cycle_graph(3, nx.DiGraph)), algorithm)
    assert inspect(tree, tree.root)["sections"]["Why no earlier rule"][-1] == "The rule E applies."
    assert reference(RunSettings(algorithm=algorithm))["subroutines"][0]["colour"]
