"""Graphs as students and lecturers type or copy them."""

import random

import networkx as nx
import pytest

from kfvd import InputError
from kfvd.formats import read_source, source_of
from tests.formats.reading import arcs, notices, read, refusal

# Each is A → B, A → C, B → C and C → A.
LETTERS = [
    "G = (V, E), where V = {A, B, C} and E = {(A,B), (A,C), (B,C), (C,A)}.",
    "$E = \\{A \\to B, A \\to C, B \\to C, C \\to A\\}$",
    "\\begin{itemize}\n\\item $A \\rightarrow B, C$\n"
    "\\item $B \\to C$\n\\item $C \\to A$\n\\end{itemize}",
    "E = {⟨A, B⟩, ⟨A, C⟩,\n     ⟨B, C⟩, ⟨C, A⟩}",
    "Vertices: A, B, C\nEdges: AB, AC, BC, CA",
    "Nodes: A B C\nEdges:\nA B\nA C\nB C\nC A",
    "Exercise 4.2\nConsider the wait-for graph below.\n\n"
    "(a) A → B\n(b) A → C\n(c) B → C\n(d) C → A\n\nIs there a deadlock?",
    "A --5--> B\nA --2--> C\nB --1--> C\nC --7--> A",
    "A -[row 7]-> B\nA -[row 9]-> C\nB -[row 9]-> C\nC -[row 1]-> A",
    "A: [(B, 4), (C, 1)]\nB: [(C, 2)]\nC: [(A, 6)]",
    "A -> (B, 4), (C, 1)\nB -> (C, 2)\nC -> (A, 6)",
    "A -> B:4, C:1\nB -> C:2\nC -> A:6",
    "A: B(4) C(1)\nB: C(2)\nC: A(6)",
    "A -> B, weight 4\nA -> C, weight 1\nB -> C, weight 2\nC -> A, weight 6",
    "A -> B, 4\nA -> C, 1\nB -> C, 2\nC -> A, 6",
    "Adj[A] = {B, C}\nAdj[B] = {C}\nAdj[C] = {A}",
    "Neighbours of A: B C\nNeighbours of B: C\nNeighbours of C: A",
    "Vertex A: -> B -> C\nVertex B: -> C\nVertex C: -> A",
    "A -> B -> C -> NULL\nB -> C -> NULL\nC -> A -> NULL",
    "A: B, C; B: C; C: A",
    "g.addEdge('A', 'B');\ng.addEdge('A', 'C');\ng.addEdge('B', 'C');\ng.addEdge('C', 'A');",
    "G.add_edges_from([('A', 'B'), ('A', 'C'), ('B', 'C'), ('C', 'A')])",
    ">>> G.edges\nOutEdgeView([('A', 'B'), ('A', 'C'), ('B', 'C'), ('C', 'A')])",
    "[('A', 'B', {'weight': 1}), ('A', 'C', {}), ('B', 'C', {'weight': 2}), ('C', 'A', {})]",
    "From -> To\nA -> B\nA -> C\nB -> C\nC -> A",
    "Edge 1: A -> B\nEdge 2: A -> C\nEdge 3: B -> C\nEdge 4: C -> A",
    "There is an edge from A to B.\nThere is an edge from A to C.\n"
    "B has an edge to C.\nC points to A.",
    "[10:15:02] INFO A waits for B\n[10:15:03] INFO A waits for C\n[10:15:04] WARN B waits for C\n"
    "[10:15:09] WARN C waits for A",
    "A -->|needs| B & C\nB -- then --> C\nC --> A",
    "A->B->C C->A A->C",
    "1) **A** B\n2) **A** C\n3) **B** C\n4) **C** A",
    "> - `A -> B`\n> - `A -> C`\n> - `B -> C`\n> - `C -> A`",
    "<li>A &rarr; B, C</li>\n<li>B &rarr; C</li>\n<li>C &rarr; A</li>",
    "   src dst  w\n0    A   B  4\n1    A   C  1\n2    B   C  2\n3    C   A  6",
    "Wait-for graph\n==============\nA ⟶ B, C\nB ⟶ C\nC ⟶ A",
    "1 - A -> B\n2 - A -> C\n3 - B -> C\n4 - C -> A",
    "(A, B): 4\n(A, C): 1\n(B, C): 2\n(C, A): 6",
    "A: B 4, C 1\nB: C 2\nC: A 6",
    "A>B A>C B>C C>A",
    "A B\nA C\n\nSecond part:\nB C\nC A",
    "A: B -> C\nB: C\nC: A",
    "defaultdict(<class 'list'>, {'A': ['B', 'C'], 'B': ['C'], 'C': ['A']})",
    'g = defaultdict(list, {"A": ["B", "C"], "B": ["C"], "C": ["A"]})',
    "Adjacency list of vertex A\nhead -> B -> C\nAdjacency list of vertex B\nhead -> C\n"
    "Adjacency list of vertex C\nhead -> A",
    "A \uf0e0 B, C\nB \uf0e0 C\nC \uf0e0 A",
]
# Each is P1 → R1 → P2 → R2 → P1, and says that R1 and R2 are resources.
ALLOCATIONS = [
    "P1 holds R2 and requests R1. P2 holds R1 and requests R2.",
    "Process P1 is holding an instance of R2 and is waiting for an instance of R1.\n"
    "Process P2 is holding an instance of R1 and is waiting for an instance of R2.",
    "P1 has R2 and needs R1\nP2 has R1 and needs R2",
    "Transaction,Holds lock on,Waiting for lock on\nP1,R2,R1\nP2,R1,R2",
    "P1: holds R2, wants R1\nP2: holds R1, wants R2",
    "P1 waits for R1, which is held by P2\nP2 waits for R2 held by P1",
    "R1 is allocated to P2\nR2 is assigned to P1\nR1 is requested by P1\nP2 is requesting R2",
    "Processes: P1, P2\nResources: R1, R2\nEdges: P1->R1, R1->P2, P2->R2, R2->P1",
    "P1,holds,R2\nP1,requests,R1\nP2,holds,R1\nP2,requests,R2",
    "Process  Allocated  Waiting for\nP1       R2         R1\nP2       R1         R2",
    "P1 holds R2 and waits for R1 (held by P2)\nP2 waits for R2",
    "Request edges: P1 → R1, P2 → R2\nAssignment edges: R1 → P2, R2 → P1",
]


