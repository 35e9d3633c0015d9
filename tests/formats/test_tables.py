import csv
import io
import random

import networkx as nx
import pytest

from kfvd.formats import read_source, source_of
from kfvd.formats.writing import write_graph
from tests.formats.examples import workbook
from tests.formats.reading import arcs, notices, read, refusal


def as_csv(rows, **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    return text.getvalue()


def padded(rows):
    widths = [max(len(row[c]) for row in rows) for c in range(len(rows[0]))]
    return [[cell.rjust(w) for cell, w in zip(row, widths, strict=True)] for row in rows], widths


def psql(rows):
    (head, *body), widths = padded(rows)
    lines = [" " + " | ".join(row) for row in (head, *body)]
    lines.insert(1, "+".join("-" * (w + 2) for w in widths))
    return "\n".join(["shop=# select * from waits;", *lines, f"({len(body)} rows)\n"])


def mysql(rows):
    (head, *body), widths = padded(rows)
    rule = f"+{'+'.join('-' * (w + 2) for w in widths)}+"
    head, *body = (f"| {' | '.join(row)} |" for row in (head, *body))
    return "\n".join([rule, head, rule, *body, rule, f"{len(body)} rows in set (0.01 sec)\n"])


def sqlcmd(rows):
    (head, *body), widths = padded(rows)
    lines = map(" ".join, [head, ["-" * w for w in widths], *body])
    return "\n".join([*lines, "", f"({len(body)} rows affected)\n"])


def records(mark, field):
    return lambda rows: "".join(
        mark.format(i) + "".join(map(field.format, rows[0], row))
        for i, row in enumerate(rows[1:], 1)
    )


def markdown(rows):
    head, *body = (f"| {' | '.join(cell and f'`{cell}`' for cell in row)} |" for row in rows)
    return "\n".join(
        [
            "# Waits",
            "",
            "As seen at noon.",
            "",
            head,
            "|:--" * len(rows[0]) + "|",
            *body,
            "",
            "That is all.",
        ]
    )


LAYOUTS = [
    as_csv,
    lambda rows: as_csv(rows, delimiter="\t"),
    lambda rows: as_csv(rows, delimiter=";", quoting=csv.QUOTE_ALL),
    lambda rows: workbook(waits=rows),
    psql,
    mysql,
    sqlcmd,
    markdown,
    records("-[ RECORD {} ]-+----\n", "{:20} | {}\n"),
    records("*************************** {}. row ***************************\n", "{:>20}: {}\n"),
]


def spellings(graph):
    """Each a header and its rows."""
    pairs = [(u, v) for u in graph for v in graph.succ[u] or [None]]
    heads = {u: list(graph.succ[u]) for u in graph}
    return [
        [["blocking_pid", "pid"], *([v or "NULL", u] for u, v in pairs)],
        [
            ["session_id", "status", "blocking_session_id"],
            *([u, "idle", v or "0"] for u, v in pairs),
        ],
        [
            ["id", "source", "target"],
            *([str(i), u, f"{v}.0" if v else "NaN"] for i, (u, v) in enumerate(pairs)),
        ],
        [
            ["usename", "pid", "pg_blocking_pids"],
            *(["web", u, f"{{{','.join(heads[u])}}}"] for u in graph),
        ],
        [["node", "successors"], *([u, str(heads[u])] for u in graph)],
        [["task", "depends_on"], *([u, ";".join(heads[u]) or "-"] for u in graph)],
    ]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_spelling_in_any_layout_gives_the_graph_back(layout, seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(n := rng.randrange(2, 12), rng.randrange(1, 2 * n), seed, True)
    graph = nx.relabel_nodes(graph, dict(enumerate(map(str, rng.sample(range(1, 9999), n)))))
    for rows in spellings(graph):
        found = read(layout(rows))
        assert (set(found), set(found.edges)) == (set(graph), set(graph.edges)), layout(rows)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",0,1\n0,a,b\n1,b,a\n", "a>b b>a"),
        ('"","Eater","Eaten"\n"1","fox","hen"\n"3","hen","worm"\n', "fox>hen hen>worm"),
        ("1,a,b\n2,b,c\n3,c,a\n4,a,c\n", "a>b a>c b>c c>a"),
        ("gene1,gene2\nlacI,lacZ\nlacZ,crp\n", "lacI>lacZ lacZ>crp"),
        ("P1 P2\nP3 P4\nP4 P3\nP5 P3\n", "P1>P2 P3>P4 P4>P3 P5>P3"),
        ("when,who,why,whom\n1,ann,x,bo\n2,bo,y,cy\n3,cy,z,ann\n", "ann>bo bo>cy cy>ann"),
        ("SPID,Status,BlkBy\n51,sleeping,  .\n52,suspended,53\n", "52>53"),
        ("spid,blocked,waittime\n51,0,0\n52,53,900\n", "52>53"),
        (
            "waiting_trx_id,waiting_pid,blocking_trx_id,blocking_pid\n91,1,92,2\n92,2,91,1\n",
            "1>2 2>1",
        ),
        ("pid,query_start,waiting,blocked_by\n1,10:00,t,2\n2,10:01,f,\n", "1>2"),
        ('pid,blockers\n1.0,"{2,3}"\n2.0e+00,{1}\n', "1>2 1>3 2>1"),
        ("\x1b[32ma\x1b[0m b\nb a\n", "a>b b>a"),
        ('"V1","V2",""\na,b,1\nb,a,2\n', "a>b b>a"),
        ('[{"pid": 1, "blocked_by": [2, 3]}, {"pid": 2, "blocked_by": null}]', "1>2 1>3"),
        ("source,target\n007,7\n7,7.0\n", "007>7"),
        ("source,target\n1.0,1.1\n1.1,1\n", "1.0>1.1 1.1>1"),
        ("source,target\nEU,NA\nNA,AS\n", "EU>NA NA>AS"),
        ("process,waits_for\n1,0\n2,1\n", "1>0 2>1"),
        ('from,to\n"{1,2}",{3}\n{3},"{1,2}"\n', "{1,2}>{3} {3}>{1,2}"),
        ("7 {8,9}\n8 {7}\n9 {}\n", "7>8 7>9 8>7"),
        ("process,waits_for\nP1,P2 or P3\nP2,P1\n", "P1>P2 P1>P3 P2>P1"),
        (
            " pid | blocked_by | query\n-----+------------+-------\n   1 | {2}        | a || b+\n"
            "     |            | c\n   2 | {1}        | d\n(2 rows)\n",
            "1>2 2>1",
        ),
        ("% sym unweighted\n1 2\n", "1>2 2>1"),
        ("# Undirected graph: roads\n1 2\n", "1>2 2>1"),
        ("# Directed graph, once undirected\n1 2\n", "1>2"),
        ("a pp b c\nb pd a\nd\n", "a>b a>c b>a"),
        ("0 4 inf\ninf 0 0\n2 ∞ 0\n", "1>2 2>3 3>1"),
        ("0 4 999\n999 0 1\n2 999 0\n", "1>2 2>3 3>1"),
    ],
)
def test_tables_as_tools_write_them(text, expected):
    assert arcs(read(text)) == expected


