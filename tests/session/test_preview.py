import pytest

from kfvd.core.executor import Executor
from kfvd.markup.text import about_reading
from kfvd.session.reading import Reading, attempt


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("as in --columns 1,3", "as in <b>Columns: 1,3</b>"),
        ("use `--encoding NAME`.", "use <b>Encoding</b>."),
        ("--format edgelist reads it", "<b>Format: edge list</b> reads it"),
        ("found `<i> --reverse`", "found <code>&lt;i&gt; --reverse</code>"),
    ],
)
def test_messages_name_the_controls_and_leave_quoted_text_alone(message, shown):
    assert about_reading(message) == shown


def test_a_refused_line_is_shown_however_far_down():
    text = "digraph {\n" + "a -> b\n" * 50 + "c -> -> d\n}"
    assert attempt(Reading("far.dot", text.encode()), Executor()).lines[52] == "c -> -> d"


def test_text_that_cannot_be_decoded_is_still_shown():
    tried = attempt(Reading("mixed.txt", "жук паук\n".encode() + b"\xff b\n"), Executor())
    assert tried.error
    assert tried.lines[1] == "жук паук"