@pytest.mark.parametrize("text", LETTERS)
def test_one_graph_in_many_notations(text):
    graph = read(text)
    assert (sorted(graph), sorted(arcs(graph).split())) == ([*"ABC"], ["A>B", "A>C", "B>C", "C>A"])


@pytest.mark.parametrize("text", ALLOCATIONS)
def test_one_allocation_in_many_wordings(text):
    graph = read(text)
    assert sorted(arcs(graph).split()) == ["P1>R1", "P2>R2", "R1>P2", "R2>P1"]
    assert nx.get_node_attributes(graph, "resource") == {"R1": True, "R2": True}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("  from to\n1   21 34\n2   34 55", "21>34 34>55"),
        ("from to\n1 2 0.5\n2 3 0.7", "1>2 2>3"),
        ("4 3\n1 2\n2 3\n3 1\n2", "1>2 2>3 3>1"),
        ("3 4 0\n0 1\n1 2\n2 0\n0 2", "0>1 0>2 1>2 2>0"),
        ("graph = [[1, 2], [2], []]", "0>1 0>2 1>2"),
        ("1: (2,5) (3,1)\n2: (3,2)", "1>2 1>3 2>3"),
        ("1: A -> B\n2: B -> C", "A>B B>C"),
        ("a -> b. b -> c", "a>b b>c"),
        ("1 -> 2 7\n1 -> 3 2\n2 -> 3 1", "1>2 1>3 2>3"),
        ("T1 waits for T2 on item X\nT2 is waiting for T1 to release Y", "T1>T2 T2>T1"),
        ("process,resource\nP1,R1\nP2,R1", "P1>R1 P2>R1"),
        ("1\n4 3\n1 2\n2 3\n3 1", "1>2 2>3 3>1"),
        ("**a** -> b\nb -> c\nc -> d", "**a**>b b>c c>d"),
        ("waits: (web, db), (api, db)", "web>db api>db"),
        ("- block -> edge\n- edge -> block", "block>edge edge>block"),
        ("Rome,New York,calls", "Rome>New York"),
        ("web->db db->cache api->db", "web>db db>cache api>db"),
        ("Rome -> New York -> Oslo", "Rome>New York New York>Oslo"),
        ("A[Start] --> B{Ready?}\nB --> A", "Start>Ready? Ready?>Start"),
        ('from,to\n4101,"4,102"\n4102.0,"4,101"', "4101>4102 4102>4101"),
        ('from,to\n4101,7\n"4,101",8\n4101.0,9', "4101>7 4101>8 4101>9"),
        ('from,to\n4,101\n101,7\n4101,7\n7,"4,101"', "4>101 101>7 7>4 7>101 4101>7"),
    ],
)
def test_the_whole_text_decides(text, expected):
    assert arcs(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a -> b\nsee the slides\nb -> a", "`see the slides` on line 2"),
        ("4 3\n1 2\n2 3\n3 1\n1 4", "If it is the numbers of vertices and arcs"),
        ("a -> b\nb ->", "nothing after"),
        ("0 -> 1 -> 2\n1 -> 2\n2 -> 0", "Each line was read as a path"),
        ("1 2 3\n2 3 4\n3 4 1\n4 1 2", "--format adjlist gives 4 vertices and 8 arcs"),
        ("from,to\n4101,1.5\n4101.0,7", "look alike stay apart, such as `4101` and `4101.0`"),
        ('from,to\n5,"4,101"\n7,5', "`4,101` may be one number"),
    ],
)
def test_what_is_left_open_is_said(text, said):
    assert said in notices(read(text))


def test_dots_in_a_set_stand_for_the_vertices_between():
    assert list(read("V = {P1, P2, …, P4}\nE = {P1→P2}")) == ["P1", "P2", "P3", "P4"]


