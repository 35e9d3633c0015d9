import networkx as nx
import pytest

from kfvd.formats.registry import FORMATS
from tests.formats.examples import documented, workbook
from tests.formats.reading import arcs, notices, read, refusal

MTX = "%%MatrixMarket matrix "
YED = """<?xml version="1.0"?><graphml xmlns:y="y"><key id="g" for="node"/><graph>
<node id="n0"><data key="g"><y:Geometry x="0" y="10" width="30" height="20"/>
<y:NodeLabel>Log
in<y:LabelModel/></y:NodeLabel></data></node>
<node id="n1"><graph><node id="n1::n0"/></graph></node>
<edge source="n0" target="n1::n0" directed="false"/></graph></graphml>"""


def test_every_format_is_documented():
    assert {name for name, _ in documented()} == FORMATS.keys() - {"postgresql", "jstack"}


@pytest.mark.parametrize(("name", "text"), documented())
@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("utf-8-sig", "\r"), ("utf-16", "\r\n")]
)
def test_the_documented_examples_however_saved(name, text, encoding, end):
    graph = read(text.replace("\n", end).encode(encoding))
    a, b, c = graph
    assert (graph.graph["format"], list(graph.edges)) == (name, [(a, b), (b, c)])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a <-> b\nc <- b", "a>b b>a b>c"),
        ("a->b, c; c->a", "a>b a>c c>a"),
        ("a -> b, c -> d", "a>b c>d"),
        ("a, b -> c", "a>c b>c"),
        ('Exercise 3 graph\n- web server → "x -> y" [slow]\n', "web server>x -> y"),
        ("a[0] -> db:1", "a[0]>db:1"),
        ("from,to\nRome - Termini,a->b\n", "Rome - Termini>a->b"),
        ("G = (V, E)\nV = {3, 1, 2}\nE = {(1,2),\n (3,1)}", "3>1 1>2"),
        ("[(0, 1), ('a', 0)]", "0>1 a>0"),
        ("a: b c\nc: [a, b]\nb: -", "a>b a>c c>a c>b"),
        ("New York: Rome, San Jose\nRome: Oslo\n", "New York>Rome New York>San Jose Rome>Oslo"),
        ("Rome: New York\nNew York: Rome", "Rome>New York New York>Rome"),
        ("Exercise 3:\na: b c\nb: a", "a>b a>c b>a"),
        ("3 4\n1 2\n2 3\n3 1\n1 3", "1>2 1>3 2>3 3>1"),
        ("3 3\n1 2 5\n2 3 5\n3 1 5", "1>2 2>3 3>1"),
        ("[[0,1,0],[0,0,1],[1,0,0]]", "1>2 2>3 3>1"),
        ("[[0 1 0]\n [0 0 1]\n [1 0 0]]", "1>2 2>3 3>1"),
        ("A = [0 1 0; 0 0 1; 1 0 0];", "1>2 2>3 3>1"),
        ("[[1, 2, 5], [2, 3, 1], [3, 1, 2]]", "1>2 2>3 3>1"),
        ("A: B, C\nB: A\nC: none", "A>B A>C B>A"),
        ("P1 waits for P2\nP2 waits for P1", "P1>P2 P2>P1"),
        ("A to B\nB \\to C", "A>B B>C"),
        ("from to weight\na b 1", "a>b"),
        ("A -> B, B -> C, C -> A.", "A>B B>C C>A"),
        ("1 2, 2 3, 3 1", "1>2 2>3 3>1"),
        ("[(1,2,0.5),(2,1,0.3)]", "1>2 2>1"),
        ("V = {a,b,c}\nE = {ab, bc,ca}", "a>b b>c c>a"),
        ("graph = {'A': ['B', 'C'], 'B': {'A'}, 1: (1, 'A')}", "A>B A>C B>A 1>A"),
        ("waits_for,process\nb,a", "a>b"),
        ("a:b,c\nb:a", "a>b a>c b>a"),
        ("db:1 db:2\ndb:2 db:1", "db:1>db:2 db:2>db:1"),
        ("a b c\nb a\nc", "a>b a>c b>a"),
        ("1 2 3\n2 1\n3", "1>2 1>3 2>1"),
        ("1 2 5\n2 3 1\n3 1 2", "1>2 2>3 3>1"),
        ("0 1 0\n0 0 2\n0 0 0", "1>2 2>3"),
        ("3\n0 1 0\n0 0 1\n0 0 0", "1>2 2>3"),
        ("a b\n0 1\n0 0", "a>b"),
        ("  a b\na 0 0\nb 1 0", "b>a"),
        (",a,b,c\nc,1,,\na,,x,\nb,,,", "a>b c>a"),
        (",0,1,2\n0,0,1,0\n1,0,0,0\n2,1,0,0", "0>1 2>0"),
        ("from/to;a;b\na;0;0,5\nb;0;0", "a>b"),
        ("digraph { subgraph s { a:p:n -> b } {a b} -> {c; d} }", "a>b a>c a>d b>c b>d"),
        ('/* c */ strict DiGraph "g" { "a" + "b" -> "\\"q\\"" -> -1.5 // x\n}', 'ab>"q" "q">-1.5'),
        ("digraph { subgraph s {a} subgraph s {b} c -> subgraph s {} }", "c>a c>b"),
        ("graph { rankdir=LR; node [label=<<b>x</b>>]; a, b -- c }", "a>c b>c c>a c>b"),
        ('digraph { 0 [label="p\\nq"]; 0 -> 1 [label="no"] }', "p q>1"),
        (YED, "Log in>n1::n0 n1::n0>Log in"),
        (
            'graph [ node [ id 1 label "C:\\"\n] node [ id 2 label "a &amp; \\"b\\"" ] '
            "edge [ source 1 target 2 ] ]",
            'C:\\>a & "b" a & "b">C:\\',
        ),
        (
            '*Vertices 3\n1 "x"\n2 "x"\n*Arcslist\n1 2 3\n*Edges\n2 3 1.5',
            "x (1)>x (2) x (1)>3 x (2)>3 3>x (2)",
        ),
        ("*Vertices 2\n*Matrix\n0 -1\n0 0\n*Partition p\n*Vertices 2\n1\n1", "1>2"),
        ("c x\np edge 2 1\ne 1 2", "1>2 2>1"),
        ("p tw 2 1\n1 2", "1>2 2>1"),
        ("+BP?", "1>0 2>1"),
        (MTX + "coordinate real symmetric\n2 2 1\n2 1 -.5", "1>2 2>1"),
        (MTX + "array integer general\n2 2\n0\n1\n0\n0", "2>1"),
        (",A,B,\na,0,1,\nb,0,0,", "A>B"),
        ("Monday report\na;b;c\nb;a", "a>b a>c b>a"),
        ("Monday report\na\tb\nb\tc", "a>b b>c"),
        ("```dot\ndigraph { a -> b }\n```", "a>b"),
        (",source,target\n0,1,2\n1,2,3", "1>2 2>3"),
        ("a b\nb a\n#\na b", "a>b b>a"),
    ],
)
def test_dialects_and_traps(text, expected):
    assert arcs(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("digraph { a -> b [dir=back] }", "as written, not as drawn"),
        ("4 3\n1 2\n2 3\n3 4", "Line 1 was read as an arc. If it is the numbers of vertices"),
        ("3 4\n1 2\n2 3\n3 1\n1 3", "Line 1 was read as the numbers of vertices and arcs"),
        ("graph { a -- b }", "1 undirected edge read as two arcs"),
        ("&BP?\n&BP_", "holds 2 graphs; this is number 1"),
        ("web -> db copy\ndb -> web", "`db copy` was read as one name"),
        ("a b c\nb a\n", "a vertex and then its out-neighbours"),
        ("1 a\n2 a\n#\n1 2", "2 vertices share labels"),
    ],
)
def test_notices(text, notice):
    assert notice in notices(read(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("digraph {\n a -> b\n b ->", "line 3: expected a name, found the end"),
        ("digraph {\n a -- b }", "line 2: expected `->`"),
        ("digraph {\n my-db -> b }", "line 2: unexpected `-`"),
        ("\n<graphml>\n<graph>\n<node id='a'/>", "line 4: the XML is cut off"),
        (
            "<graphml><graph>\n<edge source='a'/></graph></graphml>",
            "line 2: this <edge> has no `target`",
        ),
        ("<svg></svg>", "neither GraphML nor GEXF"),
        ("graph [\n node [ id 1 ]\n", "line 2: the list `graph` is never closed"),
        ("*Vertices 2\n*Arcs\n1 2\n1", "line 4: an arc needs two vertices"),
        ("*Vertices 2\n*Matrix\n0 1\n0", "line 4: the matrix has 3 of 4 entries"),
        ("p sp 2 2\na 1 2 1\n", "line 2: the header promises 2 arcs"),
        ("&BP", "line 1: a digraph6 line for 3 vertices has 4 characters"),
        (MTX + "coordinate real general\n2 2 2\n1 2 1\n", "line 3: the header promises 2 entries"),
        (
            MTX + "coordinate real general\n% c\n2 2 1\n1 3 1\n",
            "line 4: Column index out of bounds",
        ),
        (MTX + "array real general\n2 3\n", "square matrix"),
        (",a,b,c\na,0,1,0\nb,0,0,1\n", "line 3: the matrix has 3 columns but 2 rows"),
        ("0 1 0 0\n0 0 1 0\n0 0 0 1\n1 0", "line 4: the row has 2 entries, not 4"),
        (",a,b\na,0,n/a\nb,0,0", "line 2: expected a number in the matrix, found `n/a`"),
        ("0 -> 1 -> 2 -> NULL", "looks like a linked list"),
        ("{'a': ['b'],\n'b': [", "line 2: the Python dictionary is cut off"),
        ("{'a': ['b'], 'a': []}", "`a` twice"),
        ("a -> b\n-> b", "line 2: `-> b` has an arrow with no name at one end"),
        ("E = {(a, b),\n(b,", "line 2: `( b` is no pair"),
        (b"\x1f\x8b\x08", "the gzip file is damaged or cut off"),
        (workbook(arcs=[["a", "b"]])[:-40], "damaged or cut off"),
    ],
)
def test_broken_files_get_their_line_and_cause(text, cause):
    assert cause in refusal(text)


