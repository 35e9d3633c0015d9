"""The site's Python, driven as its page would."""

import html
import json
import re
from urllib.parse import parse_qsl

import networkx as nx
import pytest

from kfvd.protocol import STATIC
from kfvd.rules.paper import PAPER
from kfvd.samples import Sample, samples
from kfvd.session import algorithms
from kfvd.site import host, own_rule
from kfvd.site.host import Site
from tests.support import AWKWARD_NAMES, ROOT

PAGE = (STATIC / "site/index.html").read_text("utf-8")
EXAMPLE = re.search(r'(?s)<pre id="example" hidden>(.*?)</pre>', PAGE)[1]


@pytest.fixture(autouse=True)
def own_files(monkeypatch, tmp_path):
    monkeypatch.setattr(algorithms, "_default", PAPER)
    monkeypatch.setattr(own_rule, "gettempdir", lambda: tmp_path)
    monkeypatch.syspath_prepend(tmp_path)


def site_at(query="", page="step", stopped=False):
    start = {
        "root": "/kfvd/",
        "library": "",
        "readyMade": False,
        "stopped": stopped,
        "restore": None,
    }
    return Site({"query": query, "page": page, **start})


def shown(site, **choices):
    """Once every job is done."""
    site.answer({"op": "show", "choices": choices})
    while (screen := site.screen())["working"]:
        site.answer({"op": "work"})
    return screen


def click(site, region, label):
    found = re.search(rf'data-request="([^"]*)"[^>]*>{label}<', shown(site)["regions"][region])
    return site.answer(json.loads(html.unescape(found[1])))


def send(site, text, name="graph.txt"):
    site.answer({"op": "open-file", "name": name, "data": text.encode()})


def test_the_editor_opens_on_the_manuals_example():
    assert f"```python\n{EXAMPLE}```" in (ROOT / "docs/own-rules.md").read_text("utf-8")


@pytest.mark.parametrize("page", ["step", "solutions", "learn", "rule", "lab"])
def test_every_region_and_view_has_its_element(page):
    screen = shown(site_at(page=page))
    assert {*screen["regions"], *screen["views"]} <= set(re.findall(r'id="(\w+)"', PAGE))


@pytest.mark.parametrize("saved", sorted((ROOT / "tests/saved").glob("link-*")), ids=str)
def test_every_released_link_opens_and_is_shared_again(saved):
    site = site_at(query := saved.read_text().strip())
    screen = shown(site, dialog="sharing")
    assert not site.session.error
    assert screen["views"]["view"]["view"] == "player"
    link = html.unescape(re.search(r'value="/kfvd/\?([^"]*)"', screen["regions"]["link"])[1])
    again = site_at(link).session.document
    assert nx.utils.graphs_equal(again.graph, site.session.document.graph)
    assert dict(parse_qsl(link)).get("at") == dict(parse_qsl(query)).get("at")


def test_a_lecturers_graph_has_a_link_that_opens_anywhere(monkeypatch):
    with monkeypatch.context() as built:
        built.setitem(samples(), "square", Sample("square", ""))
        query = shown(site_at("sample=square"))["address"]["query"]
        reloaded = site_at(query).session
        assert (reloaded.document.sample.name, reloaded.own) == ("square", [])
    assert query.startswith("g=")
    assert site_at(query).session.own[0].graph.edges == reloaded.document.graph.edges


def test_names_stay_text_in_every_region():
    site, names = site_at(), [*AWKWARD_NAMES, '"><img>']
    nodes = [{"id": name} for name in names]
    links = [{"source": u, "target": v} for u, v in nx.utils.pairwise(names, cyclic=True)]
    send(site, json.dumps({"directed": True, "nodes": nodes, "links": links}), "<img>.json")
    screens = [shown(site), shown(site, page="solutions"), shown(site, minimal=["", 0])]
    send(site, "<img>,<img x>,c\n1,2,3\n4,5,6\n", "<img>.csv")
    screens.append(shown(site, page="learn"))
    assert [screen["page"] for screen in screens] == ["step", "solutions", "solutions", "preview"]
    for screen in screens:
        markup = " ".join(screen["regions"].values())
        assert "&lt;img" in markup
        assert "<img" not in markup
        assert "</script" not in markup


