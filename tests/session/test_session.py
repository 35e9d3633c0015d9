import json
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

from kfvd.export import link
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.session.session import HANDLERS
from tests.support import SHARED, needs_shared

TRIANGLE = "abc", [(0, 1), (1, 2), (2, 0)]


def test_a_session_needs_no_streamlit_scipy_worker_or_thread():
    program = """
import sys, threading
from kfvd.core.executor import Executor
from kfvd.session.session import Session
loaded = list(sys.modules)
session = Session(Executor(), {"sample": "square"})
assert session.answer({"op": "open"})["frames"] and session.optimum.result.size == 1
print(threading.active_count(), *loaded)"""
    threads, *loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert threads == "1"
    assert {"streamlit", "scipy", "plotly", "kfvd.session.workers"}.isdisjoint(loaded)


def test_a_pasted_graph_steps_to_its_answer(visitor):
    tab = visitor()
    tab.paste("p q\nq p\n")
    assert tab.ask("open")["scene"]["names"] == ["p", "q"]
    assert tab.frame("jump", key="end")["text"].startswith("The answer: delete @1.")


@needs_shared
@pytest.mark.parametrize(
    ("name", "optimum"),
    [("pace_tiny_webpage.gr", 1), ("edges_temporal.txt", 1), ("tsv_ecoli_regulondb.tsv", 3)],
)
def test_public_files_step_to_their_answers(visitor, name, optimum):
    tab = visitor()
    tab.ask("open-file", name=name, data=(SHARED / "graphs" / name).read_bytes())
    assert tab.menu == [name]
    assert (
        len(tab.frame("jump", key="end")["deleted"]) == tab.session.optimum.result.size == optimum
    )


def test_an_unknown_sample_is_named_and_the_first_graph_opens(visitor):
    session = visitor("sample=nothing").session
    assert ("no sample called `nothing`" in session.error, session.document.title) == (
        True,
        "deadlock",
    )


def test_a_failed_file_or_another_sample_never_loses_the_drawing(visitor):
    tab = visitor()
    tab.ask("draw")
    assert tab.ask("save-board", **tab.stroke(*TRIANGLE))["knots"] == [["a", "b", "c"]]
    tab.paste('{"nodes": [\n{"id": ', "cut.json")
    assert "the JSON is cut off" in str(tab.session.preview.error)
    assert tab.session.document.title == "my drawing"
    tab.choose("square")
    tab.choose("my drawing")
    assert tab.ask("open-board")["knots"] == [["a", "b", "c"]]


def test_an_edit_leaves_the_file_in_the_menu(visitor):
    tab = visitor()
    tab.paste("Source,Target\np,q\nq,p\nq,r\n", "waits.csv")
    assert (
        "no vertex `z`"
        in tab.ask("edit-by-name", action="Delete vertex", tail="z", head="")["error"]
    )
    tab.ask("edit-by-name", action="Delete vertex", tail="r", head="")
    assert (tab.menu, tab.session.document.knots) == (
        ["waits.csv", "waits.csv (edited)"],
        [["p", "q"]],
    )


def test_a_stroke_is_taken_once_and_only_on_its_own_board(visitor):
    tab = visitor()
    tab.ask("draw")
    tab.ask("save-board", **(first := tab.stroke(*TRIANGLE)))
    drawn = tab.session.document
    tab.ask("save-board", **first)
    assert tab.session.document is drawn
    late = tab.stroke("a", [])
    tab.choose("square")
    tab.ask("save-board", **late)
    assert tab.session.document.title == "square"


@pytest.mark.parametrize("drawing", [("a", [(0, 1)]), ("aa", [])])
def test_a_drawing_that_is_no_graph_is_never_read(visitor, drawing):
    tab = visitor()
    assert "not done" in tab.ask("save-board", **tab.stroke(*drawing))["error"]
    assert tab.session.document.title == "deadlock"


def test_a_link_brings_the_graph_the_what_ifs_the_level_and_the_step(visitor):
    tab = visitor()
    tab.paste("a b\nb c\nc d\nd a\n")
    tab.frame("jump", path=[])
    tab.frame("choose", choice=2)
    there = tab.frame("jump", path=[1], level=0)
    assert visitor(tab.address).frame() == there


def test_another_algorithm_stays_for_the_next_graph_and_swaps_with_the_kept_one(visitor):
    tab = visitor("sample=triangle")
    tab.ask("algorithm", name="naive")
    assert [run[0] for run in tab.ask("compare", keep=False)["runs"]] == ["paper", "naive"]
    tab.ask("swap", path=[0])
    assert (tab.ask("open")["algorithm"]["name"], tab.frame()["path"]) == ("paper", (0,))
    tab.session.compared = RunSettings(), RunSettings(algorithm=BUILT_IN["knot-first"])
    tab.ask("open-node", second=True, path=[])
    tab.paste("a b\nb a")
    assert tab.returning().ask("open")["algorithm"]["name"] == "knot-first"


