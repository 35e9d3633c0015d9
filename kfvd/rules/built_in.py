"""The algorithms that have a name, which is all that a link or a checkpoint may give."""

from kfvd.core.algorithm import Algorithm
from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.rules import knot_first, naive
from kfvd.rules.paper import PAPER

BUILT_IN = {
    algorithm.name: algorithm for algorithm in (PAPER, naive.algorithm, knot_first.algorithm)
}


def built_in(name: str | Algorithm) -> Algorithm:
    """An algorithm that is given as such is returned as it is."""
    if isinstance(name, Algorithm):
        return name
    if not isinstance(name, str) or name not in BUILT_IN:
        raise InputError(f"unknown algorithm {quoted(name)}; choose from {', '.join(BUILT_IN)}")
    return BUILT_IN[name]


def is_built_in(algorithm: Algorithm) -> bool:
    return BUILT_IN.get(algorithm.name) is algorithm


for _name, _algorithm in BUILT_IN.items():
    _algorithm.recipe = built_in, (_name,)
