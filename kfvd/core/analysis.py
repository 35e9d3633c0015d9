"""The paper's running-time analysis, to hold a node against."""

from typing import NamedTuple

from kfvd.core.branching_number import branching_number
from kfvd.core.instance import Instance, in_units
from kfvd.core.rules import Branching, reduce

Vector = tuple[float, ...]

WORST_VECTORS: dict[str, tuple[Vector, ...]] = {
    "S1": ((3.75, 0.75),),
    "S2": ((3, 2.25), (3, 3, 3)),
    "S3": ((2.25, 2.25), (3, 3, 3), (3.25, 2.5, 3.25)),
    "S4": ((2.25, 2.5),),
}
BOUND = branching_number(WORST_VECTORS["S1"][0])
_ROUNDING = 1e-9


def worst_vector(rule: str) -> Vector:
    return max(WORST_VECTORS[rule], key=branching_number)


def exceeds_bound(branching: Branching) -> bool:
    return branching.number > BOUND + _ROUNDING


def exceeds_paper(branching: Branching) -> bool:
    """Whether it is worse than the paper says that its subroutine can be."""
    return branching.number > branching_number(worst_vector(branching.rule)) + _ROUNDING


def drops_after_reductions(instance: Instance, branching: Branching) -> Vector:
    reduced = (reduce(case.instance)[1] for case in branching.cases)
    return tuple(in_units(instance.potential - child.potential) for child in reduced)


class PaperCase(NamedTuple):
    name: str
    promise: Vector

    def holds_for(self, drops: Vector) -> bool:
        return all(d >= least for d, least in zip(sorted(drops), sorted(self.promise), strict=True))


def paper_case(instance: Instance, branching: Branching) -> PaperCase | None:
    """The case whose conditions a branching with two or more children meets, if any does."""
    x, others = branching.x, branching.alternatives
    if branching.rule in ("S1", "S4"):
        return PaperCase("its only case", worst_vector(branching.rule))
    size = others.bit_count()
    if size > 2:
        return None
    if branching.rule == "S2":
        adjacent = (others & instance.undecided_neighbours(x)).bit_count()
        name = f"Case {size}.{adjacent + 1}: |Cₓ| = {size}, with {adjacent} next to x"
        return PaperCase(name, WORST_VECTORS["S2"][size - 1])
    if size == 1:
        return PaperCase("the case |Bₓ| = 1", (2.25, 2.25))
    s, t = (case.vertex for case in branching.cases[1:])
    linked = instance.r_minus(s) >> t & 1 or instance.r_minus(t) >> s & 1
    uneven = WORST_VECTORS["S3"][2]
    if instance.undecided_neighbours(x).bit_count() == 1:
        if linked:
            return PaperCase(
                "Subcase 2.1: one undecided neighbour; one of Bₓ is in the other's R⁻", (3, 3, 3.25)
            )
        return PaperCase(
            "Subcase 2.2: one undecided neighbour; neither of Bₓ is in the other's R⁻", uneven
        )
    if linked:
        return PaperCase(
            "Subcase 1.1: two undecided neighbours; one of Bₓ is in the other's R⁻", (3, 3, 3)
        )
    if not others & ~instance.n_minus(x):
        return PaperCase("Subcase 1.2: both of Bₓ are in-neighbours of x", uneven)
    if not others & ~instance.n_plus(x):
        return PaperCase("Subcase 1.3: both of Bₓ are out-neighbours of x", uneven)
    return None
