from streamlit.testing.v1 import AppTest

from kfvd.rules.algorithm_file import load
from tests.support import KNOT_FIRST
from tests.ui.test_lab_tabs import SCRIPT, stepping_with


def test_a_result_goes_when_its_file_is_saved_again(tmp_path, monkeypatch):
    file = tmp_path / "__mine__.py"  # bold, if it were read as Markdown
    file.write_text(KNOT_FIRST.replace("in knot if", "in knot[:3] if"))
    monkeypatch.setattr("kfvd.session.algorithms._default", load(file))
    monkeypatch.setattr("kfvd.ui.views.mount", lambda *_, **__: None)
    app = AppTest.from_string(SCRIPT.format(tab="refute"), default_timeout=60).run()
    app.button[0].click().run()
    assert "<code>__mine__.py</code> is refuted on 4 vertices" in app.get("html")[0].proto.body
    file.write_text(KNOT_FIRST)
    assert "has changed since the last search" in app.run().get("html")[0].proto.body
    assert [button.label for button in app.button] == ["Start"]


def test_it_can_ask_for_only_an_optimum(tmp_path, monkeypatch):
    (file := tmp_path / "mine.py").write_text(KNOT_FIRST.replace("in knot if", "in knot[:1] if"))
    monkeypatch.setattr("kfvd.session.algorithms._default", load(file))
    monkeypatch.setattr("kfvd.ui.views.mount", lambda *_, **__: None)
    app = AppTest.from_string(SCRIPT.format(tab="refute"), default_timeout=60).run()
    app.radio[0].set_value("optimum")
    app.selectbox(key="refute policy").select("adversary")
    app.button[0].click().run()
    assert not app.exception
    assert "refuted on 3 vertices. The best leaf has size 2" in app.get("html")[0].proto.body
    assert stepping_with(app, "Open it in the debugger") is load(file)
    assert app.session_state["session"].document.bookmark.settings.policy == "adversary"
