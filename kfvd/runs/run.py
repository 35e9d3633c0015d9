"""One graph made ready for the player."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass

from kfvd.core.bitset import members, set_of
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import MAX_BITSET_VERTICES, Graph
from kfvd.core.errors import InputError, RuleError
from kfvd.core.instance import Instance
from kfvd.core.phrases import braces
from kfvd.core.search import Path
from kfvd.core.wording import count
from kfvd.pictures.picture import Stage
from kfvd.pictures.visible_part import induced
from kfvd.protocol.envelope import Failure
from kfvd.protocol.playback import Counted, counted
from kfvd.protocol.player import Guilt, RunOpening, RunRequest
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.debugging.debugger import Debugger
from kfvd.runs.playback import Playback
from kfvd.runs.reference import reference
from kfvd.runs.timeline import places
from kfvd.solvers.enumeration import leaf_of
from kfvd.teaching import quiz

# Σ|R⁻(v)| is the cost of one decision. This much takes about a second and a half.
_MAX_REACH = 2_500_000
_RESUMING_SECONDS = 4.0


@dataclass
class Run:
    stage: Stage
    debugger: Debugger
    _note: str = ""
    _guilt: Guilt | None = None

    @classmethod
    def of(cls, graph: Graph | Stage, bookmark: Bookmark | None = None) -> "Run":
        stage = graph if isinstance(graph, Stage) else Stage(graph)
        visible = stage.visible
        if len(visible) > MAX_BITSET_VERTICES:
            raise _too_large(visible)
        instance = Instance.of(visible, deadline=(budget := Deadline()))
        stride = 1 + len(visible) // 16
        sampled = sum(instance.r_minus(v).bit_count() for v in range(0, len(visible), stride))
        if stride * sampled > _MAX_REACH:
            raise _too_large(visible)
        bookmark = bookmark or Bookmark()
        top = Bookmark.top(bookmark.settings.algorithm)
        try:
            with budget.limited_to(None if bookmark == top else _RESUMING_SECONDS):
                run = cls(stage, Debugger(instance, bookmark.settings, bookmark.kept))
                run._resume(bookmark)
        except (InputError, OutOfTime) as error:
            fault = "takes too long to reach" if isinstance(error, OutOfTime) else "does not exist"
            fault = "lies past a fault" if isinstance(error, RuleError) else fault
            run = cls(stage, Debugger(instance, top.settings, bookmark.kept))
            run._note = f"The step asked for {fault} in this run, which starts from the top."
        return run

    def _resume(self, bookmark: Bookmark) -> None:
        timeline = self.playback.timeline
        steps = places(timeline.tree.node_at(bookmark.path))
        wanted = (c for c in steps if c.beat[:2] == (bookmark.beat, bookmark.reductions_done))
        place = timeline.end if bookmark.beat == "answer" else next(wanted, steps[-1])
        self.playback.key, self.playback.level = place.key, bookmark.level
        for path, _ in bookmark.settings.choices:  # so that a choice that does not exist fails now
            timeline.tree.node_at(path)
        if (lost := bookmark.lost) is not None:
            fate = "No case of this node leads to it" if place.node.cases else "This leaf misses it"
            text = f"The minimal solution {braces(set_of(lost))} is lost here. {fate}."
            self._guilt = Guilt(path=bookmark.path, lost=lost, text=text if lost else "")

    @property
    def bookmark(self) -> Bookmark:
        playback, debugger, guilt = self.playback, self.debugger, self._guilt
        node, _, beat = playback.timeline.at(playback.key, playback.level)
        lost = tuple(guilt["lost"]) if guilt and guilt["path"] == node.path else None
        return Bookmark(
            debugger.settings, playback.level, node.path, *beat[:2], debugger.kept, lost
        )

    @property
    def playback(self) -> Playback:
        return self.debugger.playback

    def instance_at(self, key: str) -> Graph:
        """The graph and φ of a step's node, once its reductions are done."""
        instance = self.playback.timeline.at(key, Level.LINES).node.decision.reduced
        part = induced(self.stage.visible, list(instance.graph.named(instance.alive)))
        for v in members(instance.alive & ~instance.undecided):
            part.nodes[instance.graph.names[v]]["phi"] = 0.25
        return part

    def go_to_leaf(self, solution: Collection[Hashable]) -> bool:
        """Make the leaf of a minimal solution the current step, if the run has one."""
        timeline, deleted = self.playback.timeline, set(solution)
        names = timeline.tree.graph.names
        leaf = leaf_of(timeline.tree, set_of(v for v, name in enumerate(names) if name in deleted))
        if leaf:
            self.go_to(leaf.path)
        return bool(leaf)

    def go_to(self, path: Path) -> None:
        timeline = self.playback.timeline
        self.playback.key = timeline.decision_at(timeline.tree.node_at(path)).key
        self.playback.level = Level.DECISIONS

    def answer(self, request: RunRequest) -> Counted:
        try:
            reply = self._reply(request)
        except InputError as error:
            reply = Failure(error=str(error))
        return counted(reply, self.playback.totals())

    def _reply(self, request: RunRequest) -> Mapping[str, object]:
        if request["op"] == "open":
            return self._opening()
        self.playback.stand_at(request)
        match request["op"]:
            case "quiz":
                return quiz.pose(self.playback.timeline, request)
            case "mark":
                return quiz.mark(self.playback.timeline, request)
            case "jump" | "extend" | "subtrees" | "row" | "count" | "rest":
                return self.playback.answer(request)
            case _:
                if request["op"] in ("choose", "policy"):
                    self._guilt = None  # its node is in another tree
                return self.debugger.answer(request)

    def _opening(self) -> RunOpening:
        first, algorithm = (
            self.playback.to_key(self.playback.key),
            reference(self.debugger.settings),
        )
        note, self._note = self._note or first.get("note", ""), ""
        return {**first, "note": note, "algorithm": algorithm, "guilt": self._guilt}


def _too_large(visible: Graph) -> InputError:
    return InputError(
        f"The first reductions leave {count(len(visible), 'vertex')}, so closely linked that a "
        "single step would take many seconds. This graph is too large to step through."
    )
