"""The size of a tree that is too large to count."""

import random
from contextlib import suppress
from typing import NamedTuple

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.search import Node, SearchTree

_MOST_PROBES = 2000


class Estimate(NamedTuple):
    nodes: int
    leaves: int
    probes: int


def estimate(tree: SearchTree, top: Node, deadline: Deadline) -> Estimate | None:
    """Knuth's method: walk down at random, and take every node to branch as those met did.

    It is unbiased, but on a lopsided tree a few probes can be out by orders of magnitude.
    """
    rng = random.Random(0)
    nodes = leaves = probes = 0
    with suppress(OutOfTime):
        while probes < _MOST_PROBES:
            node, width, total = top, 1, 1
            while node.cases:
                deadline.check()
                width *= len(node.cases)
                total += width
                node = tree.child(node, rng.randrange(len(node.cases)))
            nodes, leaves, probes = nodes + total, leaves + width, probes + 1
    return Estimate(nodes // probes, leaves // probes, probes) if probes else None
