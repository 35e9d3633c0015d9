"""How an algorithm counts the work that is left, and the bound that it claims by that count."""

from __future__ import annotations

import math
from copy import copy
from numbers import Real

from kfvd.core.branching_number import branching_number
from kfvd.core.errors import InputError
from kfvd.core.instance import PAPER_WEIGHTS, UNDECIDED, Weights, in_units

# What the threshold pays for: a sink that just reaches it, or one vertex turned semi-decided.
PAPER_VECTOR = (in_units(PAPER_WEIGHTS.threshold), in_units(UNDECIDED - PAPER_WEIGHTS.semi_decided))
_PAPER_BOUND = branching_number(PAPER_VECTOR)


class Measure:
    """The weights by which an algorithm is analysed, and the bound that it is held against.

    An undecided vertex weighs 1. The potential is the sum of the weights, and every drop, ψ and
    branching number follows from it.

    Parameters
    ----------
    semi_decided : float
        The weight of a semi-decided vertex, from 0 to 0.99 in hundredths. The paper's is 0.25.
    bound : float, optional
        A node with a larger branching number is flagged. By default the paper's 1.4549.

    Examples
    --------
    >>> import kfvd
    >>> kfvd.Measure(semi_decided=0, bound=1.5)
    Measure(semi_decided=0, bound=1.5)
    >>> kfvd.PAPER.measure == kfvd.Measure(semi_decided=0.25)
    True

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 2.
    """

    def __init__(self, semi_decided: float, bound: float = _PAPER_BOUND) -> None:
        hundredths = semi_decided * UNDECIDED if _is_number(semi_decided) else math.nan
        if not 0 <= hundredths < UNDECIDED or abs(hundredths - round(hundredths)) > 1e-9:
            raise InputError(
                "a semi-decided vertex must weigh from 0 to 0.99, in hundredths, such as 0.33"
            )
        if not (_is_number(bound) and 1 <= bound < math.inf):
            raise InputError("a bound must be a number of at least 1, such as 1.4549")
        self._weights = PAPER_WEIGHTS._replace(semi_decided=round(hundredths))
        self._bound = float(bound)

    @property
    def semi_decided(self) -> float:
        return in_units(self._weights.semi_decided)

    @property
    def bound(self) -> float:
        return self._bound

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Measure) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self._weights, self._bound))

    def __repr__(self) -> str:
        return f"Measure(semi_decided={self.semi_decided:g}, bound={self.bound:.12g})"


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def weights_of(measure: Measure) -> Weights:
    """As an instance carries them."""
    return measure._weights


def with_weights(measure: Measure, weights: Weights) -> Measure:
    """For the lab, which varies Subroutine 1's threshold too."""
    changed = copy(measure)
    changed._weights = weights
    return changed


PAPER_MEASURE = Measure(in_units(PAPER_WEIGHTS.semi_decided))
