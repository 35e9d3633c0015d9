import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.families import two_way
from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.runs.beats import Level
from kfvd.runs.debugging import moves
from kfvd.runs.debugging.breakpoints import is_hit, next_stop
from kfvd.runs.debugging.estimate import estimate
from kfvd.runs.run import Run
from kfvd.runs.subtree_counts import SubtreeCounter
from kfvd.runs.timeline import Timeline
from kfvd.samples import samples
from tests.support import ask, digraphs, from_pairs, paper_tree, triangles


def run_of(graph):
    return Run(samples()[graph].load() if isinstance(graph, str) else graph)


def landing(reply):
    return reply.get("error") or reply["frames"][reply["index"]]["path"]


@pytest.mark.parametrize(
    ("start", "name", "expected"),
    [
        ("1", "into", (1, 0)),
        ("1.0", "over", (1, 1)),
        ("1.0.1", "out", (1, 0)),
        ("1.1.0", "sibling", (1, 1, 1)),
        ("1.0.1", "sibling", "There is no later sibling."),
        ("1.0.1", "leaf", (1, 1, 0, 0)),
        ("root", "improvement", (0,)),
        ("0", "improvement", "No improvement between here and the end of the run."),
        ("last", "leaf", "This is the last leaf."),
    ],
)
def test_moves(start, name, expected):
    run = run_of("all-rules")
    ask(run, "go", text=start)
    assert landing(ask(run, "move", name=name)) == expected


def points(kinds, values):
    return st.fixed_dictionaries({"kind": st.sampled_from(kinds), "value": st.sampled_from(values)})


POINTS = st.one_of(
    points(["line"], ["R1", "R2", "R3", "S1", "S3", "pick", "update"]),
    points(["branched", "changed", "depth"], range(5)),
    points(["number"], [1.3, 1.42]),
)


@given(digraphs(9), POINTS, st.booleans())
def test_running_finds_the_same_steps_as_looking_at_each(graph, point, forward):
    timeline, level = Timeline(paper_tree(Instance.of(graph))), Level.LINES
    here = timeline.start if forward else timeline.end
    walk = timeline.forward if forward else timeline.backward
    for expected in [c.key for c in walk(here, level) if is_hit(point, c, level)]:
        here = next_stop(timeline, here, [point], level, Deadline(), forward).hit
        assert here.key == expected
    assert not next_stop(timeline, here, [point], level, Deadline(), forward).hit


@pytest.mark.parametrize(
    ("kind", "value", "path"),
    [
        ("line", "S4", (1, 1, 0)),
        ("branched", 0, (1, 0)),
        ("changed", 4, (0,)),
        ("depth", 3, (1, 0, 0)),
        ("number", 1.42, (1, 1)),
    ],
)
def test_each_kind_of_breakpoint(kind, value, path):
    reply = ask(
        run_of("all-rules"), "run", forward=True, breakpoints=[{"kind": kind, "value": value}]
    )
    assert landing(reply) == path


def test_a_search_covers_a_repeating_tree_and_says_how_far_it_came_in_another(monkeypatch):
    request = {"forward": True, "breakpoints": [{"kind": "line", "value": "S1"}]}
    assert "No breakpoint between" in landing(ask(run_of(triangles(20)), "run", **request))
    monkeypatch.setattr(moves, "_SECONDS", 0)
    far = [{"kind": "depth", "value": 99}]
    note = ask(run_of(two_way(40)), "run", forward=True, breakpoints=far)["note"]
    assert "looked at 2 nodes, as far as step" in note


