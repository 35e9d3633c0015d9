import pytest

from tests.formats.examples import REPORTS
from tests.formats.reading import arcs, notices, read, refusal

SESSIONS = "14625>14629 14629>14624 14624>14625"
THREADS = (
    "auditor>teller 1 teller 1>teller 2 teller 2>teller 3 teller 3>teller 1 "
    "reader>writer writer>reader"
)
CAPTURES = {
    "psql.txt": SESSIONS,
    "postgresql.log": SESSIONS,
    "postgresql.csv": SESSIONS,
    "postgresql.json": SESSIONS,
    "jstack.txt": THREADS,
    "jstack-namesakes.txt": "worker (1)>worker (2) worker (2)>worker (3) worker (3)>worker (2)",
}


def capture(name):
    return (REPORTS / name).read_text("utf-8")


@pytest.mark.parametrize("name", CAPTURES)
@pytest.mark.parametrize(
    "prefix", ["", "db-1  | ", "Mar  3 10:15:02 host app[77]: ", '[INFO] "main" 10:15:02 - ', "> "]
)
def test_a_real_report_behind_any_prefix(name, prefix):
    graph = read("".join(prefix + line for line in capture(name).splitlines(True)), name)
    assert arcs(graph) == CAPTURES[name]
    assert "AND model" in notices(graph)


def test_each_report_in_a_log_is_a_graph():
    assert arcs(read(capture("postgresql.log"), index=1)) == "14709>14708 14708>14709"
    assert read(capture("jstack.txt") * 2).graph["graphs"] == 2


@pytest.mark.parametrize(
    ("name", "lines"), [("psql.txt", 3), ("jstack.txt", 12), ("jstack.txt", 5)]
)
def test_a_report_that_is_cut_off_is_refused(name, lines):
    assert "was all of it copied?" in refusal("\n".join(capture(name).split("\n")[:lines]))


def test_a_dump_without_a_deadlock_says_so():
    assert "has no `Found one" in refusal(capture("jstack.txt").partition("Found")[0])
