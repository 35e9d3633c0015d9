"""What the table of vertices lists, and in which order: that by which an algorithm picks x."""

from collections.abc import Mapping
from typing import NamedTuple

from kfvd.core.bitset import VertexSet
from kfvd.core.instance import UNDECIDED, Instance, in_units
from kfvd.core.phrases import psi_as_sum, psi_formula


class Captions(NamedTuple):
    """What the table says at the line below the leading vertices, if there are any or none."""

    met: str
    unmet: str


class Ranking:
    """By ψ, heaviest first. A rule's `Teaching` may give a subclass in its place."""

    title = "ψ"  # of the column of figures
    subject = "ψ"  # in sentences on what the table holds
    has_psi = True
    listed: tuple[str, ...] = ("r", "rPlus")  # the sets that have a column
    symbols: Mapping[str, str] = {}  # of its own sets, by their fields in a row

    def __init__(self, divider: Captions | None = None) -> None:
        self.divider = divider

    def ranked(self, instance: Instance) -> VertexSet:
        """Those that have a figure."""
        return instance.undecided

    def key(self, instance: Instance, v: int) -> int:
        """The least comes first."""
        return -instance.psi(v) if instance.undecided >> v & 1 else 0

    def figure(self, instance: Instance, v: int) -> str:
        if not instance.undecided >> v & 1:
            return "–"
        psi = instance.psi(v)
        fractions = instance.weights.semi_decided and psi < 100 * UNDECIDED
        return f"{in_units(psi):.{2 if fractions else 0}f}"

    def leads(self, instance: Instance, v: int) -> bool:
        """Whether it is above the divider."""
        return bool(instance.undecided >> v & 1) and instance.psi(v) >= instance.weights.threshold

    def sum(self, instance: Instance, v: int) -> str:
        """The figure, spelled out."""
        if not instance.undecided >> v & 1:
            return "none: a semi-decided vertex is never chosen as a sink"
        return f"{psi_formula(instance.weights, 'R', 'R⁺')} = {psi_as_sum(instance, v)}"

    def sets(self, instance: Instance, v: int) -> dict[str, VertexSet]:
        """Its own, as in `symbols`."""
        return {}


BY_PSI = Ranking()
