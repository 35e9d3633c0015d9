"""How wide text is, and where it breaks. Widths are estimates: the reader's font is not known."""

import re
import unicodedata
from functools import lru_cache
from itertools import pairwise

from grapheme import graphemes

LINE_HEIGHT = 1.2

# In ems of a semi-bold sans-serif, on the wide side.
_WIDTHS = {
    **dict.fromkeys("ijlI.,:;'|! ", 0.32),
    **dict.fromkeys('frt-()[]{}/\\"', 0.42),
    **dict.fromkeys("mwMW@%…—æœÆŒжмфшщыюЖМФШЩЫЮ", 1.0),
}
_NONCHARACTERS = "".join(rf"\U{plane:04x}fffe\U{plane:04x}ffff" for plane in range(17))
_CONTROLS = re.compile(
    rf"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufdd0-\ufdef{_NONCHARACTERS}]"
)


def legible(name: str) -> str:
    """With what would not show, or would disturb the text around it, spelled out.

    >>> legible("a\\tb ")
    'a\\\\tb␣'
    """
    spelled = _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], name)
    return re.sub(r"^ +| +$| {2,}", lambda found: "␣" * len(found[0]), spelled)


def letters(text: str) -> list[str]:
    """What a reader takes for one letter each: an accent or a joined emoji is never split off."""
    return list(text) if text.isascii() else list(graphemes(text))


def words(text: str) -> list[str]:
    """
    >>> words("order-queueWorker 2")
    ['order-', 'queue', 'Worker ', '2']
    """
    starts = [i for i in range(len(text)) if i == 0 or _starts_a_word(text, i)]
    return [text[start:end] for start, end in pairwise([*starts, len(text)])]


def _starts_a_word(text: str, i: int) -> bool:
    if text[i - 1].isspace() or text[i - 1] in "-_/.:,;@|":
        return not (text[i].isspace() or unicodedata.category(text[i]).startswith("M"))
    around = text[i - 1 : i + 2]
    return text[i].isupper() and list(map(unicodedata.category, around)) == ["Ll", "Lu", "Ll"]


def width(text: str, size: float = 1) -> float:
    return size * _ems(text)


@lru_cache(maxsize=4096)  # wrapping measures the same pieces many times
def _ems(text: str) -> float:
    return sum(map(_letter_width, letters(text)))


@lru_cache(maxsize=4096)
def _letter_width(letter: str) -> float:
    if any(map(_makes_an_emoji, letter)):
        return 1.3
    return sum(map(_code_point_width, letter))


def _makes_an_emoji(point: str) -> bool:
    if "\U0001f000" <= point <= "\U0001faff" and unicodedata.category(point) == "Cn":
        return True  # newer than this Python
    if "\u231a" <= point <= "\u2b55" or "\U0001f000" <= point <= "\U0001faff":
        is_of_a_flag = "\U0001f1e6" <= point <= "\U0001f1ff"
        return is_of_a_flag or unicodedata.east_asian_width(point) == "W"
    return point == "\ufe0f"


def _code_point_width(point: str) -> float:
    if point in _WIDTHS:
        return _WIDTHS[point]
    if unicodedata.category(point) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(point) in "WF" or "\u0b80" <= point <= "\u0dff":
        return 1.05  # ideographs, and the scripts of southern India
    return 0.76 if point.isupper() or point > "\u06ff" else 0.63


def wrapped(text: str, room: float) -> list[str]:
    """The fewest lines of about `room` ems, of even length. Joined, they give the text back."""
    if width(text) <= room:
        return [text]
    # A word is broken only if it is far too long, since a broken name is hard to recognise.
    pieces = [
        piece
        for word in words(text)
        for piece in ([word] if width(word) <= 1.6 * room else letters(word))
    ]
    fewest = _filled(pieces, room)
    narrower = (_filled(pieces, room * tenths / 10) for tenths in range(5, 11))
    return next(lines for lines in narrower if len(lines) <= len(fewest))


def _filled(pieces: list[str], room: float) -> list[str]:
    lines = [""]
    for piece in pieces:
        if lines[-1] and not piece.isspace() and width(lines[-1] + piece.rstrip()) > room:
            lines.append("")
        lines[-1] += piece
    return lines
