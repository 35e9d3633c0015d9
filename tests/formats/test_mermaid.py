import pytest

from tests.formats.reading import arcs, notices, read, refusal

PAGE = """# Design
Some words -> and more.

```mermaid
sequenceDiagram
  a->>b: hello
```

- The first:
  ```mermaid
  graph LR
    a --> b
  ```

~~~mermaid
flowchart TD
  c --> d
~~~
The end.
"""


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a & b --> c & d --> e", "a>c a>d b>c b>d c>e d>e"),
        ("a-->b;b-.->c;c==>d;d--->e", "a>b b>c c>d d>e"),
        ("a-- yes -->b-. v1.2 .->c== a=b ==>d", "a>b b>c c>d"),
        ('a -->|"x | y; z --> w"| b -- "p -- q" --> c', "a>b b>c"),
        ("a --- b\nc -.- d\ne === f", "a>b b>a c>d d>c e>f f>e"),
        ("a <--> b\nc o--o d\ne <-- both --> f", "a>b b>a c>d d>c e>f f>e"),
        ("a --o b --x c", "a>b b>c"),
        ("a---x\nx-->o\no-->b", "a>x x>a x>o o>b"),
        ("my-db.1 --> café_2", "my-db.1>café_2"),
        ("a\n  --> b -->\n  c", "a>b b>c"),
        ("a:::hot-1 --> b[B]:::cold\nclass a,b hot; b --> c", "a>B B>c"),
        ("a e1@--> b\ne1@{ animate: true }", "a>b"),
        ('a@{ shape: cyl,\n label: "x, y" } --> b', "x, y>b"),
        ('a["say #quot;hi#quot; [1]"] --> b["`**big**`"]', 'say "hi" [1]>big'),
        ("a[one<br/>two] --> b(fa:fa-car List<T>)", "one two>List<T>"),
        ("a[old] --> b\na[new]", "new>b"),
        ("%% x --> y\na --> b %% c --> d\n%%{init: {\n'a': 1}}%%", "a>b"),
        ("style --> class\nendpoint --> subgraphs", "style>class endpoint>subgraphs"),
        ('accTitle: x --> y\naccDescr {\nz\n}\na --> b\nclick a "u;v" _blank', "a>b"),
        ("subgraph Two words\ndirection TB\na --> b\nend\nstyle a fill:#f00;stroke:#333", "a>b"),
    ],
)
def test_statements(body, expected):
    graph = read(f"flowchart LR\n{body}")
    assert arcs(graph) == expected
    assert all(degree for _, degree in graph.degree)


@pytest.mark.parametrize(
    "head", ["graph TD;", "flowchart\n", "---\ntitle: x --> y\n---\n%% c\ngraph BT\n"]
)
def test_headers(head):
    assert list(read(f"{head}a --> b")) == ["a", "b"]


def test_an_invisible_link_is_no_arc():
    graph = read("graph LR\na ~~~ b --> c")
    assert (list(graph), arcs(graph)) == (["a", "b", "c"], "b>c")
    assert "1 invisible edge dropped" in notices(graph)


def test_doubtful_readings_are_told():
    assert "Links touch 1 subgraph" in notices(read("graph LR\nsubgraph s\na\nend\nb --> s"))
    assert "put a space before it" in notices(read("graph LR\ndev---ops"))


def test_each_flowchart_of_a_page_is_a_graph():
    assert [arcs(read(PAGE, index=i)) for i in (0, 1)] == ["a>b", "c>d"]
    assert "1 Mermaid diagram skipped" in notices(read(PAGE))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph LR\na --> b\nb -->\n", "line 3: expected a node, found none"),
        ("graph LR\na[Web --> b[DB]", "line 2: expected a link"),
        ("graph LR\nweb server --> b", "line 2: expected a link"),
        ("graph LR\na -> b", "line 2: expected a link"),
        ("graph LR\na <--- b", "points left alone"),
        ("graph LR\nsubgraph s\na --> b", "has no `end`"),
        ("graph LR\na\nend", "line 3: this `end` closes no subgraph"),
        ("Words\n```mermaid\nerDiagram\n```", "line 3: only Mermaid flowcharts are read"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)
