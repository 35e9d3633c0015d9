"""Pieces of narration. Vertex v is written `@v`; the player puts its name there, as text."""

import re

from kfvd.core.bitset import VertexSet, members
from kfvd.core.instance import UNDECIDED, Instance, Weights, in_units
from kfvd.core.rule import Case
from kfvd.core.wording import listed

FADED = " Faded arcs are gone, and do not count."
_FRACTIONS = {25: "¼", 50: "½", 75: "¾"}


def vertices(chosen: VertexSet) -> str:
    return listed([f"@{v}" for v in members(chosen)])


def braces(chosen: VertexSet, most: int = 8) -> str:
    shown = [f"@{v}" for v in members(chosen)]
    if len(shown) > most:
        shown[most:] = [f"{len(shown) - most:,} more"]
    return f"{{{', '.join(shown)}}}" if shown else "∅"


def verb(chosen: VertexSet, one: str, many: str) -> str:
    """The vertices as the subject of a verb."""
    return f"{vertices(chosen)} {by_number(chosen, one, many)}"


def by_number(chosen: VertexSet, one: str, many: str) -> str:
    return one if chosen.bit_count() == 1 else many


def faded(instance: Instance, entering: VertexSet = 0, leaving: VertexSet = 0) -> str:
    """To follow a sentence that overlooks arcs into or out of these vertices, if there are any."""
    graph, gone = instance.graph, instance.graph.vertices & ~instance.alive
    sides = (graph.predecessors, entering), (graph.successors, leaving)
    return FADED * any(arcs[v] & gone for arcs, ends in sides for v in members(ends))


def claim(case: Case) -> str:
    """What the case supposes."""
    if case.is_sink:
        return verb(case.decided, "is a sink", "are sinks")
    return verb(case.decided, "is not a sink", "are not sinks")


def as_text(text: str) -> str:
    """A user's words, in which nothing can pass for a vertex."""
    return re.sub(r"@(?=\d)", "@\N{WORD JOINER}", text)


def amount(potential: int) -> str:
    return (
        f"{in_units(potential):g}" if in_units(potential) < 1000 else f"{in_units(potential):,.2f}"
    )


def weight(hundredths: int) -> str:
    return _FRACTIONS.get(hundredths) or amount(hundredths)


def psi_formula(weights: Weights, r: str, r_plus: str) -> str:
    factor = f"{weight(UNDECIDED - weights.semi_decided)}·" if weights.semi_decided else ""
    return f"φ({r}) + {factor}|{r_plus} ∖ {r}|"


def psi_as_sum(instance: Instance, v: int) -> str:
    r = instance.r(v)
    undecided = (r & instance.undecided).bit_count()
    semi_decided = r.bit_count() - undecided
    outside = instance.r_plus_outside(v).bit_count()
    light = instance.weights.semi_decided
    terms = (
        f"{undecided}·1 + {semi_decided}·{weight(light)} + {outside}·{weight(UNDECIDED - light)}"
    )
    return f"{terms} = {amount(instance.psi(v))}"


def vector(drops: tuple[float, ...]) -> str:
    return f"({', '.join(f'{drop:g}' for drop in drops)})"
