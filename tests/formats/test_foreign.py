import pytest

from tests.formats.reading import arcs, read, refusal


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("version https://git-lfs.github.com/spec/v1\nsize 1", "Git LFS"),
        ('<?xml version="1.0"?>\n<mxfile></mxfile>', "draw.io"),
        ("<!-- saved -->\n<!doctype html>\n<p>a b", "HTML page"),
        ("{\\rtf1 a b}", "RTF"),
        ("nodedef> name\na", "GDF"),
        ("# mine\nLEDA.GRAPH\nint", "LEDA"),
        ("DL\nN=2\nDATA:\n0 1\n0 0", "UCINET"),
        ("*Node data\nID\na", "VNA"),
        ('(tlp "2.3"\n(nodes 0 1))', "Tulip"),
        ("# 1\n2 0.5\n3 0.5\n# 2\n3 1.5", "LGL"),
        ("D?{\nDQc", "graph6"),
        (":Fa@x^", "sparse6"),
        ("@startuml\na -> b\n@enduml", "PlantUML"),
        ("%% c\nstateDiagram-v2\n a --> b", "Mermaid diagram other than"),
        ("gantt\n  title Plan", "Mermaid diagram other than"),
        ("cloud: AWS {\n  a -> b\n}", "D2"),
        ("a -> b\nb.shape: cylinder", "D2"),
        ("\\begin{tikzpicture}\n\\draw (a) -> (b);", "LaTeX"),
        ("@prefix x: <urn:x> .\nx:a x:p x:b .", "RDF"),
        ("<urn:a> <urn:p> <urn:b> .", "RDF"),
        ("CREATE (a:P)-[:W]->(b:P)", "Cypher"),
        ("-- arcs\nINSERT INTO arc VALUES\n(1, 2),\n(2, 1);", "SQL dump"),
        ("-----\nLATEST DETECTED DEADLOCK\n-----", "InnoDB"),
        ("<deadlock>\n<victim-list/></deadlock>", "SQL Server"),
        ("Deadlock graph:\n  ---Blocker(s)---  ---Waiter(s)---", "Oracle"),
        ("\\path (a) edge (b);", "TikZ"),
    ],
)
def test_a_known_format_is_refused_by_name(text, name):
    assert name in refusal(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# 1\n1 2\n# 2\n2 1", "1>2 2>1"),
        ("dl n\nn dl", "dl>n n>dl"),
        ("pie gantt\ngantt pie", "pie>gantt gantt>pie"),
        ("graph tree\ntree graph", "graph>tree tree>graph"),
        ("a -> b: calls\nb -> a: answers", "a>b b>a"),
        ("create table\ntable create", "create>table table>create"),
        ("# Process 1 waits for ShareLock on tuple; blocked by process 2.\n1 2", "1>2"),
        ('digraph {\na -> b [label="\n@startuml"] }', "a>b"),
        ("My own graph:\n  a: b c\n  b: a", "a>b a>c b>a"),
        ("My own graph:\n- a -> b\n- b -> a", "a>b b>a"),
    ],
)
def test_a_look_alike_is_still_read(text, expected):
    assert arcs(read(text)) == expected
