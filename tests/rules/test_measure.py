"""An algorithm's bound holds under its own measure, and what is shown follows that measure."""

import pickle
import random
import re

import pytest

import kfvd
from kfvd.core.glossary import glossary
from kfvd.core.instance import Instance
from kfvd.core.search import SearchTree
from kfvd.rules.algorithm_file import load
from kfvd.rules.built_in import BUILT_IN
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.debugging.inspection import inspect
from kfvd.runs.run import Run
from tests.runs.paper import number, own_runs, with_phi
from tests.runs.test_truth import played
from tests.support import KNOT_FIRST, ask, digraph, from_pairs, triangles


def remeasured(name, *measure):
    return kfvd.Algorithm(BUILT_IN[name].rules, measure=kfvd.Measure(*measure))


def tight_digraph(rng):
    """Few arcs leave undecided vertices, or the drops would be large enough under any measure.

    It has no 2-cycle, for which the paper's proof has a gap.
    """
    graph = digraph(rng.randint(3, 9), [])
    semi_decided = rng.sample(list(graph), rng.randint(0, 2 * len(graph) // 3))
    for u in graph:
        free = [v for v in graph if v != u and u not in graph[v]]
        heads = min(len(free), rng.randint(1, 3) if u in semi_decided else 1)
        graph.add_edges_from((u, v) for v in rng.sample(free, heads))
    return with_phi(graph, semi_decided)


def breaks_its_bound(algorithm):
    rng = random.Random(0)
    for _ in range(500):
        graph = tight_digraph(rng)
        for step in kfvd.trace(graph, algorithm=algorithm, policy="adversary"):
            if step.kind == "branch" and number(step.drops) > algorithm.measure.bound + 1e-9:
                return True
    return False


@pytest.mark.parametrize("name", ["paper", "fewest-claims"])
def test_no_node_is_above_the_bound(name):
    assert not breaks_its_bound(BUILT_IN[name])


@pytest.mark.parametrize(
    ("name", "weight", "bound"),
    [
        ("paper", 0, 1.4549),
        ("paper", 0.5, 1.4549),
        ("paper", 0.25, 1.4423),
        ("fewest-claims", 0, 1.4422),
    ],
)
def test_a_wrong_measure_is_found_out(name, weight, bound):
    assert breaks_its_bound(remeasured(name, weight, bound))


@pytest.mark.parametrize(("weight", "spelled"), [(0, "0"), (0.33, "0.33"), (0.5, "½")])
def test_the_table_adds_up_under_any_weight(weight, spelled):
    algorithm, sums = remeasured("paper", weight), set()
    assert f"{spelled} if semi-decided" in glossary(algorithm)["φ"]
    for graph, _ in own_runs()[:8]:
        for frame in played(graph, Level.DECISIONS, algorithm):
            states = frame["states"]
            potential = states.count("u") + weight * states.count("m")
            assert float(frame["potential"]) == pytest.approx(potential)
            for row in frame["table"]["rows"]:
                assert row["weight"] == ("1" if row["undecided"] else spelled)
                if row["undecided"]:
                    held = [states[v] for v in row["r"]]
                    counts = held.count("u"), held.count("m"), len(row["rPlusOutside"])
                    sums.add((row["sum"], row["figure"], counts))
    assert any(all(counts) for *_, counts in sums)
    for text, figure, counts in sums:
        _, terms, total = text.replace("½", "0.5").split(" = ")
        shown = [tuple(map(float, pair)) for pair in re.findall(r"(\d+)·([\d.]+)", terms)]
        assert shown == list(zip(counts, (1, weight, round(1 - weight, 2)), strict=True))
        assert float(total) == float(figure) == pytest.approx(sum(a * b for a, b in shown))


def test_the_papers_promises_are_not_quoted_under_other_weights():
    def told(algorithm):
        tree = SearchTree(Instance.of(triangles(1)), algorithm)
        return str(inspect(tree, tree.root))

    assert "paper" in told(kfvd.Algorithm(kfvd.PAPER.rules))
    assert "paper" not in told(remeasured("paper", 0))


def test_a_node_is_held_against_the_algorithms_own_bound():
    run = Run(triangles(1), Bookmark.top(remeasured("knot-first", 0, 1.4422)))
    reply = ask(run, "jump", step=1)
    text = reply["frames"][reply["index"]]["text"]
    assert "1.44225, above the algorithm's bound of 1.44220" in text
    assert reply["records"][reply["totals"]["root"]]["flag"] == 2


def test_a_file_keeps_the_papers_measure_unless_it_names_another(tmp_path):
    (path := tmp_path / "mine.py").write_text(KNOT_FIRST)
    assert load(path).measure == kfvd.PAPER.measure
    path.write_text(KNOT_FIRST.replace("first])", "first], measure=kfvd.Measure(0, bound=2))"))
    assert pickle.loads(pickle.dumps(load(path))).measure == kfvd.Measure(0, 2)


def test_a_users_rule_sees_psi_by_its_own_measure():
    graph, seen = with_phi(from_pairs("01 12 23 30"), [1]), []
    look = kfvd.rule("Only looks")(lambda d: seen.append(d.psi(0)) or [])
    for weight in (0, 0.25):
        next(kfvd.trace(graph, algorithm=kfvd.Algorithm([look], measure=kfvd.Measure(weight))))
    assert (seen[0], seen[-1]) == (3, 3.25)


@pytest.mark.parametrize(
    "arguments", [(1,), (-0.1,), (1 / 3,), ("0",), (True,), (0, 0.9), (0, float("nan"))]
)
def test_a_measure_that_makes_no_sense_is_refused(arguments):
    with pytest.raises(kfvd.InputError, match="must"):
        kfvd.Measure(*arguments)
