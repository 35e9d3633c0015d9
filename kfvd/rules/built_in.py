"""The algorithms that have a name, which is all that a link or a checkpoint may give."""

from kfvd.core.algorithm import Algorithm
from kfvd.core.errors import InputError
from kfvd.core.knots import knots
from kfvd.core.wording import quoted
from kfvd.rules.custom import rule
from kfvd.rules.fewest_claims import FEWEST_CLAIMS
from kfvd.rules.named_instance import NamedInstance
from kfvd.rules.paper import PAPER


@rule("The first undecided vertex is a sink, or is not")
def naive(d: NamedInstance) -> list[NamedInstance]:
    x = d.undecided[0]
    return [d.with_sink(x), d.with_non_sinks([x])]


@rule("Some vertex of a smallest knot is a sink")
def knot_first(d: NamedInstance) -> list[NamedInstance]:
    """Every knot holds a sink of any minimal solution, so take one with few to choose from."""
    knot = min(knots(d.graph), key=len)
    return [d.with_sink(s) for s in knot if s in d.undecided]


BUILT_IN = {
    "paper": PAPER,
    "naive": Algorithm([*PAPER.reductions, naive], "naive"),
    "knot-first": Algorithm([*PAPER.reductions, knot_first], "knot-first"),
    "fewest-claims": FEWEST_CLAIMS,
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
