import pytest
from streamlit.testing.v1 import AppTest

from kfvd.samples import samples
from kfvd.tracing.beats import lit_lines
from kfvd.ui.learn import _LESSONS
from kfvd.ui.learn.algorithm import RULES, bookmark_of
from kfvd.view.run import Run

RIGHT = ["No", "2", "5", "0.75", "S1", "S1 (3.75, 0.75)", "4 disjoint triangles"]


@pytest.mark.parametrize(("title", "right"), list(zip(_LESSONS, RIGHT, strict=False)))
def test_each_lesson_ends_in_a_question_with_one_right_answer(title, right):
    app = AppTest.from_string(
        f"from kfvd.ui.learn import _LESSONS\n_LESSONS[{title!r}]()", default_timeout=30
    ).run()
    praised = []
    for option in app.radio[-1].options:
        app.radio[-1].set_value(option).run()
        assert not app.exception
        praised += [option for element in app.get("html") if "Right. " in element.proto.body]
    assert praised == [right]


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_is_shown_where_it_is_used(rule):
    node, _, beat = Run.of(samples()[RULES[rule][0]].load(), bookmark_of(rule)).debugger.here
    assert lit_lines(node, beat) == [rule.replace("Rule ", "R")]