def test_a_node_is_saved_and_opened_alone_with_its_phi(visitor):
    tab = visitor("sample=four-way")
    tab.frame("go", text="1.1")
    saved = json.loads(tab.ask("save-instance")["text"])
    assert [node["id"] for node in saved["nodes"] if node.get("phi")] == ["2", "4"]
    tab.ask("open-instance")
    tab.at = ":0"
    assert "That makes 4 cases" in tab.frame("jump", path=[])["text"]


def test_a_new_session_gets_the_graphs_the_place_and_a_stroke_that_never_arrived(visitor):
    tab = visitor()
    tab.paste("p q\nq p\n")
    there = tab.frame("jump", path=[1])
    assert tab.returning().frame() == there
    tab.ask("draw")
    tab.ask("save-board", **tab.stroke(*TRIANGLE))
    again = tab.returning(stroke=tab.stroke("abcd", TRIANGLE[1]))
    assert sorted(again.menu) == ["my drawing", "pasted text"]
    assert (again.session.editing, list(again.session.document.graph)) == (True, list("abcd"))


def test_a_link_opens_in_front_of_the_tabs_own_graphs(visitor):
    tab = visitor()
    tab.paste("p q\nq p\n")
    again = tab.returning("sample=square")
    assert (again.session.document.title, again.menu) == ("square", ["pasted text"])


@pytest.mark.parametrize(
    ("address", "menu"), [("sample=square", []), ("exercise=7", ["exercise 7"])]
)
def test_a_sample_or_an_exercise_keeps_its_dragged_positions(visitor, address, menu):
    tab = visitor(address)
    before = tab.positions
    tab.ask("drag", vertex=0, x=-170, y=-90, closeUp=False)
    dragged, title = tab.positions.expected, tab.session.document.title
    assert before != dragged
    assert "g=" in tab.address
    for again in (tab.returning(), tab.returning(address)):
        assert (again.positions, again.menu) == (dragged, menu)
    tab.choose("triangle")
    for again in (tab.returning(), tab):
        again.choose(title)
        assert again.positions == dragged


def test_a_tab_from_an_earlier_release_opens(visitor):
    code = link.encode_graph("old", nx.DiGraph(["pq", "qp"]))
    kept = {"documents": [{"code": code, "drawn": True, "current": True}], "editing": False}
    assert list(visitor().returning(kept=kept).session.document.graph) == ["p", "q"]


def test_a_graph_that_the_tab_could_not_keep_is_named(visitor):
    again = visitor().returning(kept={"documents": [], "editing": False, "unkept": ["large.txt"]})
    assert "no room to keep `large.txt`" in again.session.error


def test_a_lesson_is_named_by_the_address_and_leads_to_an_exercise(visitor):
    assert [visitor(f"lesson={n}").session.lesson for n in ("7", "99", "x")] == [7, 1, 1]
    tab = visitor()
    tab.ask("exercise", seed="week3")
    assert (tab.address, tab.session.leaving) == ("exercise=week3", True)


def test_requests_that_arrive_together_are_answered_in_turn(visitor, monkeypatch):
    tab, events = visitor(), []

    def act(space, request):
        events.append("began")
        time.sleep(0.02)
        events.append("ended")
        return {}

    monkeypatch.setitem(HANDLERS, "wake", HANDLERS["wake"]._replace(act=act))
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(tab.ask, ["wake"] * 3))
    assert events == ["began", "ended"] * 3


def test_the_paper_is_set_beside_any_run_and_a_link_keeps_the_algorithm(visitor):
    tab = visitor("sample=all-rules")
    for name in ("naive", "fewest-claims"):
        tab.ask("algorithm", name=name)
        tab.ask("compare", keep=name == "naive")
    titles = [[tree["title"] for tree in tab.ask(op)["trees"]] for op in ("beside-paper", "trees")]
    assert titles == [["paper", "fewest-claims"], ["naive", "fewest-claims"]]
    frame = tab.frame("jump", level=0, step=4)
    tab.ask("rest", level=0)
    assert frame["kind"] == "fewest"
    assert visitor(tab.address).frame()["text"] == frame["text"]
    tab.ask("swap", path=[1], paper=True)
    assert tab.ask("open")["algorithm"]["name"] == "paper"
