import json

import networkx as nx
import pytest

import kfvd
from kfvd.formats.structured import node_link
from tests.formats.reading import arcs, read, refusal
from tests.support import ROOT

SAVED = ROOT / "tests" / "saved" / "graph-v1.json"


def test_a_version_1_graph_opens_whole():
    graph = kfvd.read_graph(SAVED)
    assert list(graph.nodes(data=True)) == [
        ("007", {"pos": (0, -12.5)}),
        ("7", {"pos": (110, 40), "phi": 0.25}),
        ("Łódź 東京", {}),
    ]
    assert (arcs(graph), graph.graph["notices"]) == ("007>7 7>007", [])


def test_saving_gives_the_same_file_and_networkx_reads_it():
    text = node_link.write(kfvd.read_graph(SAVED))
    assert text == SAVED.read_text(encoding="utf-8")
    assert arcs(nx.node_link_graph(json.loads(text), edges="edges")) == "007>7 7>007"


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}, "b>a"),
        ({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}, "b>a"),
        ({"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0.0}]}, "1>0"),
        ({"nodes": [{"id": "1"}, {"id": "0"}], "edges": [{"source": 1, "target": 0}]}, "1>0"),
        ({"nodes": [{"name": "a"}, {"name": "b"}], "links": [["a", "b"]]}, "a>b"),
        ({"nodes": [{"id": 7}, {"id": "7"}], "edges": [[7, "7"]]}, "7 (7)>7 (7)′"),
        ({"directed": False, "edges": [{"from": "a", "to": "b"}]}, "a>b b>a"),
        ({"elements": {"edges": [{"data": {"source": "a", "target": "b"}}]}}, "a>b"),
        ({"a": ["b"], "b": []}, "a>b"),
        ([["a", "b"]], "a>b"),
    ],
)
def test_dialects(data, expected):
    assert arcs(read(json.dumps(data))) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"kfvd": 3, "edges": []}', "needs a newer release"),
        ('{"kfvd": null, "edges": []}', "damaged: its format version is `null`"),
        ('{"kfvd": "one", "edges": []}', "damaged"),
        ('{"kfvd": true, "edges": []}', "damaged"),
        ('{"kfvd": 0, "edges": []}', "damaged"),
        ('{"nodes": []}', "no `edges` or `links`"),
        ('{"nodes": ["a"], "edges": [{"source": "a"}]}', "link 1 needs"),
        ('{"edges": [["a", null]]}', "`null` where a vertex should be"),
        ('{"nodes": ["a", "a"], "edges": []}', "two nodes have the id `a`"),
        ('{"edges": [["a", "b"]], "edges": []}', "`edges` twice"),
        ('{"edges": [\n["a" "b"]]}', "line 2: broken JSON"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)
