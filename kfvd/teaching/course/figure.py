"""A lesson's graph, placed by hand so that it is the same everywhere."""

from dataclasses import dataclass, replace
from functools import lru_cache

import networkx as nx

from kfvd.core.bitset import set_of
from kfvd.core.digraph import Graph
from kfvd.core.instance import Instance
from kfvd.pictures.picture import Picture
from kfvd.protocol.scene import PictureOpening

Arc = tuple[int, int]


@dataclass(frozen=True)
class Figure:
    names: tuple[str, ...]
    places: tuple[tuple[int, int], ...]
    arcs: tuple[Arc, ...]
    semi_decided: tuple[int, ...] = ()

    @classmethod
    def of(cls, paths: str, semi_decided: str = "", **places: tuple[int, int]) -> "Figure":
        """`"a>b>c b>a"` is three arcs."""
        names = tuple(places)
        walks = [[names.index(name) for name in path.split(">")] for path in paths.split()]
        arcs = tuple(arc for walk in walks for arc in nx.utils.pairwise(walk))
        marked = tuple(map(names.index, semi_decided.split()))
        return cls(names, tuple(places.values()), arcs, marked)

    def __getitem__(self, name: str) -> int:
        return self.names.index(name)

    def toggled(self, arc: Arc) -> "Figure":
        return replace(self, arcs=tuple(sorted({*self.arcs} ^ {arc})))

    @property
    def graph(self) -> Graph:
        graph: Graph = nx.DiGraph()
        for name, place in zip(self.names, self.places, strict=True):
            graph.add_node(name, pos=place)
        graph.add_edges_from((self.names[u], self.names[v]) for u, v in self.arcs)
        return graph

    @property
    def instance(self) -> Instance:
        """A new one each time, since visitors must share no instance's caches."""
        return Instance.of(self.graph).with_non_sinks(set_of(self.semi_decided))


@lru_cache(maxsize=128)
def drawn(figure: Figure) -> PictureOpening:
    return Picture(figure.graph).opening()
