"""Where the digraphs to try come from."""

import random
from collections.abc import Iterator
from itertools import combinations, permutations

from kfvd.lab.objectives import Successors, arcs_of, successors_from


def every_digraph(n: int) -> Iterator[Successors]:
    """Labelled, and so in every vertex order. Those with the fewest arcs come first."""
    pairs = list(permutations(range(n), 2))
    for size in range(len(pairs) + 1):
        for arcs in combinations(pairs, size):
            yield successors_from(n, arcs)


def random_digraph(n: int, rng: random.Random) -> Successors:
    """Mostly sparse and without sinks: elsewhere the reductions leave a rule little to do."""
    order = rng.sample(range(n), n)
    one_cycle, cycles = zip(order, order[1:] + order[:1], strict=True), enumerate(order)
    one_arc_each = ((u, (u + rng.randrange(1, n)) % n) for u in range(n))
    density, two_way = rng.random() ** 3, rng.choice((0, 0, 0.3, 0.6, 1))
    arcs = [*rng.choice((one_cycle, cycles, one_arc_each))]
    arcs += [pair for pair in permutations(range(n), 2) if rng.random() < density]
    return successors_from(n, arcs + [(v, u) for u, v in arcs if rng.random() < two_way])


def smaller_digraphs(successors: Successors) -> Iterator[Successors]:
    """Each with one vertex or arc fewer."""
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
