import random

import networkx as nx
import pytest

from kfvd.formats import read_source, source_of
from kfvd.formats.contest import outcome
from tests.formats.reading import arcs, notices, read, refusal

# A line for a waiter, what joins its heads (None for a line an arc), and how a name is written.
SPELLINGS = [
    ("{u} -> {v}", ", ", "{}"),
    ("{u}→{v};", ",", "{}"),
    ("{v} <- {u}", None, "{}"),
    ("{u} -> [{v}]", ", ", "{}"),
    ("{u} => {{{v}}}", ", ", "'{}'"),
    ("{u} -> ({v})", ", ", "{}"),
    ("- {u} --> {v}.", " or ", "‘{}’"),
    ("1. {u} -> {v} (on R1)", None, "`{}`"),
    ("{u} -> {v} (printer, disk).", " or ", "{}"),
    ("{u} --> {v} : waits", None, "“{}”"),
    ("{u} waits for {v}", ", ", "{}"),
    ("• {u} is waiting for {v}.", " or ", "{}"),
    ("{u} is blocked by {v}", ", or ", '"{}"'),
    ("{u} depends on {v} (lock)", " and ", "{}"),
    ("{v} blocks {u}.", None, "{}"),
    ("{u}: {v}", " ", '"{}"'),
    ("{u}: [{v}]", ", ", "'{}'"),
    ("* {u}: {v}", ", ", "{}"),
    ("({u}, {v}),", None, "‘{}’"),
    ("({u},{v})", None, "{}"),
]


@pytest.mark.parametrize(("line", "joint", "spelled"), SPELLINGS)
@pytest.mark.parametrize("name", ["P{}", "{}", "web_{}x", "Café no{}"])
def test_random_graphs_are_read_back(line, joint, spelled, name):
    rng = random.Random(line)
    for _ in range(8):
        n = rng.randint(3, 8)
        graph = nx.gnm_random_graph(n, rng.randint(n, 2 * n), seed=rng, directed=True)
        graph.add_edges_from([(0, 1), (1, 2)])
        graph = nx.relabel_nodes(graph, name.format)
        rows = [(u, [*graph[u]]) for u in graph] if joint else [(u, [v]) for u, v in graph.edges]
        text = "\n".join(
            line.format(u=spelled.format(u), v=(joint or "").join(map(spelled.format, heads)))
            for u, heads in rows
            if heads
        )
        assert set(read(text).edges) == set(graph.edges), text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P1 waits for P2 and P2 waits for P3", "P1>P2 P2>P3"),
        ("P1 waits for P2. P2 waits for P1.", "P1>P2 P2>P1"),
        ("P1, P2 and P3 wait for either P4 or P1", "P1>P4 P2>P4 P2>P1 P3>P4 P3>P1"),
        ("Who waits for whom\nAnn waits for Bo.\nBo waits for nobody.\nCy is running.", "Ann>Bo"),
        (
            "Process 1 waits for process 2\nProcess 2 waits for process 1",
            "process 1>process 2 process 2>process 1",
        ),
        ("Process P1 waits for P2\nProcess P2 waits for P1", "P1>P2 P2>P1"),
        ("P1 -> [P2 P3]\nP2 -> []\nP3 -> none", "P1>P2 P1>P3"),
        ("Edges: a -> b, b -> c", "a>b b>c"),
        # These only look like quotes, remarks, full stops and conjunctions.
        ("a' -> b'\nO'Neil -> Rock 'n' Roll", "a'>b' O'Neil>Rock 'n' Roll"),
        ("Paris (Texas) -> Paris (France)", "Paris (Texas)>Paris (France)"),
        ("app -> db (main)\napp -> db (copy)", "app>db (main) app>db (copy)"),
        ("(0,0) -> (0,1)\n(0,1) -> f(x, y)", "(0,0)>(0,1) (0,1)>f(x, y)"),
        ("Bo -> Acme Inc.", "Bo>Acme Inc."),
        ("Sales -> Research and Development", "Sales>Research and Development"),
        ("a -> it is late\nit is late -> b", "a>it is late it is late>b"),
        (
            "basic block 1,basic block 2\nbasic block 2,end",
            "basic block 1>basic block 2 basic block 2>end",
        ),
        ("web: db cache\napi: db", "web>db web>cache api>db"),
        ("P1: P2, P3 or P4\nP2: P1", "P1>P2 P1>P3 P1>P4 P2>P1"),
        ("P1\twaits for\tP2\nP2  waits\xa0for P1", "P1>P2 P2>P1"),
        ("P1: R1\nP2: R2", "P1>R1 P2>R2"),
    ],
)
def test_spellings(text, expected):
    assert arcs(read(text)) == expected


