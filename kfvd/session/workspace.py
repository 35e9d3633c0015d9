"""All that one visitor has open."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import partial
from threading import RLock
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.executor import Executor, Job, Work, size_of
from kfvd.export.link import decode_bookmark
from kfvd.pictures.picture import Picture
from kfvd.protocol.picture import OnPicture
from kfvd.rules.settings import RunSettings
from kfvd.session import address, algorithms
from kfvd.session.document import Document, new_id
from kfvd.session.hosted_run import HostedRun
from kfvd.session.reading import Preview, Reading
from kfvd.solvers import Solution, solve_by
from kfvd.solvers.catalogue import Catalogue
from kfvd.teaching.course.lessons import LESSONS

T = TypeVar("T")

DEFAULT_SAMPLE = "deadlock"
_MAX_OWN_DOCUMENTS = 8
_SOLVE_SECONDS, _LISTING_SECONDS = 20.0, 8.0


class Workspace:
    def __init__(
        self,
        executor: Executor,
        query: Mapping[str, str] | None = None,
        given: tuple[str, Graph] | None = None,
    ) -> None:
        """It opens on what the address's `query` names, or else on the `given` graph."""
        self.executor, self.given, self.id = executor, given, new_id()
        self.turn = RLock()  # a host may bring a second request before the first is answered
        self.document = Document.of_sample(DEFAULT_SAMPLE)
        self.own: list[Document] = []  # opened or drawn; kept in the graph menu
        self.seen_samples: dict[str, Document] = {}  # kept for their positions
        self.editing = False
        self.edit_history = new_id()  # the board's undo goes back this far
        self.absorbed: str | None = None  # the serial number of the board's last drawing
        self.lesson = 1
        self.restored = False  # whether the browser has handed back what it kept
        self.leaving = False  # on the way to the stepper from another page
        self.error = ""
        self.preview: Preview | None = None  # stands in for the player until it is decided on
        self.preview_id = ""
        self.typed: Preview | None = None  # of the text in the Paste box
        self.compared = RunSettings(), RunSettings()  # whose trees are shown away from the player
        self.pictures: WeakValueDictionary[str, Picture] = WeakValueDictionary()  # on screen, by id
        self._jobs: dict[str, tuple[Hashable, Job[Any]]] = {}
        self._show(self.document)
        query = query or {}
        self.addressed = not query.keys().isdisjoint(("g", "sample", "exercise"))
        self.turn_to(query.get("lesson"))
        try:
            if document := address.document_from(query) or (given and Document(*given)):
                self.open(document)
                if self.addressed and "at" in query:
                    document.bookmark = decode_bookmark(query["at"], algorithms.offered())
        except InputError as error:
            self.error = str(error)

    @property
    def run(self) -> HostedRun:
        if isinstance(run := self.document.run, InputError):
            raise InputError(str(run))
        return run

    def picture(self, request: OnPicture) -> Picture:
        return self.pictures.get(request.get("subject", ""), self.document.picture)

    @property
    def worth_keeping(self) -> list[Document]:
        return [*self.own, *(seen for seen in self.seen_samples.values() if seen.is_rearranged)]

    def open(self, document: Document) -> None:
        if document not in self.own:
            document = as_arranged(document, self.worth_keeping)
        self._show(document)
        self.edit_history = new_id()

    def step_through(self, document: Document) -> None:
        self.open(document)
        self.editing, self.leaving = False, True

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
            self.document.restart(self.document.current_bookmark)  # which frees its caches
        self.document, self.error, self.preview = document, "", None
        document.picture.executor = self.executor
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

    def turn_to(self, lesson: object) -> None:
        """Anything but a lesson's number leaves the lesson as it is."""
        if str(lesson) in map(str, LESSONS):
            self.lesson = int(str(lesson))

    def follow_algorithm(self) -> None:
        """If its file was saved, the run starts again at the same step, and the old one is kept."""
        bookmark = self.document.current_bookmark
        settings = bookmark.settings
        if (latest := algorithms.latest(settings.algorithm)) is not settings.algorithm:
            own = not bookmark.kept or bookmark.kept.algorithm.name == latest.name
            kept, settings = settings if own else bookmark.kept, replace(settings, algorithm=latest)
            self.document.restart(replace(bookmark, settings=settings, kept=kept, lost=None))

    def job(
        self, slot: str, inputs: Hashable, work: Work[T], seconds: float, size: float = math.inf
    ) -> Job[T]:
        """One job a slot. New inputs stop it and start another, as does coming back to one left."""
        old_inputs, job = self._jobs.get(slot, (None, None))
        if not job or old_inputs != inputs or job.stopped:
            if job:
                job.stop()
            self._jobs[slot] = inputs, (job := self.executor.start(work, seconds, size))
        return job

    @property
    def optimum(self) -> Job[Solution]:
        graph = self.document.graph
        work = partial(solve_by, graph=graph, costs=self.document.costs)
        return self.job("optimum", self.document.id, work, _SOLVE_SECONDS, size_of(graph))

    @property
    def catalogue(self) -> Job[Catalogue]:
        work = partial(Catalogue.of, self.document.graph)
        return self.job("catalogue", self.document.id, work, _LISTING_SECONDS)


def as_arranged(fresh: Document, earlier: list[Document]) -> Document:
    """A sample or an exercise starts again, but its vertices stay where the visitor put them."""
    for document in earlier:
        if document.rearranges(fresh):
            document.restart(fresh.bookmark)
            return document
    return fresh
