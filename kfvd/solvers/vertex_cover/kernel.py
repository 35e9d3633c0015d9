"""An undirected graph that shrinks, and remembers how to lift a cover of what is left."""

from collections.abc import Iterable, Iterator, Mapping, Set

Neighbours = Mapping[int, Set[int]]


class Kernel:
    """Any cover of `near` lifts to a cover of the original graph with `spent` more vertices.

    A `pinned` vertex matters outside the graph. The local rules never remove it, and never
    argue from moving it into a cover.
    """

    def __init__(self, graph: Neighbours, pinned: Set[int] = frozenset()) -> None:
        self.pinned = pinned
        self.near = {v: set(others) for v, others in graph.items()}
        self.changed = set(graph)  # where a reduction may newly apply
        self.spent = 0
        self._taken: list[int] = []
        self._choices: list[tuple[set[int], int, int]] = []

    def drop(self, v: int) -> None:
        others = self.near.pop(v)
        for w in others:
            self.near[w].remove(v)
        self.changed |= others

    def take(self, vertices: Iterable[int]) -> None:
        for v in list(vertices):
            self.drop(v)
            self._taken.append(v)
            self.spent += 1

    def either(self, u: int, v: int) -> None:
        """For neighbours of which some smallest cover has exactly one. Puts off the choice.

        The one left out needs all its neighbours taken, so those of u are joined to those of v.
        """
        near = self.near
        self.take(near[u] & near[v])
        of_u, of_v = near[u] - {v}, near[v] - {u}
        self.drop(u)
        self.drop(v)
        for w in of_u:
            near[w] |= of_v
        for w in of_v:
            near[w] |= of_u
        self._choices.append((of_u, u, v))
        self.spent += 1

    def lift(self, cover: Iterable[int]) -> set[int]:
        lifted = {*cover, *self._taken}
        for of_u, u, v in reversed(self._choices):
            lifted.add(v if of_u <= lifted else u)
        return lifted


def components(graph: Neighbours) -> Iterator[Neighbours]:
    unseen = set(graph)
    for start in graph:
        if start in unseen:
            unseen.remove(start)
            found = [start]
            for v in found:
                fresh = graph[v] & unseen
                unseen -= fresh
                found += fresh
            yield {v: graph[v] for v in found}
