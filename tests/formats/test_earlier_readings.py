"""Odd texts that an earlier release read rightly, and the like texts that mean something else."""

import pytest

from tests.formats.reading import arcs, notices, read, refusal


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # A dash as a name.
        ("- needs a\na needs b\nb needs -", "->a a>b b>-"),
        ("a -> b, -, c", "a>b a>- a>c"),
        ("a b\nb -\nb a", "a>b b>- b>a"),
        ("from,to\n+,x\nx,-", "+>x x>-"),
        ("a -> -", "a>-"),
        ("1.5,-", "1.5>-"),
        ("b -> +; c -> /", "b>+ c>/"),
        ("– waits for P0\nP0 waits for –", "–>P0 P0>–"),
        ("b,-,0.29\nb,/,1.06\na,b,5.1", "b>- b>/ a>b"),
        # Names like bullets, and bullets.
        ("P0 pp P1\n+ pp P3\n+ pp P1", "P0>P1 +>P3 +>P1"),
        ("c b 6\nc a 1\n- a 4\n- e 9", "c>b c>a ->a ->e"),
        ("+ a 4\n/ a 8", "+>a />a"),
        ("*p g(y)\n+ g(y) *p\ng(y) v1.2", "*p>g(y) +>g(y) +>*p g(y)>v1.2"),
        ("* | a\n* | +\nb | +\nc | +", "*>a *>+ b>+ c>+"),
        ("Exercise 3\n- 1 2\n- 2 3", "1>2 2>3"),
        ("a, b\nc, a\n- b, c", "a>b c>a b>c"),
        ("a to b\nc to a\n- b to c", "a>b c>a b>c"),
        ("– a b\n– b c", "a>b b>c"),
        # Ragged rows.
        ("4,1,3\n5,2", "4>1 4>3 5>2"),
        ("3,-,5\n-,\n1,\n4,5\n5,1", "3>- 3>5 4>5 5>1"),
        # Nobody.
        ("b waits for nobody", ""),
        ("a -> b\nb -> -", "a>b"),
        ("from,to\na,b\nb,-", "a>b"),
        ("pid,blocked_by,lock\n7,-,x\n7,8,y", "7>8"),
        ("session_id,blocking_session_id\n1,0\n2,1", "2>1"),
        ("waiter,holder\n51,0\n52,51", "52>51"),
        ("waiter,holder\n1,0\n2,1", "1>0 2>1"),
        # Names like a header's words, or like its flags.
        ("end a, a start, start end, start a", "end>a a>start start>end start>a"),
        ("a start 1\nend a 2\nstart end 3\nb a 4", "a>start start>end end>a b>a"),
        (
            "start,a,b\na,b\nto,node\nb,to\nnode,to,a",
            "start>a start>b a>b to>node b>to node>to node>a",
        ),
        ("P1,P2\nR1,R2", "P1>P2 R1>R2"),
        ("R1 R2\nP2 P1 R2", "R1>R2 P2>P1 P2>R2"),
        ("id,src,dst,weight\n1,T,Z,4", "T>Z"),
        # Names like another notation's marks.
        ("('Bo', 'O'Neil')\n('O'Neil', 'Al')", "Bo>O'Neil O'Neil>Al"),
        ("a pp b\n+ pp b\nb pp c", "a>b +>b b>c"),
        ("+ > a\n+ > b", "+>a +>b"),
        ("1\n2 2\n3 2 1\n4 3", "3>2 3>1 4>3"),
        ("is block a db\ndb a\nx db a\ny x", "is>block is>a is>db db>a x>db x>a y>x"),
        ("V = {<init>, a}\nE = {(<init>, a)}", "<init>>a"),
        ("waits: (*p, a), (a, *), (*, *p), (*, a)", "*p>a a>* *>*p *>a"),
        ("g(y):f(x)\nf(x):\nR&D:f(x)", "g(y)>f(x) R&D>f(x)"),
        ("1:2;2:1\n2:1;1:3", "1:2>2:1 2:1>1:3"),
        ("svc:80;db:5432", "svc:80>db:5432"),
        ("a->-1; -1->b", "a>-1 -1>b"),
        ("a block # why\na b # why\nb a # why", "a>block a>b b>a"),
        ("a: *p b\n*p: a", "a>*p a>b *p>a"),
        (" * x\n* 0 0\nx 1 0", "x>*"),
        # Names like code, prose or measurements.
        ("$x -> y", "$x>y"),
        ("a <- 10.0.0.3", "10.0.0.3>a"),
        ("a: [b, is]\nb: [a, +]", "a>b a>is b>a b>+"),
        ("Oslo to Rio de Janeiro", "Oslo>Rio de Janeiro"),
        ("web: 10.0.0.1 db\ndb: mail", "web>10.0.0.1 web>db db>mail"),
        ("O'Neil Bo\nAnna Karl\nOlga Ivan\nMary John", "O'Neil>Bo Anna>Karl Olga>Ivan Mary>John"),
        ("a->g(y); b->g(y)", "a>g(y) b>g(y)"),
        ("f(x) -> $x", "f(x)>$x"),
        ("3: 2 *\n4: 3 2\n2: 4 3 *", "3>2 3>* 4>3 4>2 2>4 2>3 2>*"),
        ("is: cost\nstart: is\ngraph: end on", "is>cost start>is graph>end graph>on"),
        ("1.5 x", "1.5>x"),
        # Lists in which no name comes back.
        ("waits: (1, 2)", "1>2"),
        ("4: 7\n*: 3\n11: 10\n5: 3", "4>7 *>3 11>10 5>3"),
        ("db-0: db-1\ndb-2: db-3\ndb-4: db-5", "db-0>db-1 db-2>db-3 db-4>db-5"),
        ("a.py: [b.py]\nc.py: [d.py]\ne.py: [f.py]", "a.py>b.py c.py>d.py e.py>f.py"),
    ],
)
def test_the_graph_is_the_same(text, expected):
    assert sorted(arcs(read(text)).split()) == sorted(expected.split())


