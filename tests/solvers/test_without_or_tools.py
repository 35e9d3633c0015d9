import sys
import tomllib

import networkx as nx
import pytest
from packaging.requirements import Requirement

import kfvd
from kfvd import solvers
from kfvd.cli import main
from kfvd.solvers import branch_and_bound, methods
from kfvd.solvers.vertex_cover import search
from tests.solvers.test_solve import awkward_graphs
from tests.solvers.test_two_way import by_cliques, stubborn_graphs
from tests.support import ROOT, triangles


@pytest.fixture(autouse=True)
def _no_or_tools(monkeypatch):
    monkeypatch.delattr(solvers, "cp_sat")
    monkeypatch.delitem(sys.modules, "kfvd.solvers.cp_sat")
    monkeypatch.delitem(sys.modules, "kfvd.solvers.vertex_cover.model", raising=False)
    monkeypatch.setitem(sys.modules, "ortools.sat.python", None)


def test_answers_are_still_right_even_when_memory_is_short(monkeypatch):
    monkeypatch.setattr(methods, "_has_large_two_way_knot", lambda *_: True)
    monkeypatch.setattr(branch_and_bound, "_REMEMBERED_VERTICES", 30)
    for graph in awkward_graphs(40):
        solution = kfvd.solve(graph)
        assert solution.size == solution.lower_bound == kfvd.solve(graph, "branching").size


def test_covers_are_still_proved(monkeypatch):
    monkeypatch.setattr(search, "_SMALL", 0)
    monkeypatch.setattr(search, "_LONG_SWEEPS", 1)
    monkeypatch.setattr(search, "_FEW_SPARED", 0)
    for graph in stubborn_graphs(10):
        solution = kfvd.solve(graph)
        assert solution.size == solution.lower_bound == by_cliques(graph)


def test_a_dense_graph_has_no_need_of_it(monkeypatch):
    monkeypatch.setattr(search, "_SMALL", 0)
    monkeypatch.setattr(search, "_CLASH_SECONDS_PER_ARC", 1)
    monkeypatch.setattr(search.CoverSearch, "polish", lambda _: None)
    for graph in (nx.gnp_random_graph(40, 0.6, seed).to_directed() for seed in range(5)):
        solution, size = kfvd.solve(graph), by_cliques(graph)
        assert (solution.size, solution.lower_bound, solution.notice) == (size, size, "")


def test_what_is_lost_is_said_only_when_it_is_needed(monkeypatch, tmp_path, capsys):
    hard = nx.random_regular_graph(5, 40, seed=1).to_directed()
    assert not kfvd.solve(triangles(3)).notice
    assert not kfvd.solve(hard).notice
    monkeypatch.setattr(search, "_SMALL", 0)
    assert "OR-Tools" in kfvd.solve(hard)._repr_html_()
    nx.write_edgelist(hard, tmp_path / "hard.txt", data=False)
    assert main(["solve", str(tmp_path / "hard.txt")]) == 0
    assert capsys.readouterr().err.count("OR-Tools is not installed") == 1


@pytest.mark.parametrize(
    ("python", "system", "machine", "left_out"),
    [
        ("3.11", "linux", "x86_64", set()),
        ("3.14", "darwin", "arm64", set()),
        ("3.14", "win32", "AMD64", set()),
        ("3.15", "linux", "aarch64", {"ortools"}),
        ("3.13", "win32", "ARM64", {"ortools", "pygraphviz"}),
    ],
)
def test_nothing_is_asked_for_where_it_has_no_wheel(python, system, machine, left_out):
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    where = {"python_version": python, "sys_platform": system, "platform_machine": machine}
    marked = (wanted for wanted in map(Requirement, listed) if wanted.marker)
    assert {wanted.name for wanted in marked if not wanted.marker.evaluate(where)} == left_out


def test_a_browser_lacks_scipy_too_and_has_no_pip(monkeypatch):
    monkeypatch.delitem(sys.modules, "kfvd.solvers.vertex_cover.relaxation", raising=False)
    monkeypatch.setitem(sys.modules, "scipy.sparse", None)
    monkeypatch.setattr(sys, "platform", "emscripten")
    monkeypatch.setattr(search, "_SMALL", 0)
    monkeypatch.setattr(search, "_LONG_SWEEPS", 1)
    graph = nx.random_regular_graph(5, 40, seed=1).to_directed()
    solution = kfvd.solve(graph)
    assert solution.size == solution.lower_bound == by_cliques(graph)
    assert solution.notice.endswith("is left to the installed app.")
