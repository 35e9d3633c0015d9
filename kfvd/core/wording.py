"""Small helpers for messages."""

import re
from collections.abc import Sequence
from decimal import Decimal

_PLURALS = {"vertex": "vertices", "leaf": "leaves", "child": "children", "entry": "entries"}


def count(number: int, noun: str) -> str:
    """
    >>> count(1, "arc"), count(1200, "vertex")
    ('1 arc', '1,200 vertices')
    """
    return f"{figure(number)} {noun if number == 1 else _PLURALS.get(noun, noun + 's')}"


def figure(number: int) -> str:
    """In full while that can be read.

    >>> figure(3**20), figure(3**100)
    ('3,486,784,401', 'about 5.15e+47')
    """
    return f"{number:,}" if number < 10**24 else f"about {Decimal(number):.2e}"


def quoted(text: object) -> str:
    return f"`{clipped(text)}`"


def clipped(text: object) -> str:
    """The user's text, short enough and safe to print in a one-line message."""
    shown = printable(str(text))
    return shown if len(shown) <= 40 else shown[:39] + "…"


def printable(text: str) -> str:
    """Control characters spelled out, so that a name cannot drive a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def unreadable_version(version: object, newest: int) -> str:
    """Only a whole number above ours can come from a later release. YAML gives it as text.

    >>> unreadable_version(None, 1)
    'the file is damaged: its format version is `null`'
    """
    if re.fullmatch(r"[0-9]{1,9}(\.0)?", str(version)) and float(str(version)) > newest:
        return f"format version {quoted(version)} needs a newer release of kfvd"
    shown = quoted("null" if version is None else version)
    return f"the file is damaged: its format version is {shown}"


def listed(words: Sequence[str], most: int = 6) -> str:
    """
    >>> listed(["a", "b", "c"]), listed(["a", "b", "c", "d"], most=2)
    ('a, b and c', 'a, b and 2 more')
    """
    if len(words) > most:
        words = [*words[:most], f"{len(words) - most:,} more"]
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)
