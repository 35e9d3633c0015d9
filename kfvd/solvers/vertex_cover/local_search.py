"""Small covers, with no proof. Both searches grow the independent set that a cover leaves out."""

import random
from collections import defaultdict
from collections.abc import Set

from kfvd.core.deadline import Deadline
from kfvd.solvers.vertex_cover.kernel import Neighbours

# The chance of letting one vertex push out two, at the start and at the end.
_HOT, _COLD = 0.06, 0.002
_STEPS_BETWEEN_CHECKS = 1024


def greedy_cover(graph: Neighbours) -> set[int]:
    """Always leaves out a vertex with the fewest undecided neighbours. Takes linear time."""
    degree = {v: len(others) for v, others in graph.items()}
    having = defaultdict[int, list[int]](list)
    for v, d in degree.items():
        having[d].append(v)
    cover, least = set(), 0
    while degree:
        if not having[least]:
            least += 1
        elif (v := having[least].pop()) in degree:
            del degree[v]
            for u in graph[v]:
                if u in degree:
                    del degree[u]
                    cover.add(u)
                    for w in graph[u]:
                        if w in degree:
                            d = degree[w] = degree[w] - 1
                            having[d].append(w)
                            if d < least:
                                least = d
    return cover


def annealed(graph: Neighbours, cover: Set[int], sweeps: int, deadline: Deadline) -> set[int]:
    """A cover that is no larger, after visiting each vertex so many times."""
    rng, names = random.Random(sweeps), list(graph)
    index = {v: i for i, v in enumerate(names)}
    near = [[index[w] for w in graph[v]] for v in names]
    out = bytearray(v not in cover for v in names)
    blockers = [sum(out[w] for w in others) for others in near]
    size = best_size = sum(out)
    best, everyone = bytes(out), range(len(names))

    def leave_out(v: int) -> None:
        nonlocal size
        out[v], size = 1, size + 1
        for w in near[v]:
            blockers[w] += 1

    batches = 1 + sweeps * len(names) // _STEPS_BETWEEN_CHECKS
    for batch in range(batches if names else 0):
        if deadline.passed:
            break
        chance = _HOT * (_COLD / _HOT) ** (batch / batches)
        for v in rng.choices(everyone, k=_STEPS_BETWEEN_CHECKS):
            if out[v] or blockers[v] > 2 or (blockers[v] == 2 and rng.random() > chance):
                continue
            leave_out(v)
            for u in near[v]:
                if out[u]:
                    out[u], size = 0, size - 1
                    for w in near[u]:
                        blockers[w] -= 1
                        if not blockers[w] and not out[w]:
                            leave_out(w)
            if size > best_size:
                best, best_size = bytes(out), size
    return {v for v, left_out in zip(names, best, strict=True) if not left_out}
