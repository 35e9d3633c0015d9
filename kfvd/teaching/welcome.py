"""The first sentence that a newcomer reads."""

import networkx as nx

from kfvd.core.bitset import set_of
from kfvd.core.digraph import Graph
from kfvd.core.knots import knots
from kfvd.core.phrases import verb, vertices


def what_is_stuck(graph: Graph) -> str:
    """For a graph with a knot. Vertices are numbered in the graph's order."""
    number = {v: i for i, v in enumerate(graph)}
    first, *others = (set_of(map(number.__getitem__, knot)) for knot in knots(graph))
    sinks = [v for v in graph if not graph.out_degree(v)]
    free = set_of(number[v] for layer in nx.bfs_layers(graph.reverse(), sinks) for v in layer)
    text = f"{vertices(first)} are stuck in a knot, where each waits only for others in it"
    if rest := set_of(number.values()) & ~free & ~first:
        where = "too" if others else "behind them"
        text += f"; {verb(rest, 'is', 'are')} stuck {where}"
    return f"{text}."
