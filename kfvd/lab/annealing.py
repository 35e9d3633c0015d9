"""One chain of simulated annealing over small changes. Its course depends on its seed alone."""

import math
import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import permutations
from typing import NamedTuple

from kfvd.core.bitset import members
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.lab.objectives import Objective, Successors, successors_from


class Schedule(NamedTuple):
    steps_per_arc: int
    hot: float  # temperatures, on the logarithm of the objective
    cold: float
    # Dense digraphs far outnumber sparse ones and are dull, so each arc is charged this many
    # temperatures. The charge steers the walk; the best is judged by the objective alone.
    arc_charge: float = 0
    swapping: float = 0  # the share of steps that swap and do not flip

    def length(self, n: int) -> int:
        return self.steps_per_arc * n * (n - 1)


SCHEDULES = {
    "minimal": Schedule(50, 0.09, 0.04, 0.8, 0.3),
    "leaves": Schedule(50, 0.09, 0.06, 1.5, 0.2),
    "branching": Schedule(15, 0.002, 0.0007),
}


class Chain(NamedTuple):
    n: int
    objective: Objective
    seed: int
    number: int
    most: int  # evaluations; a chain that is cut short is a prefix of the whole one
    target: float | None = None
    seconds: float | None = None


class Found(NamedTuple):
    value: float
    successors: tuple[int, ...]
    evaluations: int


def anneal(
    chain: Chain, deadline: Deadline | None = None, improved: Callable[[Found], None] | None = None
) -> Found:
    n, schedule = chain.n, SCHEDULES[chain.objective.name]
    deadline = deadline or Deadline(chain.seconds)
    rng = random.Random(f"{chain.seed} {chain.number}")
    if chain.number % 4 == 3:  # some chains roam free
        schedule = schedule._replace(arc_charge=0)
    start = random_start(n, 1.5 / n if chain.number % 2 else 0, rng)  # every other one is empty
    best, evaluations = Found(0, start, 0), 0
    target = math.inf if chain.target is None else chain.target

    def height(successors: Successors) -> float:
        nonlocal best, evaluations
        value, found = chain.objective.rated(successors, deadline)
        evaluations += 1
        if value > best.value:
            best = Found(value, tuple(successors), evaluations)
            if improved:
                improved(best)
        return found

    with suppress(OutOfTime):  # within one evaluation
        steps = annealing(start, height(start), height, schedule, rng, first=1)
        while evaluations < chain.most and best.value < target and not deadline.passed:
            next(steps)
    return best._replace(evaluations=evaluations)


def random_start(n: int, density: float, rng: random.Random) -> tuple[int, ...]:
    return successors_from(n, (a for a in permutations(range(n), 2) if rng.random() < density))


def annealing(
    current: Successors,
    reached: float,
    height: Callable[[Successors], float],
    schedule: Schedule,
    rng: random.Random,
    first: int = 0,
) -> Iterator[None]:
    """Climbs from a digraph whose height is `reached`, and pauses after each one that it tries."""
    length = schedule.length(len(current))
    for step in range(first, length):
        swaps = schedule.swapping and rng.random() < schedule.swapping
        candidate = tuple((swapped if swaps else flipped)(current, rng))
        new = height(candidate)
        temperature = schedule.hot * (schedule.cold / schedule.hot) ** (step / length)
        added = sum(map(int.bit_count, candidate)) - sum(map(int.bit_count, current))
        gain = math.log(new / reached) / temperature - schedule.arc_charge * added
        if gain >= 0 or rng.random() < math.exp(gain):
            current, reached = candidate, new
        yield


def flipped(successors: Successors, rng: random.Random) -> list[int]:
    """One or two arcs flipped: an arc removed or redirected, or one added, often both ways."""
    out, n = list(successors), len(successors)
    u = rng.randrange(n)
    v = (u + rng.randrange(1, n)) % n
    twice = rng.random() < 0.5
    if out[u] and rng.random() < 0.5:
        out[u] ^= 1 << rng.choice(list(members(out[u])))
        out[u] ^= twice << v
    else:
        out[u] ^= 1 << v
        out[v] ^= (twice and (out[u] >> v & 1) != (out[v] >> u & 1)) << u
    return out


def swapped(successors: Successors, rng: random.Random) -> list[int]:
    """Two vertices trade their out-neighbours, which cuts a cycle in two or joins two.

    By flips alone that takes several steps, through much worse digraphs.
    """
    out, (u, v) = list(successors), rng.sample(range(len(successors)), 2)
    out[u], out[v] = out[v] & ~(1 << u), out[u] & ~(1 << v)
    return out