def test_waiting_for_nothing_above_the_first_arc_sets_no_order():
    assert list(read("a waits for\nz waits for\nb waits for c or a\nd waits for")) == [*"bcadz"]


def test_members_of_variables_are_still_code():
    assert "looks like code" in refusal("$user->name\n$user->email")


def test_only_a_line_or_two_may_pass_for_settings():
    assert "`mail` was read as a vertex" in notices(read("mail: disk\nweb: db"))
    assert "a setting" in refusal("name: shop")
    assert "a setting" in refusal("    vertex: int\n    removed: set")
    assert "a setting" in refusal("colour: red\nsize: large\nshape: round")


@pytest.mark.parametrize("text", ["0:1,2;1:2", "0:1 2; 1:2; 2:", "0:[1,2];1:[2];", "0:1,2;2:\n1:2"])
def test_lists_may_share_a_line(text):
    assert arcs(read(text)) == "0>1 0>2 1>2"


@pytest.mark.parametrize(
    ("text", "vertices"),
    [
        ("1 2\n2 3\n0 0", "1 2 3"),
        ("1 2 5\n2 3 4\n-1 -1 -1", "1 2 3"),
        ("3\n1 2\n2 3\n3 1\n0 0", "1 2 3"),
        ("3 1\n1 2\n0 0", "1 2 3"),
        ("1 2\n0 0\n2 1", "0 1 2"),
        ("from,to\n1,2\n0,0", "0 1 2"),
    ],
)
def test_a_closing_row_of_zeros_names_no_vertex(text, vertices):
    graph = read(text)
    assert sorted(graph) == vertices.split()
    assert graph.graph["self_loops"] == vertices.count("0")


def test_bullets_on_only_some_rows_get_a_notice():
    assert "Bullets were ignored" in notices(read("a b\n- b c"))
    assert "Bullets" not in notices(read("My graph\n- a b\n- b c"))
