"""The linear relaxation, solved as a matching between two copies of the vertices."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import accumulate
from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_array

from kfvd.solvers.vertex_cover.kernel import Kernel, Neighbours


def remove_crowns(kernel: Kernel, mate: Mapping[int, int]) -> bool:
    """A crown is an independent set into which its neighbours can be matched. Those are taken."""
    near, before = kernel.near, kernel.spent
    # Whatever crown holds v must hold the mates of its neighbours too.
    needs = {v: {mate[w] for w in near[v] if w in mate} for v in near}
    surplus = set(near).difference(mate.values())
    queue = list(surplus)
    for v in queue:
        queue += needs[v] - surplus
        surplus |= needs[v]
    groups = defaultdict[int, set[int]](set)
    labels = csgraph.connected_components(_matrix(needs), connection="strong")[1]
    for v, label in zip(near, labels.tolist(), strict=True):
        groups[label].add(v)
    # SciPy numbers a group after those that it needs. Each is checked, so only speed rests on it.
    for crown in (surplus, *(groups[label] for label in sorted(groups))):
        head = {w for v in crown for w in near.get(v, ())}
        if head.isdisjoint(crown) and all(mate.get(w) in crown for w in head):
            kernel.take(head)
    return kernel.spent > before


def mates(graph: Neighbours) -> dict[int, int]:
    """For as many vertices as can have one, a neighbour that no other has.

    The optimum of the relaxation is half their number.
    """
    # A flow, since SciPy's `maximum_bipartite_matching` takes minutes on some lattices.
    names, n = list(graph), len(graph)
    edges, source, sink = _matrix(graph).tocoo(), 2 * n, 2 * n + 1
    tails = np.concatenate([edges.row, np.full(n, source), np.arange(n, 2 * n)])
    heads = np.concatenate([edges.col + n, np.arange(n), np.full(n, sink)])
    network = csr_array((np.ones(len(tails), np.int32), (tails, heads)), (sink + 1, sink + 1))
    rows, columns = (csgraph.maximum_flow(network, source, sink).flow[:n, n:source] > 0).nonzero()
    return {names[v]: names[w] for v, w in zip(rows.tolist(), columns.tolist(), strict=True)}


def _matrix(graph: Neighbours) -> Any:
    index = {v: i for i, v in enumerate(graph)}
    columns = [index[w] for others in graph.values() for w in others]
    starts = [0, *accumulate(map(len, graph.values()))]
    return csr_array(([1] * len(columns), columns, starts), shape=(len(graph), len(graph)))