def test_pasted_text_is_drawn_only_while_its_dialog_is_open():
    site = site_at()
    site.answer({"op": "try-text", "text": "a b\nb a"})
    assert "<img" in shown(site, dialog="pasting")["regions"]["typed"]
    assert shown(site, dialog="")["regions"]["typed"] == ""


def test_a_view_that_has_gone_is_not_answered():
    site = site_at("sample=all-rules")
    old = {
        "op": "rest",
        "at": "1:0",
        "level": 1,
        "subject": shown(site)["views"]["view"]["subject"],
    }
    site.answer({"op": "show-graph", "title": "triangle", "sample": True})
    before = shown(site)["address"]
    assert site.answer(old) == {}
    assert shown(site)["address"] == before


def test_a_range_is_no_optimum_and_solutions_looks_for_longer(monkeypatch):
    monkeypatch.setattr(host, "_STEPPING_PATIENCE", 0)
    site, graph = site_at(), nx.random_regular_graph(5, 40, seed=1).to_directed()
    send(site, "".join(f"v{u} v{v}\n" for u, v in graph.edges))
    assert "solving…" in site.screen()["regions"]["facts"]
    assert re.search(r"<b>best found \d+, at least \d+</b>", shown(site)["regions"]["facts"])
    monkeypatch.setattr(host, "_SOLVING_PATIENCE", 3600)
    assert "<b>optimum" in shown(site, page="solutions")["regions"]["facts"]


def test_a_search_that_was_stopped_is_not_begun_again():
    stopped, fresh = (site_at("sample=square", "solutions", stopped) for stopped in (True, False))
    for site in (stopped, fresh):
        shown(site)
    assert (stopped.session.optimum.seconds, fresh.session.optimum.seconds) == (1, 8)


def test_minimal_solutions_are_paged_through_to_the_last():
    site = site_at("sample=triangles-3", "solutions")
    for label in ("All minimal", *["Later"] * 4):
        click(site, "beside", label)
    listed = shown(site)["regions"]["beside"]
    assert re.findall(r"No\. (\d+)", listed) == ["25", "26", "27"]
    assert "Later" not in listed


def test_an_exercises_minimal_solution_leads_to_its_leaf():
    site = site_at("exercise=7", "solutions")
    for label in ("All minimal", "Go to its leaf in the trace"):
        click(site, "beside", label)
    assert shown(site)["page"] == "step"
    assert site.session.run.bookmark.beat == "leaf"


@pytest.mark.parametrize("button", ["Run", "Compare", "Refute"])
@pytest.mark.parametrize(
    ("good", "bad", "line"),
    [
        ("def knot_first(d):", "def knot_first(d)", 5),
        ("key=len", "key=length", 6),
        ("s) for", "s).psi for", 7),
    ],
)
def test_an_error_points_at_its_line_and_the_run_stays(button, good, bad, line):
    site = site_at("sample=all-rules", "rule")
    reply = site.answer({"op": "press", "button": button, "text": EXAMPLE.replace(good, bad)})
    assert reply["line"] == line
    assert f"mine.py, line {line}" in shown(site)["regions"]["beside"]
    assert site.session.run.bookmark.settings.algorithm is PAPER


def test_a_link_never_runs_the_rule():
    site = site_at("sample=all-rules", "rule")
    site.answer({"op": "press", "button": "Run", "text": EXAMPLE})
    query = shown(site)["address"]["query"]
    algorithms.start_with(PAPER)  # as in a new worker
    site = site_at(query)
    assert "no code runs until you ask" in shown(site)["regions"]["remarks"]
    assert site.session.run.bookmark.settings.algorithm is PAPER
