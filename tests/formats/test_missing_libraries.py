"""A browser's Python has neither PyYAML nor SciPy."""

import sys

import pytest

from kfvd import InputError
from tests.formats.examples import REPORTS, documented
from tests.formats.reading import arcs, read, refusal
from tests.support import SHARED

LEFT_OUT = {
    "yaml": "YAML is read only by the installed app: it needs PyYAML, which is not here",
    "mtx": "Matrix Market is read only by the installed app: it needs SciPy, which is not here",
}


def take_libraries(monkeypatch):
    for name in ("yaml", "scipy", "scipy.io", "scipy.sparse"):
        monkeypatch.setitem(sys.modules, name, None)


def outcome(data, name):
    try:
        graph = read(data, name)
    except InputError as error:
        return "refused", str(error)
    return graph.graph["format"], list(graph.nodes(data=True)), list(graph.edges), graph.graph


def test_only_their_own_formats_are_refused(monkeypatch):
    folders = [REPORTS, SHARED / "typed", SHARED / "notations", SHARED / "tool_output"]
    files = [path for folder in folders for path in sorted(folder.glob("*"))]
    cases = [(text, "") for _, text in documented()]
    cases += [(path.read_bytes(), path.name) for path in files if path.stat().st_size < 5000]
    before = [outcome(*case) for case in cases]
    assert {found[0] for found in before} >= set(LEFT_OUT)
    take_libraries(monkeypatch)
    for case, found in zip(cases, before, strict=True):
        if found[0] in LEFT_OUT:
            assert refusal(*case) == LEFT_OUT[found[0]]
        elif (now := outcome(*case)) != found:
            assert (found[0], now) == ("refused", ("refused", LEFT_OUT["yaml"]))


@pytest.mark.parametrize(("name", "format"), [("g.yaml", "yaml"), ("g.mtx", "mtx")])
def test_no_other_reading_wins_for_want_of_a_rival(monkeypatch, name, format):
    take_libraries(monkeypatch)
    assert refusal("a b c\nb c\nc a", name) == LEFT_OUT[format]


def test_plain_lines_need_no_library_whatever_the_file_is_called(monkeypatch):
    take_libraries(monkeypatch)
    assert arcs(read("a: [b, c]\nb: [a]", "g.yaml")) == "a>b a>c b>a"
