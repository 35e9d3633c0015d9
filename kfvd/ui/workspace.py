"""What one visitor has open. It lives in session state, so it outlasts page switches."""

import uuid
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from kfvd.core.cycles import knotless_cycle
from kfvd.core.deadline import Effort
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.knots import knots
from kfvd.core.lazy import lazy
from kfvd.export import link
from kfvd.pictures.picture import Stage
from kfvd.runs.bookmark import Bookmark
from kfvd.samples import Sample, samples
from kfvd.session import workers
from kfvd.session.hosted_run import HostedRun
from kfvd.solvers import Solution, solve_by
from kfvd.ui import algorithms
from kfvd.ui.jobs import Job, job_for
from kfvd.ui.picture import Picture
from kfvd.ui.reading import Preview, Reading

DEFAULT_SAMPLE = "deadlock"
_MAX_OWN_DOCUMENTS = 8
_MAX_ENCODED = 400_000  # vertices and arcs
_SOLVE_SECONDS, _EVIDENT_SECONDS = 20.0, 0.02
_MOST_SOLVED_HERE = 24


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

    @lazy
    def knots(self) -> list[list[Hashable]]:
        return knots(self.graph)

    @lazy
    def cycle(self) -> list[Hashable]:
        return [] if self.knots else knotless_cycle(self.graph)

    @property
    def optimum(self) -> Job[Solution]:
        work = partial(solve_by, graph=self.graph)
        return job_for("optimum job", self.id, work, _SOLVE_SECONDS, lambda: self._evident_optimum)

    @lazy
    def _evident_optimum(self) -> Solution | None:
        """Most graphs are solved sooner than they could be sent to a worker."""
        if len(self.graph) > _MOST_SOLVED_HERE:
            return None
        found = solve_by(Effort(_EVIDENT_SECONDS), self.graph)
        return found if found.optimal else None

    @lazy
    def stage(self) -> Stage:
        return Stage(self.graph, workers.apart)

    @lazy
    def picture(self) -> Picture:
        return Picture(self.stage)

    @lazy
    def run(self) -> HostedRun | InputError:
        try:
            return HostedRun(self.stage, self.bookmark)
        except InputError as error:
            return error

    @property
    def current_bookmark(self) -> Bookmark:
        run = self.__dict__.get("run")
        return run.bookmark if isinstance(run, HostedRun) else self.bookmark

    @property
    def code(self) -> str:
        """For links and the tab's storage. Empty when it could fit in neither."""
        if self._code[0] != self.stage.rearrangements:
            small = len(self.graph) + self.graph.size() <= _MAX_ENCODED
            code = link.encode_graph(self.title, self.stage.placed_graph()) if small else ""
            self._code = self.stage.rearrangements, code
        return self._code[1]

    @property
    def is_rearranged(self) -> bool:
        return self.placed or self.stage.is_rearranged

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

    def release(self) -> None:
        """Free the search's caches while the document is not on screen."""
        self.bookmark = self.current_bookmark
        for name in ("run", "picture"):
            self.__dict__.pop(name, None)


@dataclass
class Workspace:
    document: Document
    own: list[Document] = field(default_factory=list)  # opened or drawn; kept in the graph menu
    seen_samples: dict[str, Document] = field(default_factory=dict)  # kept for their positions
    editing: bool = False
    edit_history: str = field(default_factory=new_id)  # the editor's undo goes back this far
    lesson: int = 1
    addressed: bool = False  # whether the address named the first graph
    restored: bool = False  # whether the browser has handed back what it kept
    leaving: bool = False  # on the way to the stepper from another page
    error: str = ""
    preview: Preview | None = None  # stands in for the player until it is opened or cancelled
    preview_id: str = ""
    id: str = field(default_factory=new_id)

    def __post_init__(self) -> None:
        if self.document.sample:
            self.keep(self.document)

    @property
    def worth_keeping(self) -> list[Document]:
        return [*self.own, *(seen for seen in self.seen_samples.values() if seen.is_rearranged)]

    def open(self, document: Document) -> None:
        if document not in self.own:
            document = as_arranged(document, self.worth_keeping)
        self._show(document)
        self.edit_history = new_id()

    def open_sample(self, name: str) -> None:
        sample = samples()[name]
        self.open(Document(name, sample.load(), sample, bookmark=self.document.top))

    def open_file(self, reading: Reading, graph: Graph) -> None:
        """It takes the place of any earlier reading of the same file."""
        self.own = [old for old in self.own if not old.reading or old.reading.id != reading.id]
        self.open(Document(reading.name, graph, reading=reading, bookmark=self.document.top))

    def start_preview(self, tried: Preview) -> None:
        self.preview, self.preview_id, self.error, self.leaving = tried, new_id(), "", True

    def edit(self, graph: Graph) -> None:
        edited = self.document
        title = f"{edited.title} (edited)"
        if edited.drawn:
            self.own.remove(edited)
            title = edited.title
        self._show(Document(title, graph, bookmark=edited.top, drawn=True))

    def _show(self, document: Document) -> None:
        if document is not self.document:
            self.document.release()
        self.document, self.error, self.preview = document, "", None
        self.keep(document)

    def keep(self, document: Document) -> None:
        if document.sample:
            self.seen_samples[document.sample.name] = document
        if document.sample or document in self.own:
            return
        taken, base = {other.title for other in self.own}, document.title
        for number in range(2, len(taken) + 2):
            if document.title in taken:
                document.title = f"{base} {number}"
        self.own.append(document)
        # A file can be opened again; a drawing cannot, so it is never dropped.
        for old in [other for other in self.own if not other.drawn][:-_MAX_OWN_DOCUMENTS]:
            if old is not self.document:
                self.own.remove(old)


def as_arranged(fresh: Document, earlier: list[Document]) -> Document:
    """A sample or an exercise starts again, but its vertices stay where the visitor put them."""
    for document in earlier:
        if document.rearranges(fresh):
            document.restart(fresh.bookmark)
            return document
    return fresh


def workspace() -> Workspace:
    space: Workspace = st.session_state["workspace"]
    return space