@pytest.mark.parametrize("top", ["5", "5\n3", "5 3", "5 3 0 2"])
def test_counts_above_the_arcs_give_the_isolated_vertices_too(top):
    graph = read(f"{top}\n0 1\n1 2\n2 0\n")
    assert (list(graph), arcs(graph)) == (list("01234"), "0>1 1>2 2>0")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "who,mate,boss,age\nx,y,z,31\ny,z,x,42\nz,x,y,53\n",
            "say which; --columns 1,2 gives 3 vertices and 3 arcs: `x → y, y → z, z → x`; "
            "--columns 1,3",
        ),
        (
            "pid,blocked_pid\n1,2\n2,3\n",
            "from `pid` to `blocked_pid`, or from `blocked_pid` to `pid`",
        ),
        (
            "name,city,age\nAnn,Oslo,3\nBo,Rome,4\nCy,Oslo,5\n",
            "line 2: this does not look like a graph: no name stands in two",
        ),
        ("Ann 31\nBo 42\nCy 53\n", "one column holds numbers and the other words"),
        ("5.1,3.5,1.4\n4.9,3.1,1.5\n4.7,3.2,1.3\n6.1,2.2,1.1\n", "measurements"),
        (
            "a b\nb (c\n",
            "line 2: this does not look like a graph: `(c` has a stray bracket; --f",
        ),
        (
            " pid | blocker\n-----+--------\n   1 | 2\n(2 rows)\n",
            "line 4: `(2 rows)` stands below 1 row",
        ),
        ("4\n3\n0 1\n1 2\n", "but 2 rows follow"),
        ("% bip unweighted\n1 1\n2 1\n", "`bip`"),
    ],
)
def test_a_doubtful_table_is_refused_with_the_cause_and_can_be_forced(text, cause):
    assert cause in refusal(text)
    if "rows)" not in text:
        assert read(text, format="edgelist").size()


@pytest.mark.parametrize("columns", ["Whom,who", (3, 1), ("whom", "1"), "3, 1"])
def test_columns_are_named_or_numbered(columns):
    assert arcs(read("who,n,whom\na,1,b\nb,2,c\n", columns=columns)) == "b>a c>b"


@pytest.mark.parametrize(
    ("text", "columns", "cause"),
    [
        (
            "from,to\na,b\n",
            "from,too",
            "no column `too`: the table has 1 to 2, called `from` and `to`",
        ),
        ("from,to\na,b\n", "1,1", "two different columns"),
        ("from,to\na,b\n", "1", "expected two columns"),
        ("digraph { a -> b }", "1,2", "--columns is for tables"),
    ],
)
def test_columns_that_do_not_exist_are_named(text, columns, cause):
    assert cause in refusal(text, columns=columns)


@pytest.mark.parametrize(
    ("text", "guessed"),
    [("a b\nb a\n", False), ("pid,blocked_by\n1,{2}\n", False), (",x,y\n0,a,b\n1,b,a\n", True)],
)
def test_only_a_real_guess_is_reported_as_one(text, guessed):
    graph = read_source(source := source_of(text.encode()))
    assert bool(source.guesses) == guessed
    assert all(guess in notices(graph) for guess in source.guesses)


@pytest.mark.parametrize("name", ["NULL", "-", "a;b", "{a}", "2.0", "a or b"])
def test_our_own_csv_keeps_names_that_look_like_something_else(name):
    graph = nx.DiGraph([("a", "b"), ("b", "2"), ("2", name)])
    assert list(read(write_graph(graph, "csv").data).edges) == list(graph.edges)
