"""The Lab's tabs with a file's algorithm, whose names would mean something as markup."""

import json
import time

import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from kfvd.rules.algorithm_file import load
from kfvd.session import algorithms
from kfvd.ui.lab.questions import QUESTIONS
from tests.support import KNOT_FIRST

SOURCE = KNOT_FIRST.replace("knot_first", "__bold__")
LOSING = SOURCE.replace("in knot ", "in knot[:2] ")
SCRIPT = """
import streamlit as st
from kfvd.core.executor import Executor
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.ui.lab import {tab}_tab

algorithms.reread()  # as the page does
if "session" not in st.session_state:
    st.session_state["session"] = Session(Executor(), dict(sample="triangle"))
{tab}_tab.show(st.session_state["session"])
"""


@pytest.fixture
def file(tmp_path, monkeypatch):
    (path := tmp_path / "$x$ %{y} &lt;.py").write_text(SOURCE)
    for name, value in {"_default": load(path), "_problem": "", "_read_at": None}.items():
        monkeypatch.setattr(algorithms, name, value)
    return path


def tab(name):
    app = AppTest.from_string(SCRIPT.format(tab=name), default_timeout=30)
    app.session_state["growth most"] = 9
    return app.run()


def until(app, text):
    for _ in range(400):
        assert not app.exception
        if any(text in element.proto.body for element in app.get("html")):
            return app
        time.sleep(0.05)
        app.run()
    pytest.fail(f"never said {text}: {[element.proto.body for element in app.get('html')]}")


def stepping_with(app, label="Step through it"):
    next(button for button in app.button if button.label == label).click().run()
    return app.session_state["session"].document.bookmark.settings.algorithm


def test_growth_follows_the_file_and_charts_several_algorithms(file):
    app = tab("growth")
    app.multiselect[0].select("naive").run()
    file.write_text(LOSING)
    chart = json.loads(
        until(app.run(), "loses minimal solutions").get("plotly_chart")[0].proto.spec
    )
    assert [curve["name"] for curve in chart["data"][:3]] == [
        "&#36;x&#36; &#37;{y} &amp;lt;.py, leaves: fitted base 1.2599",
        "naive, leaves: fitted base 1.5874",
        "minimal solutions: fitted base 1.4422",
    ]
    assert chart["data"][3]["name"].startswith("g(n)")
    app.selectbox[-1].select("naive").run()
    assert stepping_with(app).name == "naive"


def test_the_overview_leads_to_each_tool(monkeypatch):
    monkeypatch.setattr("kfvd.ui.toolbar.show", lambda *_, **__: None)
    for question in QUESTIONS.values():
        for name, tool in question.tools.items():
            monkeypatch.setitem(
                question.tools, name, tool._replace(show=lambda _, n=name: st.text(n))
            )
    page = SCRIPT.replace(".lab import {tab}_tab", " import lab").rpartition("{tab}")[0]
    app = AppTest.from_string(f"{page}lab.show()", default_timeout=30).run()
    assert "not peer reviewed" in app.markdown[0].value
    for tab, question in QUESTIONS.items():
        for name in question.tools:
            app.button(key=f"open {tab} {name}").click().run()
            assert (app.text[0].value, question.asks in app.get("html")[0].proto.body) == (
                name,
                True,
            )
            app.session_state["lab tab"] = "Overview"
            app.run()


def test_vectors_follow_the_file_and_the_way_of_counting(file):
    def first_row(app):
        return [text.value for text in app.text[:2]]

    app = until(tab("vectors"), "in 4 nodes")
    assert first_row(app) == ["__bold__", "(3, 3, 3)"]
    file.write_text(LOSING)
    assert first_row(until(app.run(), "in 3 nodes")) == ["__bold__", "(3, 3)"]
    assert stepping_with(app, "Go to a node") is load(file)
    app.selectbox(key="vectors algorithm").select("naive").run()
    as_the_paper = [text.value for text in until(app, "in 7 nodes").text]
    app.selectbox(key="vectors drops").select("forced").run()
    assert [text.value for text in until(app, "in 7 nodes").text] != as_the_paper


def test_a_hunt_reports_a_failing_rule_and_is_dropped_when_the_file_changes(file):
    file.write_text(SOURCE.replace("key=len", "key=int"))
    app = tab("hunt")
    app.selectbox[0].select("leaves").run()
    until(app.button[0].click().run(), "line 6). The digraph has the vertices 0 to 6")
    file.write_text(f"{SOURCE}\n")
    until(app.run(), "has changed since the last hunt")
