"""Rules that look near one vertex. Each keeps some smallest cover, and says whether it applied."""

from kfvd.core.deadline import Deadline
from kfvd.solvers.vertex_cover.kernel import Kernel

# Limits on how far a rule looks, without which hubs and long paths take quadratic time.
_MOST_NEIGHBOURS = 40
_MOST_CONFINING = 4
_MOST_AROUND = 400


def reduce(kernel: Kernel, deadline: Deadline) -> None:
    """Apply the rules wherever the graph has changed, the cheap ones first."""
    near = kernel.near
    waiting: set[int] = set()
    while kernel.changed or waiting:
        if kernel.changed:
            batch, kernel.changed, rule = kernel.changed, set(), by_neighbourhood
            waiting |= batch
        else:
            batch, waiting, rule = waiting, set(), unconfined
        for v in batch:
            if v in near:
                if deadline.passed:
                    return
                rule(kernel, v)


def by_neighbourhood(kernel: Kernel, v: int) -> bool:
    """Domination, which includes degree one, and funnels, which include folding degree two."""
    near = kernel.near
    around = near[v]
    degree = len(around)
    if degree > _MOST_NEIGHBOURS or v in kernel.pinned or not kernel.pinned.isdisjoint(around):
        return False
    shared = {u: len(near[u] & around) for u in around}
    # A neighbour that is joined to all the others covers whatever v would.
    dominating = [u for u, common in shared.items() if common == degree - 1]
    if dominating or not degree:
        kernel.take(dominating)
        if not around:
            kernel.drop(v)
        return True
    # A funnel: but for u, the neighbours are a clique.
    links = sum(shared.values())
    if links < (degree - 1) * (degree - 2):
        return False
    u = min(around, key=lambda u: (shared[u], len(near[u])))
    if links - 2 * shared[u] != (degree - 1) * (degree - 2):
        return False
    # One that adds edges hides the cliques from which CP-SAT proves its bounds.
    added = (degree - 1 - shared[u]) * (len(near[u]) - 1 - shared[u])
    if added >= degree + len(near[u]):
        return False
    kernel.either(u, v)
    return True


def unconfined(kernel: Kernel, v: int) -> bool:
    """Take v if it is absurd that every smallest cover leaves it out.

    Suppose that they all leave out the set `out`, and that u has just one neighbour in it. Then u
    has another uncovered neighbour, or it could be swapped for the first. If only one vertex can
    be that other, it joins `out`. If none can, the supposition was wrong.
    """
    if v in kernel.pinned:
        return False
    near = kernel.near
    out, closed, single = {v}, near[v] | {v}, set(near[v])
    while len(out) <= _MOST_CONFINING and len(closed) <= _MOST_AROUND:
        forced = None
        for u in single:
            if len(near[u]) <= len(closed) and len(others := near[u] - closed) <= 1:
                if not others:
                    kernel.take([v])
                    return True
                (forced,) = others
        if forced is None or forced in kernel.pinned or len(near[forced]) > _MOST_AROUND:
            break
        out.add(forced)
        single = (single - near[forced]) | (near[forced] - closed)
        closed |= near[forced] | {forced}
    return False
