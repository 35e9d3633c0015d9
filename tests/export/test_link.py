import base64
import json
import random
import zlib
from urllib.parse import parse_qsl

import networkx as nx
import numpy as np
import pytest

from kfvd import InputError
from kfvd.export import link
from kfvd.rules.algorithm_file import load
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.samples import samples
from kfvd.session.address import query_for
from kfvd.session.document import Document
from tests.support import KNOT_FIRST, ROOT, ask

SAVED = dict(parse_qsl((ROOT / "tests" / "saved" / "link-v1.txt").read_text().strip()))


def test_a_version_1_link_opens_whole():
    title, graph = link.decode_graph(SAVED["g"])
    assert title == "my <drawing>"
    assert list(graph.nodes(data=True)) == [
        ("007", {"pos": (0, -12.5)}),
        ("7", {"pos": (110, 40), "phi": 0.25}),
        ("Łódź 東京", {"pos": (0, 120)}),
    ]
    assert list(graph.edges) == [
        ("007", "7"),
        ("7", "007"),
        ("7", "Łódź 東京"),
        ("Łódź 東京", "007"),
    ]
    place = Bookmark(RunSettings("random", 7, (((), 1),)), Level.LINES, (1,), "enter", 0)
    assert Run(graph, link.decode_bookmark(SAVED["at"])).bookmark == place


def test_a_version_2_link_opens_whole():
    saved = dict(parse_qsl((ROOT / "tests" / "saved" / "link-v2.txt").read_text().strip()))
    _, graph = link.decode_graph(saved["g"])
    settings = RunSettings("adversary", 0, (), BUILT_IN["naive"])
    place = Bookmark(settings, Level.DECISIONS, (1,), "branch", 0)
    assert Run(graph, link.decode_bookmark(saved["at"])).bookmark == place


def test_a_link_only_names_an_algorithm(tmp_path, monkeypatch):
    (file := tmp_path / "mine.py").write_text(KNOT_FIRST)
    code = link.encode_bookmark(place := Bookmark.top(mine := load(file)))
    assert link.decode_bookmark(code, {"mine.py": mine}) == place
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=r"needs the algorithm in the file `mine\.py`"):
        link.decode_bookmark(code)
    assert link.encode_bookmark(Bookmark()).startswith("1.")


@pytest.mark.parametrize("level", Level)
def test_every_step_comes_back(level):
    graph = samples()["over-bound"].load()
    run = Run(graph)
    timeline = run.timeline
    for place in timeline.forward(timeline.start, level):
        ask(run, "rest", level, at=place.key)
        restored = Run(graph, link.decode_bookmark(link.encode_bookmark(run.bookmark)))
        assert (restored.key, restored.level) == (place.key, level)


def test_60_vertices_and_200_arcs_fit_and_a_large_graph_does_not():
    rng = random.Random(1)
    graph = nx.relabel_nodes(
        nx.gnm_random_graph(60, 200, 1, True), lambda _: rng.randbytes(12).hex()
    )
    nx.set_node_attributes(
        graph, {v: (rng.uniform(0, 900), rng.uniform(0, 900)) for v in graph}, "pos"
    )
    assert len(query_for(Document("large", graph))) < 4000
    assert query_for(Document("larger", nx.gnm_random_graph(2000, 6000, 1, True))) is None


@pytest.mark.parametrize("key", ["g", "at"])
def test_a_damaged_link_is_refused_or_unchanged(key):
    def decoded(code):
        return (
            link.decode_bookmark(code)
            if key == "at"
            else link.encode_graph(*link.decode_graph(code))
        )

    code, rng = SAVED[key], random.Random(1)
    for end in range(len(code)):
        with pytest.raises(InputError, match="damaged or cut off"):
            decoded(code[:end])
        try:
            outcome = decoded(code[:end] + rng.choice("aZ9_é ") + code[end + 1 :])
        except InputError:
            continue
        assert outcome == decoded(code)


@pytest.mark.parametrize(
    ("content", "version", "cause"),
    [(b" " * 5_000_000, 1, "too large"), (b"{}", 4, "newer release"), (b"[1]", 1, "damaged")],
    ids=["oversized", "newer", "wrong shape"],
)
def test_links_that_cannot_be_used(content, version, cause):
    with pytest.raises(InputError, match=cause):
        link.decode_graph(f"{version}.{base64.urlsafe_b64encode(zlib.compress(content)).decode()}")


def test_a_step_that_does_not_exist_is_said_so():
    opening = ask(Run(samples()["triangle"].load(), Bookmark(path=(7,))), "open")
    assert "does not exist" in opening["note"]


def packed(text):
    return f"1.{base64.urlsafe_b64encode(zlib.compress(text.encode())).decode()}"


@pytest.mark.parametrize(
    "bad",
    ["9" * 900_000, "9" * 400, '"' + "9" * 900 + '"', "NaN", "1e999", "true", "[[-1]]"],
    ids=len,
)
def test_every_field_of_a_place_is_bounded(bad):
    fields = ['"random"', "7", "[[[0],1]]", "1", "[0]", '"enter"', "0"]
    assert link.decode_bookmark(packed(f"[{','.join(fields)}]")).path == (0,)
    for i in range(len(fields)):
        with pytest.raises(InputError, match="damaged"):
            link.decode_bookmark(packed(f"[{','.join([*fields[:i], bad, *fields[i + 1 :]])}]"))


@pytest.mark.parametrize(
    "change",
    [
        {"title": [1]},
        {"names": ["a", {}]},
        {"heads": [[-1], [0]]},
        {"heads": [[2], [0]]},
        {"places": [[0, float("inf")], None]},
        {"semi": "ab"},
    ],
)
def test_every_field_of_a_graph_is_bounded(change):
    good = {"title": "", "names": ["a", "b"], "heads": [[1], [0]], "places": [None] * 2, "semi": []}
    assert len(link.decode_graph(packed(json.dumps(good)))[1]) == 2
    with pytest.raises(InputError, match="damaged"):
        link.decode_graph(packed(json.dumps(good | change)))


def test_any_seed_that_can_be_typed_comes_back():
    place = Bookmark(RunSettings("random", int(-1.7e308)))
    assert link.decode_bookmark(link.encode_bookmark(place)) == place


def test_positions_of_every_kind_go_into_a_link():
    graph = nx.cycle_graph(3, nx.DiGraph)
    nx.set_node_attributes(graph, {0: np.array([0, 0]), 1: [3, 4, 5], 2: "6,7.5!"}, "pos")
    _, back = link.decode_graph(link.encode_graph("", graph))
    assert [pos for _, pos in back.nodes(data="pos")] == [(0, 0), (3, 4), (6, 7.5)]
