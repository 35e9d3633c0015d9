import random
import sys

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

from kfvd.pictures.lettering import legible, letters, width, words, wrapped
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


PIECES = [
    *"aBcЖжé東 \u00a0-_/1\u0301\u0308\u200c\u200d\ufe0f\u20e3",
    *"कषि्ंকা্க்കന്ก้ำខ្بّ",
    *"한\u1100\u1161\u11a8",
    *"👩👨💻🏽🏳🌈❤🇩🇪🇫",
    *["क्षि", "👩🏽\u200d💻", "👨\u200d👩\u200d👧", "🏴\U000e0067\U000e0062\U000e007f", "aBc"],
]


def test_letters_and_words_break_where_regex_breaks_them():
    rng = random.Random(0)
    breaks = r"(?V1)(?<=[\s\-_/.:,;@|])(?=[^\s\p{M}])|(?<=\p{Ll})(?=\p{Lu}\p{Ll})"
    for _ in range(3000):
        text = "".join(rng.choices(PIECES, k=rng.randrange(8)))
        assert letters(text) == regex.findall(r"\X", text)
        assert words(text) == list(filter(None, regex.split(breaks, text)))


def test_every_emoji_is_wide_and_every_control_is_spelled_out():
    everything = "".join(map(chr, range(sys.maxunicode + 1)))
    emoji = regex.findall(r"\p{Emoji_Presentation}", everything)
    assert set(map(width, [*emoji, "❤\ufe0f", "🇩🇪", "👩🏽\u200d💻"])) == {1.3}
    assert max(map(width, "東→★❤")) < 1.3
    controls = r"[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}\u202a-\u202e\u2066-\u2069]"
    is_right = legible(everything) == regex.sub(controls, lambda c: ascii(c[0])[1:-1], everything)
    assert is_right  # a comparison of such long texts would take pytest minutes to explain
