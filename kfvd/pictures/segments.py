"""Straight segments, each from a start to an end: which cross, and what lies near them."""

import math
from typing import Any

import numpy as np

from kfvd.pictures.bodies import Points

_FEW_PAIRS = 4_000  # trying them all is quicker than sorting


def leftward(direction: Any, offset: Any) -> Any:
    """The cross product. Complex multiplication would not give exactly 0 for equal factors."""
    return direction.real * offset.imag - direction.imag * offset.real


def crossing(starts: Points, ends: Points, other_starts: Points, other_ends: Points) -> Any:
    """Whether each passes through the other. To share an end is not to cross."""

    def parts(start: Points, end: Points, one: Points, other: Points) -> Any:
        along = end - start
        return leftward(along, one - start) * leftward(along, other - start) < 0

    these, others = (starts, ends), (other_starts, other_ends)
    return parts(*these, *others) & parts(*others, *these)


def distances(points: Points, starts: Points, ends: Points) -> Any:
    along, offsets = ends - starts, points - starts
    shares = (offsets * along.conj()).real / np.maximum(np.abs(along) ** 2, 1e-12)
    return np.abs(offsets - shares.clip(0, 1) * along)


def come_within(gap: float, line: Points, other: Points) -> bool:
    """Of two lines, each given by its corners."""
    apart = np.abs(line[:, None] - other)
    if apart.min() <= gap:
        return True
    legs, other_legs = np.abs(line[1:] - line[:-1]), np.abs(other[1:] - other[:-1])
    i, j = np.nonzero(apart[:-1, :-1] <= gap + legs[:, None] + other_legs)
    a, b, c, d = line[i], line[i + 1], other[j], other[j + 1]
    if (distances(*np.array([[a, b, c, d], [c, c, a, a], [d, d, b, b]])) <= gap).any():
        return True
    # Two legs that cross with every end further off than `gap` are both twice as long.
    return bool((np.minimum(legs[i], other_legs[j]) > 2 * gap).any() and crossing(a, b, c, d).any())


def nearby(points: Points, starts: Points, ends: Points, reach: complex) -> tuple[Any, Any]:
    """Segments and points, among them each pair that is within `reach` both across and down."""
    if len(starts) * len(points) <= _FEW_PAIRS:
        return np.divmod(np.arange(len(starts) * len(points)), len(points))
    # The points in columns of equally many, each from the top: complex numbers sort that way.
    height, order = math.isqrt(len(points)), points.real.argsort()
    across = points.real[order]
    lefts, rights = across[::height], np.append(across[height - 1 : -1 : height], across[-1])
    lefts, rights = lefts - reach.real, rights + reach.real
    keys = np.arange(len(points)) // height + 1j * points.imag[order]
    order, keys = order[keys.argsort()], np.sort(keys)

    starts, ends = np.minimum(starts, ends), np.maximum(starts, ends)
    segments, columns = _ranges(
        rights.searchsorted(starts.real), lefts.searchsorted(ends.real, "right")
    )
    start, along = starts[segments], (ends - starts)[segments]
    # How far down a segment is where it enters a column, and where it leaves.
    entering, leaving = (
        start.imag + along.imag * (beyond / (along.real + 1e-12)).clip(0, 1)
        for beyond in (lefts[columns] - start.real - 1e-6, rights[columns] - start.real + 1e-6)
    )
    top, bottom = np.minimum(entering, leaving), np.maximum(entering, leaving)
    visits, places = _ranges(
        keys.searchsorted(columns + 1j * (top - reach.imag)),
        keys.searchsorted(columns + 1j * (bottom + reach.imag), "right"),
    )
    return segments[visits], order[places]


def _ranges(starts: Any, stops: Any) -> tuple[Any, Any]:
    """For each number in each range, which range it is, and the number."""
    lengths = stops - starts
    owners = np.repeat(np.arange(len(starts)), lengths)
    return owners, np.arange(len(owners)) + (stops - lengths.cumsum())[owners]
