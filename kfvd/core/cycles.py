"""A graph with no knot can still be deadlocked: where a waiter needs all, any cycle is enough."""

from collections.abc import Callable, Hashable, Sequence

import networkx as nx

from kfvd.core.digraph import Graph
from kfvd.core.knots import is_solution
from kfvd.core.wording import clipped, count

_LONGEST_SHOWN = 6


def knotless_cycle(graph: Graph) -> list[Hashable]:
    """A short cycle, in linear time. Empty if the graph has a knot, or no cycle but self-loops."""
    if not is_solution(graph, ()):
        return []
    components = (c for c in nx.strongly_connected_components(graph) if len(c) > 1)
    if not (smallest := min(components, key=len, default=None)):
        return []
    start = next(v for v in graph if v in smallest)
    parent = {}
    for u, v in nx.bfs_edges(graph, start):
        parent[v] = u
        if start in graph.succ[v]:
            break
    backwards = [v]
    while backwards[-1] in parent:
        backwards.append(parent[backwards[-1]])
    return backwards[::-1]


def cycle_sentence(cycle: Sequence[Hashable], name: Callable[[Hashable], str] = clipped) -> str:
    """What follows every "no knot". Empty if the cycle is.

    >>> cycle_sentence(["a", "b"])[:35]
    'The cycle a → b → a is no knot, but'
    """
    if not cycle:
        return ""
    if len(cycle) > _LONGEST_SHOWN:
        way = " → ".join([*map(name, cycle[:3]), "…", name(cycle[-1]), name(cycle[0])])
        way += f" ({count(len(cycle), 'vertex')})"
    else:
        way = " → ".join(map(name, [*cycle, cycle[0]]))
    return (
        f"The cycle {way} is no knot, but under the AND model, as with database locks, "
        "it is a deadlock."
    )
