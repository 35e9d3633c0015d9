"""The shapes that a graph takes in JSON and YAML."""

import json

import networkx as nx
import pytest

from tests.formats.reading import arcs, notices, read, refusal


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (
            [{"data": {"source": "a", "target": "b"}}, {"data": {"id": "a", "name": "A"}}],
            "A>b",
        ),
        (
            [
                {"CXVersion": "2.0"},
                {"nodes": [{"id": 0, "v": {"name": "a"}}, {"id": 1, "v": {"n": "b"}}]},
                {"edges": [{"id": 0, "s": 1, "t": 0}]},
            ],
            "b>a",
        ),
        ({"graph": {"nodes": {"a": {"label": "A"}}, "edges": [["a", "b"]]}}, "A>b"),
        ({"ok": True, "data": {"nodes": ["a", "b"], "links": [["a", "b"]]}}, "a>b"),
        ({"directed": False, "graph": {"a": ["b"], "b": []}}, "a>b b>a"),
        ({"nodes": 2, "meta": {"edges": []}, "graph": {"edges": [["a", "b"]]}}, "a>b"),
        ({"nodes": ["b", "a"], "edges": {"a": ["b"], "b": ["a"]}}, "b>a a>b"),
        ({"graph": [["a", 1], ["b", 2]]}, "a>1 b>2"),
        ({"graph": ["a"], "a": ["graph"]}, "graph>a a>graph"),
        ({"a": [["b", 2]], "b": [["c", 1]]}, "a>b b>c"),
        ({"a": {"b": 2}, "b": {"a": {"weight": 1}}}, "a>b b>a"),
        ({"a": "b", "b": "a", "c": None}, "a>b b>a"),
        ({"source": ["a", "b"], "target": ["b", "c"]}, "a>b b>c"),
        ([{"id": "a", "dependsOn": ["b"]}, {"id": "b"}], "a>b"),
        ({"source": "a", "target": "b"}, "a>b"),
        (nx.adjacency_data(nx.DiGraph(["ab", "bc"])), "a>b b>c"),
    ],
)
def test_json_shapes(data, expected):
    assert arcs(read(json.dumps(data))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("007:\n- no\n- 1.0\n- null\nno:\n- 7", "007>no 007>1.0 007>null no>7"),
        ("---\na: b c\nb: [a]\nc: ~", "a>b a>c b>a"),
        ("graph:\n  a: [b, 'c, d']\n  b: a", "a>b a>c, d b>a"),
        ("{a: [b], b: [a]}", "a>b b>a"),
        ("a: &both [b, c]\nb: *both", "a>b a>c b>c"),
        ("edges:\n  - [a, b]\n  - {from: b, to: c, directed: false}", "a>b b>c c>b"),
        ("- source: a\n  target: b", "a>b"),
        ("- a:\n    - b\n- b:\n    - a", "a>b b>a"),
        ("jobs:\n  test:\n    needs: build\n  build:\n    runs-on: x\non: [push]", "test>build"),
        (
            "x: &base\n  depends_on: {db: {condition: up}}\n"
            "services:\n  web:\n    <<: *base\n    ports: [80]\n  db:\n    image: pg",
            "web>db",
        ),
        ("a: !!python/object/apply:os.getcwd\n  - b\nb:\n  - a", "a>b b>a"),
    ],
)
def test_yaml_shapes(text, expected):
    assert arcs(read(text)) == expected


@pytest.mark.parametrize("text", ["a: b c\nb: a\nc:", "a: [b, c]\nc: a, b", 'a: "b c"\nb c: a'])
def test_plain_lines_stay_an_adjacency_list_and_mean_the_same_in_yaml(text):
    plain, forced = read(text, "x.yaml"), read(text, format="yaml")
    assert plain.graph["format"] == "adjlist"
    assert (list(plain), arcs(plain)) == (list(forced), arcs(forced))


@pytest.mark.parametrize(
    "text",
    [
        '{"graphs": [{"nodes": {"x": {}}}, {"edges": [{"source": "a", "target": "b"}]}]}',
        '{"edges": [["x", "y"]]}\n{"edges": [["a", "b"]]}',
        "x:\n- y\n---\na:\n- b",
    ],
)
def test_several_graphs(text):
    assert arcs(read(text, index=1)) == "a>b"


def test_lists_whose_names_never_recur_are_a_guess():
    assert "none of those are keys" in notices(read('{"P1": ["R1"], "P2": ["R2"]}'))
    assert arcs(read('{"cats": ["Tom"]}', format="json")) == "cats>Tom"


@pytest.mark.parametrize(
    "text",
    [
        '{"name": "shop", "files": ["lib"], "dependencies": {"left": "^1.0"}}',
        '{"name": "main", "main": "index.js"}',
        '{"scripts": {"test": "lint", "lint": "ruff"}}',
        '{"include": ["src"], "exclude": ["build"]}',
        '{"fruits": ["apple"], "colours": ["red"]}',
        '{"x": [1, 2, 3], "y": [4, 5, 6]}',
        '{"a": {"a": 0, "b": 1}, "b": {"a": 0, "b": 0}}',
        '{"count": 0, "links": []}',
        '["a", "b", "c"]',
        "server:\n  host: localhost\n  port: 80",
        "name: shop\nchannels:\n  - main\ndependencies:\n  - python",
        "services:\n  web:\n    image: nginx",
        "name: shop\nversion: 2",
    ],
)
def test_data_that_is_no_graph_is_refused(text):
    assert "holds no graph" in refusal(text, "x.yml")


def swelling(join):
    levels = [f"l{i}: &l{i} {join(f'*l{i - 1}')}" for i in range(1, 40)]
    return "\n".join(["l0: &l0 {a: b}", *levels])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (swelling(lambda alias: f"[{alias}, {alias}]"), "aliases swell"),
        (swelling(lambda alias: f"{{<<: [{alias}, {alias}]}}"), "aliases swell"),
        (swelling(lambda alias: "[" * 50 + alias + "]" * 50), "100 levels"),
        ("a: " + "[" * 150 + "]" * 150, "100 levels"),
        ("a: &a [*a]", "line 1: the alias `a` names no finished value"),
        ("a:\n- b\na:\n- c", "line 3: the YAML gives the key `a` twice"),
        ("a:\n- b\nb: [a,", "line 3: broken or cut-off YAML"),
        ('{"source": "a", "target": "b"}\n{"source": "b', "line 2: the JSON is cut off"),
        ('{"source": "a", "target": "b"}\n{"source": "b"}', "link 2 needs"),
        ('{"graph": {"nodes": {}, "hyperedges": [{"nodes": []}]}}', "hyperedge"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(text, cause):
    assert cause in refusal(text)