@pytest.mark.parametrize(
    ("sample", "path", "own", "after", "case"),
    [
        (
            "four-way",
            "1.1",
            ["(3.5, 3.5, 3.5, 3.5)", "1.4860"],
            "(5, 5.5, 5.5, 5.5)",
            "does not cover this",
        ),
        (
            "over-bound",
            "1.1.1",
            ["(3, 2.5, 3.25)", "1.4610"],
            "(4.75, 3.5, 3.5)",
            "does not cover this",
        ),
        ("triangle", "", ["(3, 3, 3)", "1.4422"], "(3, 3, 3)", "Subcase 1.1"),
    ],
)
def test_inspection(sample, path, own, after, case):
    run = run_of(sample)
    ask(run, "go", text=path)
    facts = ask(run, "inspect")
    assert (facts["vectors"][0][1:], facts["vectors"][1][1]) == (own, after)
    assert case in facts["sections"]["In the paper's analysis"][0]
    assert ("not a counterexample" in facts["warning"]) == (sample != "triangle")


@given(digraphs(9))
@settings(max_examples=300)
def test_without_2_cycles_the_papers_cases_cover_every_node(graph):
    graph.remove_edges_from([(u, v) for u, v in graph.edges if u >= v and graph.has_edge(v, u)])
    run = run_of(graph)
    for node in run.timeline.tree.walk():
        facts = ask(run, "inspect", at=run.timeline.decision_at(node).key)
        assert (facts["warning"], "not cover" in str(facts["sections"])) == ("", False)


def test_inspection_says_whom_b_x_dropped():
    graph = from_pairs("01 12 13 20 30")
    graph.nodes[1]["phi"] = 0.25
    run = run_of(graph)
    said = "@3 is left out: as a sink it would delete {@0}, and @2 no more than that, {@0}."
    assert said in ask(run, "inspect")["sections"]["Bₓ"]


def test_a_what_if_changes_one_subtree_only():
    run = run_of(triangles(3))
    ask(run, "go", text="1")
    assert ask(run, "choose", choice=2)["regrown"]
    root = (tree := run.timeline.tree).root
    assert [tree.child(root, i).decision.branching.x for i in range(3)] == [3, 4, 3]
    assert ask(run, "compare", keep=False)["difference"] == (1,)
    assert [choice["taken"] for choice in ask(run, "inspect")["choices"]].index(True) == 2


def test_a_semi_decided_vertex_that_ends_as_a_sink_is_explained():
    graph = from_pairs("01 10 12")
    graph.nodes[2]["phi"] = 0.25
    reply = ask(run_of(graph), "jump", key=":0")
    assert all("@2 is a sink after all" in frame["text"] for frame in reply["frames"][1:])


@given(digraphs(8))
def test_pruning_cuts_what_a_plain_pruned_search_does_not_enter(graph):
    run, best, entered = run_of(graph), len(graph) + 1, 0
    cuts, state = ask(run, "pruning"), {(): 0}
    for node in run.timeline.tree.walk():
        if node.path:
            above = state[node.path[:-1]]
            state[node.path] = None if above is None else cuts["states"][above][node.path[-1]]
        assert (state[node.path] is not None) == (node.deleted.bit_count() < best)
        entered += state[node.path] is not None
        best = best if node.cases else min(best, node.leaf_solution.bit_count())
    assert f"enters {entered} " in cuts["text"]


def test_pruning_that_cannot_finish_says_so_and_gives_the_start(monkeypatch):
    whole = ask(run_of(triangles(4)), "pruning")["states"]
    monkeypatch.setattr("kfvd.runs.debugging.pruning._MOST_STATES", 5)
    cuts = ask(run_of(triangles(4)), "pruning")
    assert "only its first cuts" in cuts["text"]
    assert 0 < len(cuts["states"]) < len(whole)
    assert all(part == full[: len(part)] for part, full in zip(cuts["states"], whole, strict=False))


def test_bounds_and_estimates_of_an_uncounted_tree():
    tree = paper_tree(Instance.of(triangles(5)))
    counter = SubtreeCounter(tree)
    assert counter.advance(Deadline(0)) is None
    assert counter.so_far().nodes == 1
    assert estimate(tree, tree.root, Deadline())[:2] == (364, 243)
