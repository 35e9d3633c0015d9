"""All that the Clashes tab states is held against the definitions, on networkx."""

import random
import re
from itertools import combinations

import networkx as nx
import pytest

from kfvd.core.errors import InputError
from kfvd.core.executor import Executor
from kfvd.pictures.picture import Picture
from kfvd.samples import samples
from kfvd.session.session import Session
from kfvd.teaching.clashes.exploring import Exploration
from tests.runs.paper import State
from tests.support import digraph, is_knot_free, minimal_by_brute_force, triangles


def random_digraph(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 7)
    graph = digraph(n, [rng.sample(range(n), 2) for _ in range(rng.randint(0, 2 * n - 2))])
    nx.set_node_attributes(graph, {v: (100 * v, 30 * v * v) for v in graph}, "pos")
    return graph


def claims_of(graph):
    return [State(graph, set(graph)).r(z) for z in graph]


def having(states, letters):
    return {v for v, letter in enumerate(states) if letter in letters}


def named(text):
    return [int(v) for v in re.findall(r"@(\d+)", text)]


@pytest.mark.parametrize("seed", range(30))
def test_each_edge_is_a_clash_and_shows_its_reason(seed):
    graph = random_digraph(seed)
    claims, drawing = claims_of(graph), Exploration(Picture(graph)).drawing
    assert [set(vertex["claims"]) for vertex in drawing["vertices"]] == claims
    pairs = [(u, v) for u, v in combinations(graph, 2) if u in claims[v] or v in claims[u]]
    edges = drawing["network"]["edges"]
    assert [(edge["from"], edge["to"]) for edge in edges] == pairs
    for edge, clash in zip(edges, drawing["clashes"], strict=True):
        (z, v), path = clash["ends"], clash["path"]
        assert {z, v} == {edge["from"], edge["to"]}
        assert named(clash["text"])[:2] == [z, v]
        assert nx.is_path(graph, path)
        if edge["dashes"]:
            assert (path[0], path[-1]) == (v, z)
            assert len(path) > 2
            assert not set(graph[z]) & set(path)
        else:
            assert path == [z, v]


def test_every_pick_is_judged_rightly():
    outcomes = set()
    for graph in map(random_digraph, range(40)):
        claims, exploration = claims_of(graph), Exploration(Picture(graph))
        minimal = minimal_by_brute_force(graph)
        picks = [{*p} for size in range(len(graph) + 1) for p in combinations(graph, size)]
        picks = [pick for pick in picks if all(claims[z] & pick == {z} for z in pick)]
        covers = [pick for pick in picks if {v for z in pick for v in claims[z]} == set(graph)]
        for pick in picks:
            for v in (None, *pick):
                exploration.choose(v)
            shown, deleted = exploration.shown, {v for z in pick for v in graph[z]}
            out = {v for v in graph if pick | {v} not in picks}
            outcomes.add(outcome := shown["outcome"])
            assert set(shown["look"]["ruledOut"]) == out
            assert (having(shown["states"], "k"), having(shown["states"], "d")) == (pick, deleted)
            assert having(shown["states"], "kds") == {v for z in pick for v in claims[z]}
            assert (outcome in ("minimal", "needless")) == (pick in covers)
            assert (outcome == "minimal") == (pick in covers and deleted in minimal)
            if outcome == "needless":
                assert is_knot_free(graph, deleted - {named(shown["text"])[-1]})
            if outcome == "stuck":
                assert not any(pick <= cover for cover in covers)
            if choice := re.search(r"(\d+) choice", text := exploration.props("")["nextChoice"]):
                left = set(graph) - pick - out
                near = {v: {u for u in left if u in claims[v] or v in claims[u]} for v in left}
                assert int(choice[1]) == len(near[named(text)[0]]) == min(map(len, near.values()))
            for v in out:
                exploration.choose(v)
                assert exploration.shown["outcome"] == "refused"
                assert set(exploration.shown["look"]["picked"]) == pick
    assert outcomes == {"open", "stuck", "needless", "minimal"}


def test_a_session_keeps_the_pick_and_refuses_a_vertex_that_is_not_there():
    session = Session(Executor(), {"sample": "triangles-3"})
    for vertex in (0, 3, 6, 3, 4):
        assert session.answer({"op": "pick-sink", "vertex": vertex}) == {}
    assert "error" in session.answer({"op": "pick-sink", "vertex": 9})
    props = session.document.clashes.props("")
    assert (props["pick"]["look"]["picked"], props["pick"]["outcome"]) == ([0, 4, 6], "minimal")
    assert "9 vertices has more than 27 minimal" in props["conclusion"]


def test_vertices_keep_their_places_unless_an_edge_would_pass_behind_one():
    def keeps_places(graph):
        picture = Picture(graph)
        nodes = Exploration(picture).drawing["network"]["nodes"]
        places = zip(nodes, picture.drawing.placement.points, strict=True)
        return all(abs(complex(node["x"], node["y"]) - at) < 1 for node, at in places)

    in_a_row = digraph(3, [(0, 1), (1, 2)])
    nx.set_node_attributes(in_a_row, {v: (100 * v, 0) for v in in_a_row}, "pos")
    assert keeps_places(samples()["triangles-3"].load())
    assert not keeps_places(in_a_row)


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (triangles(51), "153 vertices, and the most is 150"),
        (nx.cycle_graph(64, nx.DiGraph), "2,016 edges, and the most is 2,000"),
        (nx.DiGraph(), "no clash graph"),
        (nx.path_graph(501, nx.DiGraph), "has no knot"),
    ],
)
def test_a_refusal_names_its_cause(graph, cause):
    with pytest.raises(InputError, match=cause):
        Exploration(Picture(graph))
