"""The first sentence that a newcomer reads."""

from kfvd.core.bitset import set_of
from kfvd.core.digraph import Graph
from kfvd.core.knots import knots, routes_to_sinks
from kfvd.core.phrases import verb, vertices


def what_is_stuck(graph: Graph) -> str:
    """For a graph with a knot. Vertices are numbered in the graph's order."""
    number = {v: i for i, v in enumerate(graph)}
    first, *others = (set_of(map(number.__getitem__, knot)) for knot in knots(graph))
    free = set_of(map(number.__getitem__, routes_to_sinks(graph, ())))
    text = f"{vertices(first)} are stuck in a knot, where each waits only for others in it"
    if rest := set_of(number.values()) & ~free & ~first:
        where = "too" if others else "behind them"
        text += f"; {verb(rest, 'is', 'are')} stuck {where}"
    return f"{text}."
