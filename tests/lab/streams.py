from itertools import permutations

from kfvd.formats.structured import digraph6
from tests.support import digraph


def all_digraphs(n):
    """Labelled, as digraph6 lines."""
    pairs = list(permutations(range(n), 2))
    chosen = (
        [pair for i, pair in enumerate(pairs) if bits >> i & 1] for bits in range(2 ** len(pairs))
    )
    return [digraph6.write(digraph(n, arcs)).encode() for arcs in chosen]
