"""Small digraphs, each with its minimal solutions by brute force."""

import random
from functools import cache
from itertools import permutations
from typing import NamedTuple

import networkx as nx
import pytest

from kfvd.core.bitset import members
from kfvd.core.digraph import Digraph
from kfvd.solvers.clash_graph import ClashGraph
from kfvd.solvers.minimality import minimal_by_definition, sinks_of
from tests.support import digraph

each_stock = pytest.mark.parametrize(
    "stock", [(4, 40), pytest.param((5, 600), marks=pytest.mark.slow)], ids=["quick", "thorough"]
)


class Known(NamedTuple):
    graph: nx.DiGraph
    bits: Digraph
    clashes: ClashGraph
    sinks: dict  # of each minimal solution


@cache
def known(stock):
    """Every digraph up to a size, and a number of random ones on 6 to 12 vertices."""
    size, number = stock
    graphs = [graph for n in range(size + 1) for graph in up_to_isomorphism(n)]
    return [solved(graph) for graph in (*graphs, *map(seeded, range(number)))]


def solved(graph):
    bits = Digraph.of(graph)
    minimal = minimal_by_definition(bits, bits.vertices)
    sinks = {solution: sinks_of(bits, bits.vertices & ~solution) for solution in minimal}
    return Known(graph, bits, ClashGraph(bits), sinks)


def up_to_isomorphism(n):
    arcs = list(permutations(range(n), 2))
    renamings = [[1 << arcs.index((p[u], p[v])) for u, v in arcs] for p in permutations(range(n))]
    seen = bytearray(1 << len(arcs))
    for code in range(len(seen)):
        if not seen[code]:
            chosen = list(members(code))
            for renamed in renamings:
                seen[sum(map(renamed.__getitem__, chosen))] = 1
            yield digraph(n, [arcs[i] for i in chosen])


def seeded(seed):
    """With short or two-way arcs, since in most digraphs nearly all vertices clash."""
    rng, n = random.Random(seed), 6 + seed % 7
    reach, back = rng.choice([1, 2, 3, n]), rng.choice([0, 0.4, 0.8, 1])
    steps = [step for step in range(-reach, reach + 1) if step % n]
    arcs = [(v, (v + step) % n) for v in range(n) for step in rng.sample(steps, rng.randint(1, 2))]
    if seed % 3 == 0:  # two triangles, on which all else waits
        arcs = [(u, v) for u, v in arcs if u > 5]
        return digraph(n, arcs + [(v, v - v % 3 + (v + 1) % 3) for v in range(6)])
    return digraph(n, arcs + [(v, u) for u, v in arcs if rng.random() < back])
