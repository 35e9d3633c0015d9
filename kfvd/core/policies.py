"""Ways to make the choices that the paper leaves free. Each depends on the instance alone."""

import random
from collections.abc import Iterator

from kfvd.core.errors import InputError
from kfvd.core.rule import Branching, Policy
from kfvd.core.wording import quoted

POLICIES = {"first": "first in order", "random": "seeded random", "adversary": "adversary"}
SEEDED = "random"


def named_policy(name: str, seed: int = 0) -> Policy:
    def at_random(options: Iterator[Branching]) -> Branching:
        allowed = list(options)
        child = allowed[0].cases[-1].instance
        return random.Random(f"{seed} {child.alive:x} {child.undecided:x}").choice(allowed)

    def worst(options: Iterator[Branching]) -> Branching:
        return max(options, key=lambda branching: round(branching.number, 12))

    policies: dict[str, Policy] = {"first": next, "random": at_random, "adversary": worst}
    if name not in policies:
        raise InputError(f"unknown policy {quoted(name)}; choose from {', '.join(POLICIES)}")
    return policies[name]
