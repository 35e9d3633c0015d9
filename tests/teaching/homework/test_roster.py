import pytest

from kfvd.core.errors import InputError
from kfvd.formats import source_of
from kfvd.teaching.homework import roster

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (17)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"B, A",12,s1,ab,One,9
"B, A",12,s1,ab,Two,9
"Student, Test",99,,f00,One,
"""
MOODLE = '"First name",Surname,"ID number",Institution,"Email address"\nA,B,{},,ab@example.org\n'


def read(text, encoding="utf-8"):
    return [tuple(s.values()) for s in roster.read(source_of(text.encode(encoding), "roster.csv"))]


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ('name\nA B\nB, A\n"A B"\n', [("A B", "", 0), ("B, A", "", 0), ("A B", "", 1)]),
        ("id,Name\n007,A B\n2,A B\n", [("A B", "007", 0), ("A B", "2", 0)]),
        (
            "name,id\nA,1\n#B,2\n%C,3\n//D,4\n",
            [("A", "1", 0), ("#B", "2", 0), ("%C", "3", 0), ("//D", "4", 0)],
        ),
        ("name;Student ID\nTest Student;1\n", [("Test Student", "1", 0)]),
        ("Class list\nname\tid\nA B\t1\nC D\t2\n", [("A B", "1", 0), ("C D", "2", 0)]),
        ("| name | id |\n|---|---|\n| A B | 1 |\n", [("A B", "1", 0)]),
        ('[{"name": "A B", "id": 1}]', [("A B", "1", 0)]),
        ('{"name": "A"}\n{"name": "B"}\n', [("A", "", 0), ("B", "", 0)]),
        (CANVAS, [("B, A", "12", 0)]),
        (MOODLE.format("5"), [("A B", "5", 0)]),
        (MOODLE.format(""), [("A B", "ab@example.org", 0)]),
        ("Identifier,Full name,Status\nParticipant 7,A B,\n", [("A B", "Participant 7", 0)]),
    ],
)
def test_a_roster_gives_names_and_ids(text, students):
    assert read(text) == read(text, "utf-16") == students


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("name,id\n", "no students"),
        ('name,id\n"A,1\nB,2\n', "quotation mark"),
        ("from,to\na,b\n", "no column is headed"),
        ("name,id\nA,1\nB,1\n", "line 2 has the same id"),
        ("name,id\nA,1\n,2\n", "has no name"),
        ("name,id\nA,1\nC,3\nB, A,2\n", "in quotes"),
        (f"name\n{'a' * 201}", "200 characters"),
    ],
)
def test_a_doubtful_roster_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
