import pytest

from tests.formats.reading import arcs, notices, read, refusal

CSV = "Source,Target\nŁ,b c\nb c,Ł\n"


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c",
        "  a   b \r\n\r\nb\tc\r\n",
        "a,b\rb,c\r",
        "# waits\na ; b\n% more\nb ; c\n",
        "a|b\nb|c\n",
        "a,\tb\nb,\tc\n",
        '"a" , "b"\n"b" , "c"\n',
        "sep=;\na;b\nb;c\n",
        "a b 1,5\nb c 2,5\n",
        "a;b;1,5\nb;c;2,5\n",
        "a b # first\nb c // second\n",
        "a b {'weight': 1, 'x': 2}\nb c {}\n",
        "SOURCE\tTARGET\na\tb\nb\tc\n",
        "Target,Source\nb,a\nc,b\n",
        "# ToNodeId FromNodeId\nb a\nc b\n",
        "Waits on Monday\n\nid,from,to,note\n1,a,b,x\n,,,\n2,b,c,\n",
        "Waits,,\n,source,target\n0,a,b\n1,b,c\n",
        "Wait-for graph\na,b\nb,c\n",
        "The graph of exercise three\na b\nb c\n",
        ",a,b\n,b,c\n",
        "source,target\na,b\nsource,target\nb,c\n",
        'source,target,note\na,b,"two\n# lines"\nb,c,x\n',
        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n",
        " src | dst\n-----+-----\n a   | b\n b   | c\n(2 rows)\n",
        "gene,protein,score\na,b,0.5\nb,c,0.7\n",
        "node1 node2\na b\nb c\n",
    ],
)
def test_files_as_people_save_them(text):
    graph = read(text)
    assert (list(graph), arcs(graph)) == (["a", "b", "c"], "a>b b>c")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings(encoding):
    assert arcs(read(CSV.encode(encoding))) == "Ł>b c b c>Ł"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("source a\na sink\nsink source\n", "source>a a>sink sink>source"),
        ("u v\nv u\n", "u>v v>u"),
        ("New York  Rome\nRome  Oslo\n", "New York>Rome Rome>Oslo"),
        ("Doe, J;Roe, A\n", "Doe, J>Roe, A"),
        ("Source,Target,Type\na,b,Undirected\nb,c,Directed\n", "a>b b>a b>c"),
        ("4 5 0\n5 4 1\n", "4>5 5>4"),
    ],
)
def test_look_alikes(text, expected):
    assert arcs(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("from,to,count\na,b,3\n", "Column `count` ignored."),
        ("a b 0\nb c 0\nc a 1\n", "Weight 0 on 2 arcs"),
        ("DB web\nweb db\n", "look alike"),
        ("a b\nc\n", "`c` on line 2"),
        ("a,b\n#tag,a\n", "1 line skipped as comments, as `#tag,a` on line 2"),
        ("gene protein\na b\nb c\n", "Line 1 was read as an arc"),
        ("café €\n".encode("cp1252"), "read as Windows-1252"),
        ("caf\u00e9 cafe\u0301\n", "look alike"),
    ],
)
def test_nothing_is_guessed_in_silence(text, notice):
    assert notice in notices(read(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('a,b\n"c,d\ne,f\n', "line 2: a quotation mark is never closed"),
        ("source,target\na,b\nc", "line 3: the row `c` has 1 cell"),
        ("source target\na b\nNew York Rome\n", "line 3: the row has 3 cells"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "not a text file"),
        ("é è\n".encode() + b"\xe9 a\n", "line 2: the text is cut off or mixes encodings"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    "pairs",
    [
        [(u, v) for v in ("disk", "tape", "modem") for u in ("ann", "bob", "cyd")],
        [(u, v) for v in ("10.0.0.1", "10.0.0.2", "10.0.0.3") for u in ("mail", "shop")],
        [("ann", "oak"), ("bob", "elm"), ("cyd", "ash"), ("dee", "fir")],
        [("1", "disk"), ("2", "disk"), ("3", "tape")],
        [("add", "mul"), ("-", "add"), ("mul", "add")],
        [(".", "src"), ("src", "lib")],
    ],
)
@pytest.mark.parametrize("separator", " ,\t")
def test_a_plain_list_needs_no_path_and_any_name_may_wait(pairs, separator):
    assert set(read("\n".join(map(separator.join, pairs))).edges) == set(pairs)


def test_records_with_a_field_a_line_are_no_graph():
    text = "".join(f"name {name}\nage {30 + i}\n" for i, name in enumerate(["Ann", "Bo", "Cy"]))
    assert "names fields" in refusal(text)
