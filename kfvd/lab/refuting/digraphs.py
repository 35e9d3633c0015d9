"""Where the digraphs to try come from."""

import math
import random
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, permutations

from kfvd.lab.annealing import flipped
from kfvd.lab.objectives import Successors

_STEPS_PER_ARC = 15


def every_digraph(n: int) -> Iterator[Successors]:
    """Labelled, and so in every vertex order. Those with the fewest arcs come first."""
    pairs = list(permutations(range(n), 2))
    for size in range(len(pairs) + 1):
        for arcs in combinations(pairs, size):
            yield _successors(n, arcs)


def random_digraph(n: int, rng: random.Random) -> Successors:
    """Mostly sparse and without sinks: elsewhere the reductions leave a rule little to do."""
    order = rng.sample(range(n), n)
    one_cycle, cycles = zip(order, order[1:] + order[:1], strict=True), enumerate(order)
    one_arc_each = ((u, (u + rng.randrange(1, n)) % n) for u in range(n))
    density, two_way = rng.random() ** 3, rng.choice((0, 0, 0.3, 0.6, 1))
    arcs = [*rng.choice((one_cycle, cycles, one_arc_each))]
    arcs += [pair for pair in permutations(range(n), 2) if rng.random() < density]
    return _successors(n, arcs + [(v, u) for u, v in arcs if rng.random() < two_way])


def annealing(
    n: int, height: Callable[[Successors], float], hot: float, rng: random.Random
) -> Iterator[None]:
    """One chain, which pauses after each digraph. `hot` is on the logarithm of the height."""
    density, steps = rng.choice((0, 1.5 / n)), _STEPS_PER_ARC * n * (n - 1)
    arcs = (pair for pair in permutations(range(n), 2) if rng.random() < density)
    current, reached = list(_successors(n, arcs)), 1.0
    for step in range(steps):
        candidate = flipped(current, rng)
        new = height(tuple(candidate))
        gain = math.log(new / reached) / (hot / 3 ** (step / steps))
        if gain >= 0 or rng.random() < math.exp(gain):
            current, reached = candidate, new
        yield


def _successors(n: int, arcs: Iterable[tuple[int, int]]) -> Successors:
    successors = [0] * n
    for u, v in arcs:
        successors[u] |= (u != v) << v
    return tuple(successors)
