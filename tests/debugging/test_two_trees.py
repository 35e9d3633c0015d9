import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kfvd
from kfvd.core.deadline import Deadline
from kfvd.debugging.side_by_side import trees_of
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from tests.support import digraphs, triangles


def drawn(graph, *algorithms, seconds=None):
    return trees_of(graph, [RunSettings(algorithm=a) for a in algorithms], Deadline(seconds))


def by_path(outline):
    paths = []
    for node in outline["nodes"]:
        paths.append(() if node["parent"] is None else (*paths[node["parent"]], node["index"]))
    return dict(zip(paths, outline["nodes"], strict=True))


def outcomes(graph, algorithm):
    """For each node in turn, its path and what becomes of it."""
    found, steps = {}, list(kfvd.trace(graph, algorithm=algorithm))
    for step in steps:
        if step.kind == "leaf":
            found[step.path] = step.deleted
        elif step.kind == "branch":
            found[step.path] = []
        elif step.kind == "enter":
            found[step.path[:-1]].append((step.vertex, step.is_sink, step.drop))
    return found


@given(digraphs(5), st.permutations(list(BUILT_IN.values())))
@settings(max_examples=40)
def test_both_trees_are_whole_on_one_scale_with_the_first_parting_marked(graph, algorithms):
    shown = drawn(graph, *algorithms[:2])
    truths = [outcomes(graph, algorithm) for algorithm in algorithms[:2]]
    pairs = zip(*(truth.items() for truth in truths), strict=False)
    parting = [one[0] for one, other in pairs if one != other][:1]
    for outline, truth in zip(shown["trees"], truths, strict=True):
        nodes = by_path(outline)
        assert nodes.keys() == truth.keys()
        assert [path for path in nodes if nodes[path]["parts"]] == parting
        leaves = [path for path in truth if isinstance(truth[path], tuple)]
        for place, path in enumerate(leaves):
            assert nodes[path]["text"] == str(len(truth[path]))
            assert nodes[path]["span"] == pytest.approx(shown["slot"])
            assert nodes[path]["start"] == pytest.approx(place * shown["slot"])
    assert ("the same" in shown["verdict"]) == (not parting)


def test_rules_that_make_the_same_children_do_not_part():
    again = kfvd.rule("The same")(lambda d: BUILT_IN["naive"].rules[-1](d))
    twin = kfvd.Algorithm([*kfvd.PAPER.reductions, again])
    assert "the same" in drawn(triangles(2), BUILT_IN["naive"], twin)["verdict"]


def test_a_huge_tree_is_folded_and_keeps_its_scale():
    paper, naive = drawn(triangles(12), kfvd.PAPER, BUILT_IN["naive"])["trees"]
    assert paper["figures"].startswith(f"{3**12:,} leaves")
    assert paper["nodes"][0]["span"] < naive["nodes"][0]["span"] == 1
    assert len(paper["nodes"]) <= 500
    assert any(node["folded"] for node in paper["nodes"])


def test_trees_that_were_not_counted_say_so():
    shown = drawn(triangles(12), kfvd.PAPER, BUILT_IN["naive"], seconds=0)
    assert "only their tops" in shown["verdict"]
    assert all(tree["figures"].startswith("at least") for tree in shown["trees"])
