import re
from fractions import Fraction

import networkx as nx

import kfvd
from kfvd.export.figures import figure_file
from kfvd.pictures import picture
from kfvd.runs.run import Run
from kfvd.samples import samples
from tests.solvers.test_costs import cheapest_by_brute_force, cost_of, small_graphs
from tests.support import ask, digraph, from_pairs, unfolded


def leaves_of(run):
    tree = run.timeline.tree
    return [tree.graph.named(node.leaf_solution) for node in tree.walk() if not node.cases]


def frame(reply):
    return reply["frames"][reply["index"]]


def test_the_same_tree_is_ranked_by_cost():
    for graph, protect in small_graphs(72):
        plain = leaves_of(Run(digraph(len(graph), graph.edges)))
        nx.set_node_attributes(graph, dict.fromkeys(protect, True), "protected")
        run, cheapest = Run(graph), cheapest_by_brute_force(graph, protect)
        assert leaves_of(run) == plain
        answer = frame(ask(run, "jump", key="end"))
        if cheapest is None:
            assert (answer["best"], answer["deleted"]) == (None, [])
            assert "So there is no solution." in answer["text"]
        else:
            assert cost_of(graph, answer["deleted"]) == cheapest
            assert set(protect).isdisjoint(answer["deleted"])

        improvements, best = [], None
        for leaf in (leaf for leaf in plain if set(protect).isdisjoint(leaf)):
            if best is None or cost_of(graph, leaf) < best:
                improvements.append(list(leaf))
                best = cost_of(graph, leaf)
        marks = ask(run, "landmarks", breakpoints=[])["landmarks"]
        assert [mark["deleted"] for mark in marks if mark["kind"] == "best"] == improvements
        ask(run, "jump", key=":0")
        for expected in improvements:
            assert frame(ask(run, "move", name="improvement"))["best"]["deleted"] == expected
        assert "No improvement" in ask(run, "move", name="improvement")["error"]


def test_the_browser_can_work_out_each_cost():
    for graph, _ in small_graphs(24):
        run = Run(graph)
        ask(run, "jump", key="end")
        reply, tariff = ask(run, "subtrees", paths=[[]]), picture.tariff(run.picture.costs)
        unit = Fraction(*map(int, tariff["unit"])) if tariff else 1
        assert int(reply["totals"]["size"]["best"]) * unit == cheapest_by_brute_force(graph, [])
        for record in unfolded(reply["records"], reply["totals"]["root"]).values():
            for deleted in (case["deleted"] for case in record["cases"] if tariff):
                assert sum(int(tariff["prices"][v]) for v in deleted) * unit == cost_of(
                    graph, deleted
                )


def test_leaves_are_told_by_cost():
    run = Run(samples()["resources"].load())
    told = [frame(ask(run, "move", name="leaf"))["text"] for _ in range(3)]
    assert told[0].endswith("But @1 is protected, so this leaf is struck out.")
    assert "It costs 2. It is the first solution that spares the protected" in told[1]
    assert told[2].endswith("Cost 3 is worse than the best so far, cost 2.")
    answer = frame(ask(run, "jump", key="end"))["text"]
    assert "is cheaper than cost 2. Struck out: 3 leaves." in answer


def test_pruning_cuts_what_is_protected():
    graph = from_pairs("01 12 20")
    graph.nodes[1]["protected"], graph.nodes[0]["cost"], graph.nodes[2]["cost"] = True, 2, 3
    run = Run(graph)
    kept = [state is not None for state in ask(run, "pruning")["states"][0]]
    assert dict(zip(leaves_of(run), kept, strict=True))[(1,)] is False
    assert dict(zip(leaves_of(run), kept, strict=True))[(0,)] is True


def test_figures_show_costs_and_resources():
    run = Run(samples()["resources"].load())
    graph, tree = (figure_file(run, kind, ".svg").decode() for kind in ("graph", "tree"))
    assert (graph.count('<polygon class="body"'), graph.count(">cost ")) == (4, 4)
    assert re.findall(r">cost (\d)<", tree) == list("1232851")
    assert tree.count(">not allowed<") == 3
    assert figure_file(run, "graph", ".tex").decode().count("cycle") > graph.count('class="arc"')


def test_a_notebook_ignores_attributes_that_were_not_asked_for():
    graph = from_pairs("01 12 20")
    plain = kfvd.show(graph).still
    graph.nodes[0].update(cost="high", protected=True)
    assert kfvd.show(graph).still == plain
    assert graph.nodes[0]["cost"] == "high"