def test_a_tie_is_refused_with_both_readings():
    text = "0 -> 1 2\n1 -> 2 0\n2 -> 0 1"
    assert "--format arrows gives 3 vertices and 3 arcs" in refusal(text)
    assert "--format adjlist gives 3 vertices and 6 arcs" in refusal(text)
    assert [read(text, format=name).size() for name in ("arrows", "adjlist")] == [3, 6]


def test_a_refusal_keeps_what_was_understood():
    with pytest.raises(InputError, match="line 2: `b c` names a vertex"):
        read_source(source := source_of(b"a -> b\nb c\nc -> a"))
    assert (arcs(source.understood), [gap.line for gap in source.gaps]) == ("a>b c>a", [2])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (",R1,R2\nP1,1,0\nP2,0,1\nP3,1,1", "rows and columns name different things"),
        ("   R1 R2\nP1  1  0\nP2  0  1", "rows and columns name different things"),
        ("E = {{1, 2}, {2, 3}}", "leaves its direction open"),
        ("P1 -> R1 request\nR1 -> P2 held\nP2 -> R1 request", "seems to end with a remark"),
        ("P1 doesn't wait for P2\nP2 waits for P1", "reads like a sentence"),
        ("1-2, 2-3, 3-1", "leaves its direction open"),
        ("A[Start] -> B[End]\nB -> A", "`A[Start]` has a label"),
        ("P1 holds R1\nP2 releases R1\nP2 requests R1", "`P2 releases R1` names a vertex"),
    ],
)
def test_a_refusal_names_the_true_cause(text, cause):
    assert cause in refusal(text)


ONE_ARC = [
    "{u} {v}",
    "{u},{v}",
    "({u}, {v})",
    "<{u},{v}>",
    "{u} {v} {w}",
    "{u} {v} {{'weight': {w}}}",
]
ARROWS = ["{u} -> {v}", "{u}→{v}", "{v} <- {u}", "{u} -({w})-> {v}", "{u} --> {v} (weight {w})"]
VERBS = ["{u} waits for {v}", "{u} is blocked by {v}.", "{v} blocks {u}"]
LISTS = ["{u}: {v}", "{u} -> {v}", "Node {u} -> {v}", "adj[{u}] = [{v}]", "Vertex {u}: {v}"]
MARKS = [
    "",
    "",
    "- ",
    "* ",
    "• ",
    "{i}. ",
    "{i}) ",
    "> ",
    "2025-03-01 10:15:{i:02} INFO ",
    "app-1  | ",
]
NAMES = ["{}", "P{}", "T_{}", "node{}", "{letter}", "{word}"]
WORDS = ["web", "db", "cache", "mail", "queue", "auth", "shop", "disk", "cron"]


def written(rng):
    """A random graph, and a text for it in a random mix of notation and decoration."""
    n, name = rng.randint(3, 9), rng.choice(NAMES)
    graph = nx.gnm_random_graph(n, rng.randint(n, 2 * n), rng, directed=True)
    graph.remove_nodes_from(list(nx.isolates(graph)))
    graph = nx.relabel_nodes(graph, lambda v: name.format(v, letter=chr(65 + v), word=WORDS[v]))
    markup = rng.choice(["{}", "{}", "{}", "**{}**", "`{}`", "${}$"]).format
    if rng.random() < 0.3:
        forms, joint = [rng.choice(LISTS)], rng.choice([", ", " ", ","])
        head = rng.choice(["{}", "{}", "{}({})"]).format
        rows = [
            (u, joint.join(head(markup(v), rng.randint(1, 20)) for v in graph[u])) for u in graph
        ]
    else:
        forms = rng.choice([[rng.choice(ONE_ARC + ARROWS + VERBS)]] * 3 + [ARROWS + VERBS])
        rows = [(u, markup(v)) for u, v in graph.edges]
    lines = [rng.choice(forms).format(u=markup(u), v=v, w=rng.randint(10, 99)) for u, v in rows]
    if forms[0] in (*ONE_ARC[2:4], ARROWS[1]) and len(forms) == 1 and rng.random() < 0.5:
        around = rng.choice(["{}", "E = {{{}}}", "edges = [{}]", "Arcs: {}"])
        lines = [around.format(rng.choice([", ", " ", ",\n"]).join(lines))]
    else:
        mark = rng.choice(MARKS)
        lines = [mark.format(i=i) + line for i, line in enumerate(lines, 1)]
    if rng.random() < 0.3:
        heading = rng.choice(["Edges:", "## The graph", "Wait-for graph", "More edges:"])
        lines.insert(rng.choice([0, len(lines) // 2]), heading)
    return graph, "\n".join(lines)


def test_any_mix_gives_the_same_graph_or_a_refusal():
    refused = 0
    for seed in range(400):
        graph, text = written(random.Random(seed))
        try:
            found = read(text)
        except InputError:
            refused += 1
        else:
            assert (set(found), set(found.edges)) == (set(graph), set(graph.edges)), text
    assert refused < 20