def test_positions_are_kept_with_y_downwards():
    gexf = '<gexf><graph><node id="a"><viz:position x="15" y="-20"/></node></graph></gexf>'
    gml = "graph [ node [ id 1 graphics [ x 15 y 20 ] ] ]"
    for text in (YED, gexf, gml, 'digraph { a [pos="15,-20!"] }', "*Vertices 1\n1 a 15 20"):
        assert list(nx.get_node_attributes(read(text), "pos").values()) == [(15, 20)]


def test_options_pick_the_format_the_direction_and_the_graph():
    assert arcs(read("0 1\n0 0", format="matrix")) == "1>2"
    assert arcs(read("digraph { a -> b } digraph { c -> d }", index=1, reverse=True)) == "d>c"
    assert "there is no graph 2" in refusal("a b", index=1)
    assert "unknown format" in refusal("a b", format="png")


def test_the_extension_is_only_a_hint():
    assert read("p sp 2 1\na 1 2 1", "x.gr").graph["format"] == "dimacs"
    assert "Despite its name" in notices(read("a b\nb c", "x.dot"))
    assert "line 1: expected `digraph`" in refusal("digra", "x.dot")


def test_workbooks():
    data = workbook(
        cover=[["Made on Monday"]],
        arcs=[
            ["Waits"],
            [],
            [None, "To", "From"],
            [None, 7, "007"],
            [None, "007", 7.0],
            [None, "c"],
        ],
        grid=[[None, "a", "b"], ["a", None, 1], ["b"]],
    )
    assert (list(read(data)), arcs(read(data))) == (["007", "7", "c"], "007>7 7>007")
    assert arcs(read(data, index=2)) == "a>b"


@pytest.mark.parametrize(
    "write",
    [
        nx.write_gml,
        nx.write_graphml,
        nx.write_gexf,
        nx.write_pajek,
        nx.write_adjlist,
        nx.write_edgelist,
    ],
)
def test_what_networkx_writes(write, tmp_path):
    graph = nx.relabel_nodes(nx.gnm_random_graph(12, 30, seed=1, directed=True), "v{}".format)
    write(graph, tmp_path / "graph")
    assert set(read((tmp_path / "graph").read_bytes()).edges) == set(graph.edges)
