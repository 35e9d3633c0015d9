"""Makes a counterexample smaller, one vertex or arc at a time."""

from collections.abc import Callable, Iterator

from kfvd.lab.objectives import Successors, arcs_of
from kfvd.lab.refuting.findings import Excess, Finding, Loss


def shrinking(finding: Finding, judge: Callable[[Successors], Finding | None]) -> Iterator[Finding]:
    """Ever smaller findings of the same kind. From the last, no single vertex or arc can go."""
    while True:
        # A loss is the graver of the two, and hides an excess on the same digraph.
        kinds = (Excess, Loss) if isinstance(finding, Excess) else (type(finding),)
        smaller = map(judge, _smaller(finding.successors))
        if not (found := next((f for f in smaller if type(f) in kinds), None)):
            return
        yield (finding := found)


def _smaller(successors: Successors) -> Iterator[Successors]:
    removable = range(len(successors)) if len(successors) > 1 else ()
    for v in removable:
        yield _without(successors, v)
    for tail, head in arcs_of(successors):
        yield tuple(out & ~((u == tail) << head) for u, out in enumerate(successors))
    for v in removable:  # bypassed, since a long cycle has nothing to spare
        joined = [out | successors[v] * (out >> v & 1) for out in successors]
        yield _without([out & ~(1 << u) for u, out in enumerate(joined)], v)


def _without(successors: Successors, v: int) -> Successors:
    """The later vertices move up, and so keep their order."""
    before = (1 << v) - 1
    return tuple(out & before | out >> 1 & ~before for u, out in enumerate(successors) if u != v)
