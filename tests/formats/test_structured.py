import json
import random

import networkx as nx
import pytest
import yaml

from tests.formats.reading import arcs, notices, read

NAMES = [
    "a",
    "x",
    "o",
    "007",
    "7",
    "no",
    "1.0",
    "end",
    "Łódź",
    "web server",
    "db:1",
    "a-->b",
    "[q]",
]
SHAPES = ["[ ]", "( )", "([ ])", "[[ ]]", "[( )]", "(( ))", "((( )))", "> ]", "{ }", "{{ }}"]
SHAPES += ["[/ /]", "[\\ \\]", "[/ \\]", "[\\ /]"]
LINKS = ["-->", "---->", "-.->", "-..->", "==>", "-->|t|", "-- t -->", "-. t .->", "== t ==>"]


def mermaid(graph, rng):
    ids = {v: f"n{i}" for i, v in enumerate(graph)}
    lines = [ids[v] + rng.choice(SHAPES).replace(" ", f'"{v}"') for v in graph]
    for v in graph:
        if heads := " & ".join(ids[head] for head in graph[v]):
            lines.append(rng.choice(["", " "]).join([ids[v], rng.choice(LINKS), heads]))
    return rng.choice(["\n", ";", ";\n\t"]).join(["flowchart LR", *lines])


def dot(graph, rng):
    ids = {v: i for i, v in enumerate(graph)}
    lines = [f"{ids[v]} [label=<<b>{v.replace('>', '&gt;')}</b>>]" for v in graph]
    lines += [f"{ids[u]} -> {ids[v]} [style=solid]" for u, v in graph.edges]
    lines += [f"{rng.randrange(len(graph))} -> 0"]
    return "digraph { edge [style=invis]\n" + "\n".join(lines) + "}"


def elements(graph, rng):
    nodes = [{"data": {"id": v}} for v in graph]
    edges = [{"data": link} for link in links(graph)]
    flat = rng.sample(nodes + edges, len(nodes + edges))
    return rng.choice([flat, {"elements": flat}, {"elements": {"nodes": nodes, "edges": edges}}])


def graph_format(graph, rng):
    nodes = rng.choice([[{"id": v} for v in graph], {v: {} for v in graph}])
    data = {"nodes": nodes, "edges": links(graph)}
    return rng.choice([{"graph": data}, {"graphs": [data]}])


def adjacency(graph, rng):
    lists = nx.to_dict_of_lists(graph)
    needs = {v: {"image": "i", "depends_on": heads} for v, heads in lists.items()}
    return rng.choice([lists, {"steps": lists}, {"version": 3, "services": needs}])


def links(graph):
    return [{"source": u, "target": v} for u, v in graph.edges]


def dumped(shape):
    def spell(graph, rng):
        data = shape(graph, rng)
        as_yaml = yaml.safe_dump(data, default_flow_style=rng.choice([False, None]))
        return rng.choice([json.dumps(data), as_yaml])

    return spell


SPELLINGS = {
    "mermaid": mermaid,
    "markdown": lambda graph, rng: f"# Title\n\n```mermaid\n{mermaid(graph, rng)}\n```\nWords.",
    "dot": dot,
    "cytoscape": dumped(elements),
    "graph format": dumped(graph_format),
    "adjacency": dumped(adjacency),
    "links": dumped(lambda graph, _: links(graph)),
    "json lines": lambda graph, _: "\n".join(map(json.dumps, links(graph))),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_random_graphs_come_back(spelling):
    rng = random.Random(11)
    for _ in range(80):
        names = rng.sample(NAMES, rng.randint(2, 8))
        graph = nx.DiGraph(rng.sample(names, 2) for _ in range(rng.randint(1, 12)))
        text = SPELLINGS[spelling](graph, rng)
        # Lines of `a: [b]` alone are the adjacency list's to recognise.
        plain = all(line[0] not in " -" and line.endswith("]") for line in text.splitlines())
        back = read(text, format="yaml" if plain and spelling == "adjacency" else None)
        assert (set(back), set(back.edges)) == (set(graph), set(graph.edges)), text


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('a -> b [style="dashed, invis"]; b -> c', "b>c"),
        ("{ edge [style=invis]; { a -> b } } b -> c", "b>c"),
        ("edge [style=invis]; edge [color=red]; a -> b; edge [style=solid]; b -> c", "b>c"),
        ("node [style=invis]; a -> b", "a>b"),
        ("a [label=<x<br/>y &amp; &lt;T&gt;>]; a -> b", "x y & <T>>b"),
        ("a [label=<<table><tr><td>x</td></tr></table>>]; a -> b", "x>b"),
        ("a [label=<<table><tr><td>x</td><td>y</td></tr></table>>]; a -> b", "a>b"),
    ],
)
def test_dot_as_drawn(body, expected):
    graph = read(f"digraph {{ {body} }}")
    assert arcs(graph) == expected
    assert ("1 invisible edge dropped" in notices(graph)) == (expected == "b>c")


def test_a_ports_label_is_not_its_nodes():
    port = '<port name="p"><data key="label">in</data></port>'
    text = f'<graphml><graph><node id="a">{port}</node></graph></graphml>'
    assert list(read(text)) == ["a"]


def test_pajek_relations_are_read_together():
    graph = read('*Vertices 3\n*Arcs :1 "x"\n1 2\n*Arcs\n2: 2 3 1.5')
    assert arcs(graph) == "1>2 2>3"
    assert "2 relations" in notices(graph)


@pytest.mark.parametrize("field", ["unsigned-integer", "double"])
def test_matrix_market_fields(field):
    assert arcs(read(f"%%MatrixMarket matrix coordinate {field} general\n2 2 1\n2 1 3")) == "2>1"
