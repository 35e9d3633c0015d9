"""Seeded graphs for the solver's benchmark and tests."""

import random

import networkx as nx

from kfvd.core.digraph import Graph


def k_out(n: int, k: int, seed: int = 1) -> Graph:
    rng = random.Random(seed)
    return nx.DiGraph(
        [(v, (v + step) % n) for v in range(n) for step in rng.sample(range(1, n), k)]
    )


def ring_local(n: int, k: int = 2, reach: int = 3, seed: int = 1) -> Graph:
    """Each vertex has k arcs to vertices near it on a ring, on either side."""
    rng, steps = random.Random(seed), [step for step in range(-reach, reach + 1) if step]
    return nx.DiGraph([(v, (v + step) % n) for v in range(n) for step in rng.sample(steps, k)])


def groups_of_four(n: int, seed: int = 1) -> Graph:
    """Each group is a 4-cycle with two random arcs more, and has an arc to an earlier group."""
    rng = random.Random(seed)
    graph: Graph = nx.DiGraph()
    for start in range(0, n - 3, 4):
        group = range(start, start + 4)
        nx.add_cycle(graph, group)
        for _ in range(2):
            graph.add_edge(*rng.sample(group, 2))
        if start:
            graph.add_edge(rng.choice(group), rng.randrange(start))
    return graph


def triangles(n: int) -> Graph:
    return nx.DiGraph([(v, v - v % 3 + (v + 1) % 3) for v in range(n - n % 3)])


def chain_of_knots(n: int, seed: int = 1) -> Graph:
    """Triangles in a row. Each vertex is waited on by a 2-cycle that also waits on the next one."""
    rng, links = random.Random(seed), n // 9
    graph = triangles(3 * links)
    for v in range(3 * links):
        p, q = 3 * links + 2 * v, 3 * links + 2 * v + 1
        onward = min(v // 3 + 1, links - 1) * 3 + rng.randrange(3)
        graph.add_edges_from([(p, q), (q, p), (p, v), (q, onward)])
    return graph


def two_way(n: int, degree: float = 3, seed: int = 1) -> Graph:
    graph: Graph = nx.gnm_random_graph(n, int(n * degree / 2), seed).to_directed()
    return graph


def cubic(n: int, seed: int = 1) -> Graph:
    graph: Graph = nx.random_regular_graph(3, n, seed).to_directed()
    return graph


def hubs(n: int, seed: int = 1) -> Graph:
    graph: Graph = nx.barabasi_albert_graph(n, 2, seed).to_directed()
    return graph


def with_upstream(knot: Graph, seed: int = 1) -> Graph:
    """As many vertices again, in a one-way graph of which every third waits on the knot."""
    rng, n = random.Random(seed), len(knot)
    graph: Graph = nx.DiGraph(knot)
    graph.add_edges_from((n + u, n + v) for u, v in ring_local(n, seed=seed).edges)
    graph.add_edges_from((n + v, rng.randrange(n)) for v in range(0, n, 3))
    return graph
