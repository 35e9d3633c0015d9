"""Answers the debugger's requests, and passes the player's on."""

from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.instance import Instance
from kfvd.core.schema import Json
from kfvd.core.search import Path
from kfvd.core.wording import figure
from kfvd.debugging import comparison, inspection, moves
from kfvd.debugging.breakpoints import Breakpoint
from kfvd.debugging.estimate import estimate
from kfvd.rules.settings import RunSettings
from kfvd.tracing.playback import Playback
from kfvd.tracing.subtree_counts import SubtreeCounter
from kfvd.tracing.timeline import Cursor

_SEARCH_SECONDS = 1.5
_COMPARE_SECONDS = 0.6
_CHOICES_LISTED = 60


class Debugger:
    def __init__(self, instance: Instance, settings: RunSettings) -> None:
        self.instance, self.settings = instance, settings
        self.playback = Playback(settings.tree(instance))
        self._kept = settings, self.playback.timeline.counter  # the run to compare with
        self._handlers: dict[str, Callable[[Json], Json]] = {
            "move": self._move,
            "run": self._run,
            "go": self._go,
            "inspect": self._inspect,
            "check": lambda _: {"lines": inspection.check_in_words(self.here.node)},
            "choose": self._choose,
            "policy": self._policy,
            "compare": self._compare,
            "pruning": self._pruning,
        }

    @property
    def here(self) -> Cursor:
        return self.playback.timeline.at(self.playback.key, self.playback.level)

    def answer(self, request: Json) -> Json:
        handler = self._handlers.get(request["op"])
        reply = self.playback.answer(request, handler)
        # A handler may have replaced the playback, whose totals are then the ones to give.
        return {**reply, "totals": self.playback.totals()} if reply.get("regrown") else reply

    def _land(self, move: moves.Move) -> Json:
        return {**self.playback.window_around(move[0]), "note": move[1]}

    def _move(self, request: Json) -> Json:
        playback, deadline = self.playback, Deadline(_SEARCH_SECONDS)
        return self._land(
            moves.move(playback.timeline, self.here, request["name"], playback.level, deadline)
        )

    def _run(self, request: Json) -> Json:
        playback, deadline = self.playback, Deadline(_SEARCH_SECONDS)
        points = [Breakpoint(point["kind"], point["value"]) for point in request["breakpoints"]]
        return self._land(
            moves.run_to(
                playback.timeline, self.here, points, request["forward"], playback.level, deadline
            )
        )

    def _go(self, request: Json) -> Json:
        timeline = self.playback.timeline
        return self._land((timeline.decision_at(timeline.tree.find(request["text"])), ""))

    def _inspect(self, _request: Json) -> Json:
        node = self.here.node
        reduced, taken = node.decision.reduced, node.decision.branching
        allowed = list(islice(node.algorithm.branchings(reduced), _CHOICES_LISTED)) if taken else []
        return {
            **inspection.inspect(self.playback.timeline.tree, node),
            "choices": [inspection.describe_choice(b) | {"taken": b == taken} for b in allowed],
        }

    def _choose(self, request: Json) -> Json:
        """Earlier what-ifs below this node go, since their nodes no longer exist."""
        path = self.here.node.path
        kept = tuple(choice for choice in self.settings.choices if choice[0][: len(path)] != path)
        return self._regrow(
            replace(self.settings, choices=(*kept, (path, request["choice"]))), path
        )

    def _policy(self, request: Json) -> Json:
        policy, seed = request["policy"], int(request["seed"])
        return self._regrow(replace(self.settings, policy=policy, seed=seed, choices=()), ())

    def _regrow(self, settings: RunSettings, path: Path) -> Json:
        playback = Playback(settings.tree(self.instance))
        playback.level = self.playback.level
        reply = playback.answer({"op": "jump", "level": playback.level, "path": path})
        self.settings, self.playback = settings, playback
        return {**reply, "regrown": True}

    def _compare(self, request: Json) -> Json:
        current = self.settings, self.playback.timeline.counter
        self._kept = current if request.get("keep") else self._kept
        reply: Json = {
            "runs": [_figures(*run) for run in (self._kept, current)],
            "difference": None,
        }
        if self._kept[0] == self.settings:
            return reply | {"verdict": "Change the policy or a choice to get a second run."}
        try:
            trees = self._kept[1].tree, current[1].tree
            path = comparison.first_difference(*trees, Deadline(_COMPARE_SECONDS))
        except OutOfTime:
            return reply | {"verdict": "No difference was found in the time allowed."}
        return reply | {"difference": path, "verdict": "The trees are the same." * (path is None)}

    def _pruning(self, _: Json) -> Json:
        counter = self.playback.timeline.counter
        try:
            left = comparison.nodes_with_pruning(counter.tree, Deadline(_SEARCH_SECONDS))
        except OutOfTime:
            return {"text": "Cut branches are marked; what is left is too much to count."}
        whole = f" of {figure(counter.total.nodes)}" if counter.total else ""
        return {"text": f"With pruning the search enters {figure(left)}{whole} nodes."}


def _figures(settings: RunSettings, counter: SubtreeCounter) -> list[str]:
    if total := counter.advance(Deadline(_COMPARE_SECONDS)):
        return [str(settings), figure(total.nodes), figure(total.leaves), str(total.depth)]
    counted = counter.so_far()
    guess = estimate(counter.tree, counter.tree.root, Deadline(_COMPARE_SECONDS / 2))
    leaves = f"≥ {figure(counted.leaves)}"
    if guess and guess.leaves > counted.leaves:
        leaves += f" (estimate: {figure(guess.leaves)})"
    return [str(settings), f"≥ {figure(counted.nodes)}", leaves, f"≥ {counted.depth}"]
