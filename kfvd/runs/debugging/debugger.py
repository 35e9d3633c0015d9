"""Answers the debugger's requests."""

from collections.abc import Mapping
from dataclasses import replace

from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.core.search import Path
from kfvd.protocol.debugger import Checked, DebuggerRequest
from kfvd.protocol.playback import Landing
from kfvd.rules.settings import RunSettings
from kfvd.runs.debugging import comparison, inspection, moves, pruning
from kfvd.runs.debugging.breakpoints import Breakpoint
from kfvd.runs.debugging.landmarks import landmarks
from kfvd.runs.debugging.side_by_side import two_trees
from kfvd.runs.playback import Playback
from kfvd.runs.subtree_counts import SubtreeCounter
from kfvd.runs.timeline import Place

_SEARCH_SECONDS = 1.5
_MARKING_SECONDS = 0.6  # no other request is answered meanwhile
_TREES_SECONDS = 4.0


class Debugger:
    def __init__(
        self, instance: Instance, settings: RunSettings, kept: RunSettings | None = None
    ) -> None:
        """`kept` is the run to compare with; by default, this one as it starts."""
        self.instance, self.settings, self.kept = instance, settings, kept or settings
        self.playback = Playback(settings.tree(instance))
        self._kept_counter: tuple[RunSettings, SubtreeCounter] | None = None

    @property
    def here(self) -> Place:
        return self.playback.timeline.at(self.playback.key, self.playback.level)

    def answer(self, request: DebuggerRequest) -> Mapping[str, object]:
        timeline, level, here = self.playback.timeline, self.playback.level, self.here
        deadline = Deadline(_SEARCH_SECONDS)
        match request["op"]:
            case "move":
                return self._land(*moves.move(timeline, here, request["name"], level, deadline))
            case "run":
                points = [Breakpoint(**point) for point in request["breakpoints"]]
                forward = request["forward"]
                return self._land(*moves.run_to(timeline, here, points, forward, level, deadline))
            case "landmarks":
                points = [Breakpoint(**point) for point in request["breakpoints"]]
                return landmarks(timeline, level, points, Deadline(_MARKING_SECONDS))
            case "go":
                return self._land(timeline.decision_at(timeline.tree.find(request["text"])))
            case "inspect":
                return inspection.inspect(timeline.tree, here.node)
            case "check":
                return Checked(lines=inspection.check_in_words(here.node))
            case "choose":
                return self._choose(here.node.path, request["choice"])
            case "policy":
                policy, seed = request["policy"], int(request["seed"])
                return self._regrow(RunSettings(policy, seed, (), self.settings.algorithm), ())
            case "compare":
                self.kept = self.settings if request["keep"] else self.kept
                return comparison.compare(*self._runs())
            case "trees":
                return two_trees(self._runs(), Deadline(_TREES_SECONDS))
            case "pruning":
                return pruning.cuts(timeline.counter, deadline)

    def _land(self, place: Place, note: str = "") -> Landing:
        return {**self.playback.window_around(place), "note": note}

    def _choose(self, path: Path, choice: int) -> Landing:
        """Earlier what-ifs below this node go, since their nodes no longer exist."""
        kept = tuple(made for made in self.settings.choices if made[0][: len(path)] != path)
        return self._regrow(replace(self.settings, choices=(*kept, (path, choice))), path)

    def _regrow(self, settings: RunSettings, path: Path) -> Landing:
        playback = Playback(settings.tree(self.instance))
        playback.level = self.playback.level
        landing = playback.to_node(path)
        self.settings, self.playback = settings, playback
        return {**landing, "regrown": True}

    def _runs(self) -> list[comparison.TitledRun]:
        """The kept one, then the current one."""
        kept, current = self.kept, self.playback.timeline.counter
        if kept == self.settings:
            self._kept_counter = kept, current
        elif not self._kept_counter or self._kept_counter[0] != kept:
            self._kept_counter = kept, SubtreeCounter(kept.tree(self.instance))
        then, now = kept.algorithm, self.settings.algorithm
        age = ", before it was saved" * (then.name == now.name and then is not now)
        return [(f"{kept}{age}", self._kept_counter[1]), (str(self.settings), current)]
