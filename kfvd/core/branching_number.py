"""The growth rate that a branching vector implies."""

import math
from functools import lru_cache


@lru_cache(maxsize=4096)
def branching_number(drops: tuple[float, ...]) -> float:
    """The root x ≥ 1 of Σ x^(−d) = 1 over the positive drops d.

    >>> round(branching_number((3.75, 0.75)), 5)
    1.45489
    """
    if len(drops) == 1:
        return 1.0
    # Bisect on log x, which cannot overflow however small a drop is.
    low, high = 0.0, math.log(len(drops)) / min(drops)
    for _ in range(80):
        middle = (low + high) / 2
        if sum(math.exp(-middle * drop) for drop in drops) > 1:
            low = middle
        else:
            high = middle
    return math.exp(high)
