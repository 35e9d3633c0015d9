"""Families of digraphs, with a member for many numbers of vertices."""

import random
from collections.abc import Callable, Iterable
from itertools import combinations, permutations
from typing import Any, NamedTuple

import networkx as nx

from kfvd.core.digraph import Graph


class Family(NamedTuple):
    member: Callable[[int], Graph]
    stride: int = 1  # sizes are its multiples

    def sizes(self, most: int) -> list[int]:
        return [n for n in range(self.stride, most + 1, self.stride) if n > 1]


def digraph(n: int, arcs: Iterable[Any]) -> Graph:
    """On "0", "1" and so on: text, as a rule sees them when the digraph comes from a file."""
    graph: Graph = nx.DiGraph()
    graph.add_nodes_from(map(str, range(n)))
    graph.add_edges_from((str(u), str(v)) for u, v in arcs)
    return graph


def copies_of(gadget: Graph) -> Family:
    size, index = len(gadget), {v: i for i, v in enumerate(gadget)}
    arcs = [(index[u], index[v]) for u, v in gadget.edges()]
    return Family(
        lambda n: digraph(n, ((u + at, v + at) for at in range(0, n, size) for u, v in arcs)),
        size or 1,
    )


def _cycle(n: int) -> Graph:
    return digraph(n, ((v, (v + 1) % n) for v in range(n)))


def _linked_triangles(n: int) -> Graph:
    """Each is joined to the next by a two-way arc."""
    links = (arc for v in range(2, n - 1, 3) for arc in ((v, v + 1), (v + 1, v)))
    return digraph(n, [*copies_of(_cycle(3)).member(n).edges, *links])


def families(k: int = 4, seed: int = 0) -> dict[str, Family]:
    """`k` is the size of the disjoint cycles and cliques."""

    def tournament(n: int) -> Graph:
        rng = random.Random(f"{seed} {n}")
        return digraph(n, (pair[:: rng.choice((1, -1))] for pair in combinations(range(n), 2)))

    def two_out(n: int) -> Graph:
        rng = random.Random(f"{seed} {n}")
        return digraph(
            n,
            (
                (v, (v + step) % n)
                for v in range(n)
                for step in rng.sample(range(1, n), min(2, n - 1))
            ),
        )

    return {
        "triangles": copies_of(_cycle(3)),
        "k-cycles": copies_of(_cycle(k)),
        "two-way-cliques": copies_of(digraph(k, permutations(range(k), 2))),
        "two-way-paths": Family(lambda n: digraph(n, nx.path_graph(n).to_directed().edges)),
        "two-way-cycles": Family(lambda n: digraph(n, nx.cycle_graph(n).to_directed().edges)),
        "linked-triangles": Family(_linked_triangles, 3),
        "tournaments": Family(tournament),
        "random": Family(two_out),
    }