def test_a_waiter_for_nobody_stays_a_vertex():
    assert list(read("P1 waits for P2\nP3 waits for no one")) == ["P1", "P2", "P3"]


@pytest.mark.parametrize(
    ("text", "guess"),
    [
        ("P1 waits for P2 and P3", "any one head frees the waiter"),
        ("P1 -> P2 (printer)", "Remarks in parentheses were ignored"),
        ("app -> db (main)", "`db (main)` on line 1 was read as one name"),
    ],
)
def test_a_choice_is_a_guess(text, guess):
    read_source(source := source_of(text.encode()))
    assert guess in "".join(source.guesses)


def test_several_waiters_are_not_the_and_model():
    assert notices(read("P1 blocks P2 and P3\nP4 and P5 wait for P1")) == ""


@pytest.mark.parametrize(
    ("text", "format", "line"),
    [
        ("p->next = q;\nq->prev = p;", "arrows", 1),
        ("p->next;\nq->prev;", "arrows", 1),
        ("a > b { color: red }", "arrows", 1),
        ("P1 -> P2 via R1\nP2 -> P1 via R2", "arrows", 1),
        ("P1 waits for P2; P3\nP3 waits for P1", "arrows", 1),
        ("free(p->next);", "arrows", 1),
        ("$db->open();\n$db->close();", "arrows", 1),
        ("x <- 1\ny <- 2", "arrows", 1),
        ("d <- read.csv(path)\nm <- mean(d)", "arrows", 1),
        ("def size(tree) -> int:\n    pass", "arrows", 1),
        ("10:15:02 job -> queued\n10:15:09 job -> done", "arrows", 1),
        ("We went to town\nThey came to dinner", "arrows", 1),
        ("Success depends on hard work.", "arrows", 1),
        ("Monday - call the bank\nTuesday - dentist", "arrows", 1),
        ("P1 waits for P2\nP2 does not wait for P1", "arrows", 2),
        ("P1 waits for P2 to be done\nP2 waits for P1", "arrows", 1),
        ("P1 waits for (P2 and P3) or P4", "arrows", 1),
        ("a -> b\nb -> c\nc a", "arrows", 3),
        ("a -> b\nb -> [a, c", "arrows", 2),
        ("a -> b\nb -> 'a", "arrows", 2),
        ("a -> b\nb ->> a", "arrows", 2),
        ("P1 -> P2 - printer\nP2 -> P1", "arrows", 1),
        ("size = (800, 600)\norigin = (0, 0)", "pairs", 1),
        ("(x + 1, y)\n(x, y + 1)", "pairs", 1),
        ("host: localhost\nuser: admin", "adjlist", 1),
        ("name: app\napp: web\nport: 8080", "adjlist", 3),
        ("From: ann@example.org\nTo: bo@example.org\nSubject: lunch", "adjlist", 1),
        ("Host: example.org\nAccept: text/html\nConnection: close", "adjlist", 1),
        ("color: red;\nborder: 1px solid red;", "adjlist", 1),
        ("all: app\napp: $(OBJECTS)", "adjlist", 2),
        ("INFO: server started\nINFO: server stopped", "adjlist", 1),
        ("Ann: where is Bo\nBo: here", "adjlist", 1),
    ],
)
def test_text_that_only_resembles_a_graph_is_refused_unless_forced(text, format, line):
    cause = refusal(text)
    assert cause.startswith(f"line {line}: ")
    assert "--format" not in cause or outcome(read(text, format=format), format=format) in cause
    assert read(text, format=format).size()
