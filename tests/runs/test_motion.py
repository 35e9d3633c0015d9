import networkx as nx
from hypothesis import given

import kfvd
from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.runs.beats import Level
from kfvd.runs.frames import frame
from kfvd.runs.timeline import Timeline, places
from tests.support import digraphs, from_pairs, paper_tree


def frames_of(graph):
    timeline = Timeline(paper_tree(Instance.of(graph)))
    steps = (place for node in timeline.tree.walk() for place in places(node))
    return [frame(timeline, place, Level.LINES, Deadline()) for place in steps]


def present(graph, states):
    return nx.DiGraph(graph.subgraph(v for v in graph if states[v] in "um"))


@given(digraphs())
def test_every_step_shades_the_knots_of_what_is_left_and_rings_a_vertex_once(graph):
    for shown in frames_of(graph):
        knots = kfvd.knots(present(graph, shown["states"]))
        assert sorted(shown["knots"]) == sorted(map(sorted, knots))
        ringed = [v for vertices in shown["marks"].values() for v in vertices]
        assert len(ringed) == len(set(ringed))


@given(digraphs())
def test_motion_accounts_for_each_change_and_waves_run_back_along_arcs(graph):
    becomes = {"sink": "k", "strike": "d", "wave": "s", "semi": "m", "source": "s"}
    for shown in frames_of(graph):
        if not shown["motion"]:
            continue
        states, front = list(shown["motion"]["states"]), []
        for phase in shown["motion"]["phases"]:
            assert all(graph.has_edge(*arc) for arc in phase["arcs"])
            # A source that has left turns into a sink when it loses its last out-neighbour.
            assert all(
                states[v] in ("ums" if phase["cause"] == "sink" else "um")
                for v in phase["vertices"]
            )
            if phase["cause"] == "wave":
                assert [u for u, v in phase["arcs"] if v in front] == phase["vertices"]
            if phase["cause"] in ("sink", "wave"):
                front = phase["vertices"]
            for v in phase["vertices"]:
                states[v] = becomes[phase["cause"]]
        assert "".join(states) == shown["states"]


def test_a_sink_strikes_then_frees_in_waves_and_marks_only_what_is_told():
    shown = next(f for f in frames_of(from_pairs("01 12 23 30")) if f["kind"] == "enter")
    phases = [(phase["cause"], phase["vertices"]) for phase in shown["motion"]["phases"]]
    assert phases == [("sink", [0]), ("strike", [1]), ("wave", [3]), ("wave", [2])]
    assert shown["marks"] == {"nPlus": [1], "rMinus": [0, 2, 3]}
    assert shown["about"] == [0, 1, 2, 3]
