from hypothesis import given, settings
from hypothesis import strategies as st

import kfvd
from kfvd.core.deadline import Deadline
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.runs.debugging.side_by_side import trees_of
from tests.support import digraphs, triangles, unfolded


def drawn(graph, *algorithms, seconds=None):
    return trees_of(graph, [RunSettings(algorithm=a) for a in algorithms], Deadline(seconds))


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
def test_both_trees_are_whole_with_the_first_parting_marked(graph, algorithms):
    shown = drawn(graph, *algorithms[:2])
    truths = [outcomes(graph, algorithm) for algorithm in algorithms[:2]]
    pairs = zip(*(truth.items() for truth in truths), strict=False)
    parting = [one[0] for one, other in pairs if one != other][:1]
    for tree, truth in zip(shown["trees"], truths, strict=True):
        records = unfolded(tree["records"], tree["root"])
        assert records.keys() == truth.keys()
        assert [tree["parting"]] == parting if parting else "parting" not in tree
        leaves = {path: truth[path] for path in truth if isinstance(truth[path], tuple)}
        for path, solution in leaves.items():
            cases = [records[path[:i]]["cases"][index] for i, index in enumerate(path)]
            deleted = [v for case in cases for v in case["deleted"]] + records[path]["left"]
            assert sorted(deleted) == sorted(solution)
        assert tree["best"] == min(leaves, key=lambda path: len(leaves[path]))
    assert ("the same" in shown["verdict"]) == (not parting)


def test_rules_that_make_the_same_children_do_not_part():
    again = kfvd.rule("The same")(lambda d: BUILT_IN["naive"].rules[-1](d))
    twin = kfvd.Algorithm([*kfvd.PAPER.reductions, again])
    assert "the same" in drawn(triangles(2), BUILT_IN["naive"], twin)["verdict"]


def test_a_huge_tree_is_sent_as_its_distinct_instances():
    paper, naive = drawn(triangles(12), kfvd.PAPER, BUILT_IN["naive"])["trees"]
    assert paper["figures"].startswith(f"{3**12:,} leaves")
    assert paper["size"]["leaves"] < naive["size"]["leaves"]
    assert len(paper["records"]) == 13
    assert len(naive["records"]) <= 600


def test_trees_that_were_not_counted_say_so():
    shown = drawn(triangles(12), kfvd.PAPER, BUILT_IN["naive"], seconds=0)
    assert "only their tops" in shown["verdict"]
    assert all(tree["figures"].startswith("at least") for tree in shown["trees"])
