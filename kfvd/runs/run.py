"""One search of one graph, and the place in it that is on screen."""

import time
from collections.abc import Collection, Hashable

from kfvd.core.bitset import members, set_of
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import MAX_BITSET_VERTICES, Graph
from kfvd.core.errors import InputError, RuleError
from kfvd.core.instance import Instance
from kfvd.core.phrases import braces
from kfvd.core.search import Path
from kfvd.core.wording import count, figure
from kfvd.pictures.picture import Picture
from kfvd.pictures.visible_part import induced
from kfvd.protocol.player import Guilt
from kfvd.protocol.tree import Totals
from kfvd.rules.settings import RunSettings
from kfvd.runs import frames, tree_records
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.subtree_counts import SubtreeCounter
from kfvd.runs.timeline import Place, Timeline, places
from kfvd.solvers.enumeration import leaf_of

# Σ|R⁻(v)| is the cost of one decision. This much takes about a second and a half.
_MAX_REACH = 2_500_000
_RESUMING_SECONDS = 4.0
_COUNT_SLICE_SECONDS = 0.12
_COUNT_SECONDS = 20.0  # in all, before the total is left unknown
TALLY_SECONDS = 0.3


class Run:
    """Raises `InputError` if the graph cannot be stepped through."""

    def __init__(self, graph: Graph | Picture, bookmark: Bookmark | None = None) -> None:
        self.picture = graph if isinstance(graph, Picture) else Picture(graph)
        self.instance = _affordable(self.picture, budget := Deadline())
        self.note = ""  # for the player, when it opens
        self.kept_counter: tuple[RunSettings, SubtreeCounter] | None = None
        bookmark = bookmark or Bookmark()
        top = Bookmark.top(bookmark.settings.algorithm)
        try:
            with budget.limited_to(None if bookmark == top else _RESUMING_SECONDS):
                self._resume(bookmark)
        except (InputError, OutOfTime) as error:
            fault = "takes too long to reach" if isinstance(error, OutOfTime) else "does not exist"
            fault = "lies past a fault" if isinstance(error, RuleError) else fault
            self._resume(top)
            self.note = f"The step asked for {fault} in this run, which starts from the top."
        self.kept = bookmark.kept or self.settings  # the run to compare with

    def grow(self, settings: RunSettings, path: Path = ()) -> None:
        """Start on another tree. Nothing changes if it has no such node."""
        tree = settings.tree(self.instance)
        for needed in (path, *(chosen for chosen, _ in settings.choices)):
            tree.node_at(needed)
        self.settings, self.timeline = settings, Timeline(tree)
        self.key = self.timeline.start.key
        self.fault = ""  # of a user's rule; the run can be followed up to it
        self.guilt: Guilt | None = None
        self._count_seconds_left = _COUNT_SECONDS

    def _resume(self, bookmark: Bookmark) -> None:
        self.grow(bookmark.settings, bookmark.path)
        steps = places(self.timeline.tree.node_at(bookmark.path))
        wanted = (c for c in steps if c.beat[:2] == (bookmark.beat, bookmark.reductions_done))
        place = self.timeline.end if bookmark.beat == "answer" else next(wanted, steps[-1])
        self.key, self.level = place.key, bookmark.level
        if (lost := bookmark.lost) is not None:
            fate = "No case of this node leads to it" if place.node.cases else "This leaf misses it"
            text = f"The minimal solution {braces(set_of(lost))} is lost here. {fate}."
            self.guilt = Guilt(path=bookmark.path, lost=lost, text=text if lost else "")

    @property
    def here(self) -> Place:
        return self.timeline.at(self.key, self.level)

    def stand_at(self, key: str, level: int) -> None:
        self.level = Level(level)
        if key != self.key:
            self.timeline.at(key, self.level)  # a place that does not exist is not kept
            self.key = key

    @property
    def bookmark(self) -> Bookmark:
        (node, _, beat), guilt = self.here, self.guilt
        lost = tuple(guilt["lost"]) if guilt and guilt["path"] == node.path else None
        return Bookmark(self.settings, self.level, node.path, *beat[:2], self.kept, lost)

    def count_a_slice(self) -> None:
        start = time.monotonic()
        try:
            self.timeline.counter.advance(Deadline(_COUNT_SLICE_SECONDS))
        except RuleError as error:
            self.fault, self._count_seconds_left = str(error), 0
        self._count_seconds_left -= time.monotonic() - start

    def totals(self) -> Totals:
        counter = self.timeline.counter
        total = counter.total
        counted = total or counter.before(counter.frontier, Deadline(TALLY_SECONDS))
        last = counted.steps[self.level] if counted else 0
        return {
            "root": tree_records.record_id(counter.tree.key(counter.tree.root)),
            "size": tree_records.size(counter, total),
            "leavesText": figure((total or counter.so_far()).leaves),
            "lastStep": frames.finite(last),
            "stepsText": figure(last + 1),
            "counting": not total and self._count_seconds_left > 0,
            "fault": self.fault,
        }

    def instance_at(self, key: str) -> Graph:
        """The graph and φ of a place's node, once its reductions are done."""
        instance = self.timeline.at(key, Level.LINES).node.decision.reduced
        part = induced(self.picture.visible, list(instance.graph.named(instance.alive)))
        for v in members(instance.alive & ~instance.undecided):
            part.nodes[instance.graph.names[v]]["phi"] = 0.25
        return part

    def go_to_leaf(self, solution: Collection[Hashable]) -> bool:
        """Make the leaf of a minimal solution the current step, if the run has one."""
        tree, deleted = self.timeline.tree, set(solution)
        leaf = leaf_of(
            tree, set_of(v for v, name in enumerate(tree.graph.names) if name in deleted)
        )
        if leaf:
            self.go_to(leaf.path)
        return bool(leaf)

    def go_to(self, path: Path) -> None:
        self.key = self.timeline.decision_at(self.timeline.tree.node_at(path)).key
        self.level = Level.DECISIONS


def _affordable(picture: Picture, deadline: Deadline) -> Instance:
    graph = picture.visible
    if len(graph) <= MAX_BITSET_VERTICES:
        instance = Instance.of(graph, deadline=deadline, costs=picture.costs)
        stride = 1 + len(graph) // 16
        sampled = sum(instance.r_minus(v).bit_count() for v in range(0, len(graph), stride))
        if stride * sampled <= _MAX_REACH:
            return instance
    raise InputError(
        f"The first reductions leave {count(len(graph), 'vertex')}, so closely linked that a "
        "single step would take many seconds. This graph is too large to step through."
    )
