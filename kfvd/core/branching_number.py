"""The growth rate that a branching vector implies."""

import math
import re
from functools import lru_cache

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted

Vector = tuple[float, ...]


@lru_cache(maxsize=4096)
def branching_number(drops: Vector) -> float:
    """The root x ≥ 1 of Σ x^(−d) = 1 over the positive drops d.

    >>> round(branching_number((3.75, 0.75)), 5)
    1.45489
    """
    if len(drops) == 1:
        return 1.0
    if not min(drops):  # only when semi-decided vertices weigh nothing
        return math.inf
    # Bisect on log x, which cannot overflow however small a drop is.
    low, high = 0.0, math.log(len(drops)) / min(drops)
    for _ in range(80):
        middle = (low + high) / 2
        if sum(math.exp(-middle * drop) for drop in drops) > 1:
            low = middle
        else:
            high = middle
    return math.exp(high)


def parse_drops(text: str) -> Vector:
    """
    >>> parse_drops("(3, 9/4)")
    (3.0, 2.25)
    """
    drops = []
    for word in re.findall(r"[^\s,;()]+", text):
        top, _, bottom = word.partition("/")
        try:
            drops.append(float(top) / float(bottom or 1))
        except (ValueError, ZeroDivisionError):
            drops.append(math.nan)
        if not 0.01 <= drops[-1] <= 1e6:
            raise InputError(f"a drop must be a number from 0.01 to a million, not {quoted(word)}")
    if not drops:
        raise InputError("give at least one drop, as in 3.75 0.75")
    if math.log(len(drops)) / min(drops) > 700:
        raise InputError("with so many small drops the branching number may be too large to write")
    return tuple(drops)
