"""The three ways of counting drops, held against the algorithm as written again on networkx."""

from collections import Counter

import networkx as nx
import pytest

from kfvd.core.analysis import COUNTINGS, is_above
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph
from kfvd.core.instance import Instance
from kfvd.lab.objectives import Objective
from kfvd.lab.vectors import Survey
from kfvd.rules.paper import PAPER
from tests.runs.paper import WORST, above, number, run_of, runs
from tests.support import from_pairs, minimal_by_brute_force

STUBBORN = "02 05 13 14 15 20 21 24 26 31 34 41 43 46 51 64"
MORE_STUBBORN = "02 04 14 20 25 31 35 41 53 67 73 76"


def drops(node, way):
    def left(child):
        while way == "forced" and len(child.children) == 1:
            child = child.children[0]
        if way == "forced" and not child.children:
            return 0
        return (child.entered if way == "paper" else child.state).potential

    return tuple(node.state.potential - left(child) for child in node.children)


@pytest.mark.parametrize("way", COUNTINGS)
def test_a_survey_counts_each_way_as_defined(way):
    for graph, root in runs():
        survey = Survey(way).add_run(Instance.of(graph), PAPER, next, Deadline())
        due = Counter((node.rule, drops(node, way)) for node in root.walk() if node.rule)
        assert {(o.rule, o.drops): o.times for o in survey.occurrences} == due


@pytest.mark.parametrize(
    ("arcs", "path", "forced"),
    [(STUBBORN, (1, 1, 1), (4.75, 4.75, 4.75)), (MORE_STUBBORN, (1, 1, 1), (3, 2.5, 3.25))],
)
def test_nodes_that_reductions_do_not_bring_under_the_bound(arcs, path, forced):
    root = run_of(graph := from_pairs(arcs))
    [node] = [node for node in root.walk() if node.over_bound]
    assert node.path == path
    assert [drops(node, way) for way in COUNTINGS] == [(3, 2.5, 3.25), (3, 2.5, 3.25), forced]
    assert above(drops(node, "reductions"), WORST["S1"])
    for way in COUNTINGS:
        worst = max(number(drops(node, way)) for node in root.walk() if node.rule)
        value = Objective("branching", counting=way).value(Digraph.of(graph).successors)
        assert value == pytest.approx(worst)
    # Only the proof suffers: nothing is lost, and the whole tree is within the bound.
    assert {frozenset(leaf.solution) for leaf in root.leaves()} >= set(
        minimal_by_brute_force(graph)
    )
    assert len(root.leaves()) < number(WORST["S1"]) ** len(graph)


def test_more_stubborn_is_under_the_bound_together_with_its_children():
    [node] = [node for node in run_of(from_pairs(MORE_STUBBORN)).walk() if node.over_bound]
    both = [
        node.state.potential - low.entered.potential for c in node.children for low in c.children
    ]
    assert number(tuple(both)) == pytest.approx(1.4326, abs=1e-4)


def test_more_stubborn_has_no_vertex_or_arc_to_spare():
    graph, objective = from_pairs(MORE_STUBBORN), Objective("branching", counting="forced")
    smaller = [nx.restricted_view(graph, [v], []) for v in graph]
    smaller += [nx.restricted_view(graph, [], [arc]) for arc in graph.edges]
    assert not any(is_above(objective.value(Digraph.of(g.copy()).successors)) for g in smaller)
