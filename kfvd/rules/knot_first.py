"""Every knot holds a sink of any minimal solution, so branch on a knot with few to choose from."""

import kfvd
from kfvd.rules.named_instance import NamedInstance


@kfvd.rule("Some vertex of a smallest knot is a sink")
def knot_first(d: NamedInstance) -> list[NamedInstance]:
    knot = min(kfvd.knots(d.graph), key=len)
    return [d.with_sink(s) for s in knot if s in d.undecided]


algorithm = kfvd.Algorithm([*kfvd.PAPER.reductions, knot_first], "knot-first")
