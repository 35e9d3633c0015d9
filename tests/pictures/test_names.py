import pytest
from hypothesis import given
from hypothesis import strategies as st

from kfvd.pictures.lettering import legible, letters, wrapped
from kfvd.pictures.shortening import shortened

# Few letters and long shared parts, so that names collide when they are cut.
ALIKE = st.lists(st.sampled_from(["service-", "worker_", "a", "b", "1", "…", "#", "é", "東京"]))


@given(st.lists(ALIKE.map("".join), unique=True), st.sampled_from([9, 14, 40]))
def test_shortened_names_differ_and_short_ones_stay_whole(names, most):
    short = shortened(names, most)
    assert len(set(short)) == len(names)
    assert all(len(letters(text)) <= most for text in short)
    for name, text in zip(names, short, strict=True):
        assert text == name or len(name) > most or "…" in name


def test_names_that_differ_only_in_the_middle_show_the_middle():
    names = [f"production-cluster-{zone}-database-primary" for zone in ("east", "west", "north")]
    assert shortened(names, 14) == ["pro…ter-east-…", "pro…ter-west-…", "pro…ter-north…"]


@given(st.text(max_size=40))
def test_wrapping_loses_no_letter(name):
    assert "".join(wrapped(legible(name), 8)) == legible(name)


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("payment-service-worker-1", ["payment-", "service-", "worker-1"]),
        ("Служба уведомлений", ["Служба ", "уведомлений"]),
        ("e\u0301" * 24, ["e\u0301" * 12] * 2),
        ("می\u200cخواهم", ["می\u200cخواهم"]),
    ],
)
def test_lines_break_between_words_and_never_inside_a_letter(name, lines):
    assert wrapped(legible(name), 8) == lines
