"""How wide text is, and where it breaks. Widths are estimates: the reader's font is not known."""

import unicodedata
from functools import lru_cache

import regex

LINE_HEIGHT = 1.2

# In ems of a semi-bold sans-serif, on the wide side.
_WIDTHS = {
    **dict.fromkeys("ijlI.,:;'|! ", 0.32),
    **dict.fromkeys('frt-()[]{}/\\"', 0.42),
    **dict.fromkeys("mwMW@%…—æœÆŒжмфшщыюЖМФШЩЫЮ", 1.0),
}
_CONTROLS = regex.compile(
    r"[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}\u202a-\u202e\u2066-\u2069]"
)
_WORDS = regex.compile(r"(?V1)(?<=[\s\-_/.:,;@|])(?=[^\s\p{M}])|(?<=\p{Ll})(?=\p{Lu}\p{Ll})")


def legible(name: str) -> str:
    """With what would not show, or would disturb the text around it, spelled out.

    >>> legible("a\\tb ")
    'a\\\\tb␣'
    """
    spelled = _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], name)
    return regex.sub(r"^ +| +$| {2,}", lambda found: "␣" * len(found[0]), spelled)


def letters(text: str) -> list[str]:
    """What a reader takes for one letter each: an accent or a joined emoji is never split off."""
    return list(text) if text.isascii() else regex.findall(r"\X", text)


def words(text: str) -> list[str]:
    """
    >>> words("order-queueWorker 2")
    ['order-', 'queue', 'Worker ', '2']
    """
    return [word for word in _WORDS.split(text) if word]


def width(text: str, size: float = 1) -> float:
    return size * sum(map(_letter_width, letters(text)))


@lru_cache(maxsize=4096)
def _letter_width(letter: str) -> float:
    if regex.search(r"\p{Emoji_Presentation}|\ufe0f", letter):
        return 1.3
    return sum(map(_code_point_width, letter))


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
