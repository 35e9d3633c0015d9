"""One chain of simulated annealing over small changes. Its course depends on its seed alone."""

import math
import random
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from kfvd.core.bitset import members
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.lab.objectives import Objective


class Schedule(NamedTuple):
    steps_per_arc: int
    hot: float  # temperatures, on the logarithm of the objective
    cold: float
    # Dense digraphs far outnumber sparse ones and are dull, so each arc is charged this many
    # temperatures. The charge steers the walk; the best is judged by the objective alone.
    arc_charge: float
    swapping: float = 0  # the share of steps that swap and do not flip


_SCHEDULES = {
    "minimal": Schedule(50, 0.09, 0.04, 0.8, 0.3),
    "leaves": Schedule(25, 0.09, 0.04, 0.3),
    "branching": Schedule(15, 0.002, 0.0007, 0),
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


def chain_length(n: int, objective: Objective) -> int:
    return _SCHEDULES[objective.name].steps_per_arc * n * (n - 1)


def anneal(
    chain: Chain, deadline: Deadline | None = None, improved: Callable[[Found], None] | None = None
) -> Found:
    n, schedule = chain.n, _SCHEDULES[chain.objective.name]
    deadline = deadline or Deadline(chain.seconds)
    rng, length = random.Random(f"{chain.seed} {chain.number}"), chain_length(n, chain.objective)
    density = 1.5 / n if chain.number % 2 else 0  # empty and random starts take turns
    charge = schedule.arc_charge * (chain.number % 4 != 3)  # and some chains roam free
    current = [sum((rng.random() < density) << v for v in range(n) if v != u) for u in range(n)]
    best, evaluations = Found(0, tuple(current), 0), 0
    target = math.inf if chain.target is None else chain.target
    with suppress(OutOfTime):  # within one evaluation
        value, height = chain.objective.rated(current, deadline)
        best, evaluations = Found(value, tuple(current), 1), 1
        while evaluations < chain.most and best.value < target and not deadline.passed:
            swaps = schedule.swapping and rng.random() < schedule.swapping
            candidate = (swapped if swaps else flipped)(current, rng)
            value, new_height = chain.objective.rated(candidate, deadline)
            temperature = schedule.hot * (schedule.cold / schedule.hot) ** (evaluations / length)
            evaluations += 1
            added = sum(map(int.bit_count, candidate)) - sum(map(int.bit_count, current))
            gain = math.log(new_height / height) / temperature - charge * added
            if gain >= 0 or rng.random() < math.exp(gain):
                current, height = candidate, new_height
            if value > best.value:
                best = Found(value, tuple(candidate), evaluations)
                if improved:
                    improved(best)
    return best._replace(evaluations=evaluations)


def flipped(successors: list[int], rng: random.Random) -> list[int]:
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


def swapped(successors: list[int], rng: random.Random) -> list[int]:
    """Two vertices trade their out-neighbours, which cuts a cycle in two or joins two.

    By flips alone that takes several steps, through much worse digraphs.
    """
    out, (u, v) = list(successors), rng.sample(range(len(successors)), 2)
    out[u], out[v] = out[v] & ~(1 << u), out[u] & ~(1 << v)
    return out
