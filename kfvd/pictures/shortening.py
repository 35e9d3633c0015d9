"""Shortens names so that different vertices still read differently."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import count

from kfvd.pictures.lettering import legible, letters, words

IN_A_BODY = 40
_LENGTHS = (120, IN_A_BODY, 32, 26, 20, 14, 9)


def spellings(names: Sequence[str]) -> list[list[str]]:
    """The names, and then ever shorter forms of them.

    >>> spellings(["db", "stock-reservation"])
    [['db', 'stock-reservation'], ['db', 'stock-res…tion'], ['db', 'stock…ion']]
    """
    whole = shortened(names, _LENGTHS[0])
    longest = max((len(letters(name)) for name in whole), default=0)
    return [whole, *(shortened(names, most) for most in _LENGTHS if most < longest)]


def shortened(names: Sequence[str], most: int) -> list[str]:
    """Each name in at most `most` letters, and no two alike.

    >>> shortened(["db", "payment-service-worker-1", "payment-service-worker-2"], 14)
    ['db', 'payme…worker-1', 'payme…worker-2']
    """
    whole = [letters(legible(name)) for name in names]
    short = [_both_ends(name, most) for name in whole]
    alike: dict[str, list[int]] = defaultdict(list)
    for v, text in enumerate(short):
        alike[text].append(v)
    for group in (group for group in alike.values() if len(group) > 1):
        # Beside each other in this order, two names share the longest beginning.
        group.sort(key=whole.__getitem__)
        for i, v in enumerate(group):
            beside = [w for w in group[max(0, i - 1) : i + 2] if w != v]
            shared = max(_shared_start(whole[v], whole[w]) for w in beside)
            short[v] = _around(whole[v], shared, most)
    return _numbered_where_alike(short, most)


def _shared_start(one: list[str], other: list[str]) -> int:
    differing = (i for i, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _both_ends(name: list[str], most: int) -> str:
    if len(name) <= most:
        return "".join(name)
    tail = 0
    for word in reversed(words("".join(name))):
        if tail + len(letters(word)) > most - 4:
            break
        tail += len(letters(word))
    tail = tail or most // 3
    return "".join([*name[: most - 1 - tail], "…", *name[-tail:]])


def _around(name: list[str], place: int, most: int) -> str:
    """The beginning, and the letters around the place where this name differs from its like."""
    if len(name) <= most:
        return "".join(name)
    head = most // 4
    window = most - head - 2
    start = place - window // 2
    if start <= head + 1:
        return "".join([*name[: most - 1], "…"])
    if start + window + 1 >= len(name):
        return "".join([*name[:head], "…", *name[-window - 1 :]])
    return "".join([*name[:head], "…", *name[start : start + window], "…"])


def _numbered_where_alike(short: list[str], most: int) -> list[str]:
    uses, numbers = Counter(short), count(1)

    def numbered(text: str) -> str:
        marks = (f"…#{number}" for number in numbers)
        tries = ("".join(letters(text)[: most - len(mark)]).rstrip("…") + mark for mark in marks)
        return next(unused for unused in tries if unused not in uses)

    return [text if uses[text] == 1 else numbered(text) for text in short]
