"""An undirected graph that shrinks, and remembers how to lift a cover of what is left.

Each rule looks near one vertex, keeps some smallest cover, and says whether it applied.
"""

from collections.abc import Iterable, Iterator, Mapping, Set

from kfvd.core.deadline import Deadline

Neighbours = Mapping[int, Set[int]]

# Limits on how far a rule looks, without which hubs and long paths take quadratic time.
_MOST_NEIGHBOURS = 40
_MOST_CONFINING = 4
_MOST_AROUND = 400


class Kernel:
    """Any cover of `near` lifts to a cover of the original graph with `spent` more vertices.

    A `pinned` vertex matters outside the graph. The local rules never remove it, and never
    argue from moving it into a cover.
    """

    def __init__(self, graph: Neighbours, pinned: Set[int] = frozenset()) -> None:
        self.pinned = pinned
        self.near = {v: set(others) for v, others in graph.items()}
        self.changed = set(graph)  # where a reduction may newly apply
        self.spent = 0
        self._taken: list[int] = []
        self._choices: list[tuple[set[int], int, int]] = []

    def drop(self, v: int) -> None:
        others = self.near.pop(v)
        for w in others:
            self.near[w].remove(v)
        self.changed |= others

    def take(self, vertices: Iterable[int]) -> None:
        for v in list(vertices):
            self.drop(v)
            self._taken.append(v)
            self.spent += 1

    def either(self, u: int, v: int) -> None:
        """For neighbours of which some smallest cover has exactly one. Puts off the choice.

        The one left out needs all its neighbours taken, so those of u are joined to those of v.
        """
        near = self.near
        self.take(near[u] & near[v])
        of_u, of_v = near[u] - {v}, near[v] - {u}
        self.drop(u)
        self.drop(v)
        for w in of_u:
            near[w] |= of_v
        for w in of_v:
            near[w] |= of_u
        self._choices.append((of_u, u, v))
        self.spent += 1

    def lift(self, cover: Iterable[int]) -> set[int]:
        lifted = {*cover, *self._taken}
        for of_u, u, v in reversed(self._choices):
            lifted.add(v if of_u <= lifted else u)
        return lifted


def components(graph: Neighbours) -> Iterator[Neighbours]:
    unseen = set(graph)
    for start in graph:
        if start in unseen:
            unseen.remove(start)
            found = [start]
            for v in found:
                fresh = graph[v] & unseen
                unseen -= fresh
                found += fresh
            yield {v: graph[v] for v in found}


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
