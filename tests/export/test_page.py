import re

import networkx as nx
import pytest

from kfvd.core.errors import InputError
from kfvd.export import page
from kfvd.runs.run import Run


def test_a_page_is_cut_even_within_one_node(monkeypatch):
    run = Run(nx.path_graph(50, nx.DiGraph))
    assert page.page("path", run)[1] == ""
    monkeypatch.setattr(page, "_MAX_BYTES", 1)
    assert "stops after 1 node of 1, at decision 1." in page.page("path", run)[1]


def test_homework_is_cut_too_and_refused_if_no_question_fits(monkeypatch):
    run = Run(nx.cycle_graph(4, nx.DiGraph))
    monkeypatch.setattr(page, "MAX_NODES", 2)
    assert "stops after 2 nodes" in page.record(run, predict=True)["cut"]
    monkeypatch.setattr(page, "_MAX_BYTES", 1)
    with pytest.raises(InputError, match="too large for a page with predict mode"):
        page.record(run, predict=True)


def test_a_page_holds_the_modules_that_it_loads_and_no_others():
    modules = dict(page._modules())
    imported = re.findall(r'from "kfvd/(.+?)"', "".join(modules.values()))
    assert modules.keys() == {"standalone.js", *imported}
    assert not modules.keys() & {"streamlit.js", "types.js", "editor/editor.js"}


def test_a_name_cannot_break_out_of_the_snippet():
    markup = page.iframe('a" b#.html', '"><script>')
    assert 'src="a%22%20b%23.html" title="&quot;&gt;&lt;script&gt;"' in markup
