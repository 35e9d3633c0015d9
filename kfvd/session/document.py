"""One of a visitor's graphs, with its picture and its run."""

import re
import uuid
from collections.abc import Hashable
from dataclasses import dataclass, field

import networkx as nx

from kfvd.core.costs import Costs
from kfvd.core.cycles import knotless_cycle
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.executor import size_of
from kfvd.core.knots import knots
from kfvd.core.lazy import lazy
from kfvd.core.resources import resources, two_sides
from kfvd.core.search import Path
from kfvd.core.wording import quoted
from kfvd.export import link
from kfvd.pictures.picture import Picture
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.samples import Sample, samples
from kfvd.session import algorithms
from kfvd.session.hosted_run import HostedRun
from kfvd.session.reading import Reading
from kfvd.teaching.clashes.exploring import Exploration
from kfvd.teaching.exercises import exercise, tidied

_MAX_ENCODED = 400_000  # vertices and arcs


def new_id() -> str:
    return uuid.uuid4().hex


@dataclass(eq=False)
class Document:
    """A graph that never changes, with what is worked out from it. An edit makes a new one."""

    title: str
    graph: Graph
    sample: Sample | None = None
    reading: Reading | None = None
    bookmark: Bookmark = field(default_factory=algorithms.top)  # where its run starts
    exercise: str | None = None  # the seed
    drawn: bool = False
    placed: bool = False  # whether `graph` came with positions from the visitor's earlier drags
    id: str = field(default_factory=new_id)
    _code: tuple[int, str] = (-1, "")  # as it was after so many rearrangements

    @classmethod
    def of_sample(cls, name: str, bookmark: Bookmark | None = None) -> "Document":
        if not (sample := samples().get(name)):
            raise InputError(f"There is no sample called {quoted(name)}. Pick one from the menu.")
        return cls(name, sample.load(), sample, bookmark=bookmark or algorithms.top())

    @classmethod
    def of_exercise(cls, seed: str) -> "Document":
        seed = tidied(seed)
        return cls(f"exercise {seed}", exercise(seed), bookmark=Bookmark(), exercise=seed)

    @classmethod
    def at_node(
        cls,
        title: str,
        graph: Graph,
        path: Path | None,
        settings: RunSettings | None,
        lost: tuple[int, ...] | None,
    ) -> "Document":
        """Of a digraph that a search made. With `lost`, the debugger opens too."""
        (named := nx.relabel_nodes(graph, str)).graph.clear()
        beat = "start" if path is None else "decision"
        place = Bookmark(settings or RunSettings(), path=path or (), beat=beat, lost=lost)
        return cls(title, named, bookmark=place)

    @lazy
    def knots(self) -> list[list[Hashable]]:
        return knots(self.graph)

    @lazy
    def cycle(self) -> list[Hashable]:
        return [] if self.knots else knotless_cycle(self.graph)

    @lazy
    def costs(self) -> Costs | None:
        return Costs.held_by(self.graph)

    @lazy
    def resources(self) -> list[Hashable]:
        return resources(self.graph)

    @lazy
    def sides(self) -> list[list[Hashable]]:
        """Of a file that does not say whether one of them is resources."""
        unsaid = "format" in self.graph.graph and not (self.sample or self.costs or self.resources)
        return two_sides(self.graph) if unsaid else []

    @lazy
    def picture(self) -> Picture:
        return Picture(self.graph)

    @lazy
    def clashes(self) -> Exploration:
        return Exploration(self.picture)

    @property
    def file_stem(self) -> str:
        return re.sub(r"\W+", "-", re.sub(r"\.\w+$", "", self.title)).strip("-") or "graph"

    @lazy
    def run(self) -> HostedRun | InputError:
        try:
            return HostedRun(self.picture, self.bookmark)
        except InputError as error:
            return error

    @property
    def current_bookmark(self) -> Bookmark:
        run = self.__dict__.get("run")
        return run.bookmark if isinstance(run, HostedRun) else self.bookmark

    @property
    def code(self) -> str:
        """For links and the tab's storage. Empty when it could fit in neither."""
        if self._code[0] != self.picture.rearrangements:
            small = size_of(self.graph) <= _MAX_ENCODED
            code = link.encode_graph(self.title, self.picture.placed_graph()) if small else ""
            self._code = self.picture.rearrangements, code
        return self._code[1]

    @property
    def is_rearranged(self) -> bool:
        return self.placed or self.picture.is_rearranged

    def rearranges(self, fresh: "Document") -> bool:
        """Whether this is the same sample or exercise, but with the visitor's positions."""
        if fresh.drawn or fresh.is_rearranged or not self.is_rearranged:
            return False
        if fresh.exercise is None:
            return fresh.sample is not None and fresh.sample == self.sample
        # A link can make any graph the exercise of a seed.
        return fresh.exercise == self.exercise and fresh.graph.edges == self.graph.edges

    @property
    def top(self) -> Bookmark:
        """Where the next graph starts, and an edit of this one: the algorithm stays."""
        if self.exercise is not None:
            return algorithms.top()
        return Bookmark.top(algorithms.latest(self.current_bookmark.settings.algorithm))

    def restart(self, bookmark: Bookmark) -> None:
        self.__dict__.pop("run", None)
        self.bookmark = bookmark
