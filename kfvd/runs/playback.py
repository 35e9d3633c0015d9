"""Answers the player's requests for one run. Each answer takes a bounded time."""

import time
from collections.abc import Iterator, Mapping
from itertools import islice

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError, RuleError
from kfvd.core.search import Path, SearchTree
from kfvd.core.wording import figure
from kfvd.protocol.frames import Frame, PackedFrame, Table
from kfvd.protocol.playback import (
    AtStep,
    Extend,
    GetRow,
    Jump,
    Landing,
    OneRow,
    PlaybackRequest,
    Records,
    Subtrees,
    Window,
)
from kfvd.protocol.tree import Totals
from kfvd.runs import frames, tree_records
from kfvd.runs.beats import Level, instance_at
from kfvd.runs.timeline import Place, Timeline

_WINDOW_FRAMES = 400
_WINDOW_SECONDS = 0.12
_JUMP_FRAMES = 40
_JUMP_SECONDS = 0.03
_COUNT_SLICE_SECONDS = 0.12
_COUNT_SECONDS = 20.0  # in all, before the total is left unknown
_TALLY_SECONDS = 0.3
_SHORT_OF_THE_END = "The end is not known yet. This is as far as the run has been counted."
_BEFORE_A_FAULT = "The run stops in one of this node's cases."


class Playback:
    def __init__(self, tree: SearchTree) -> None:
        self.timeline = Timeline(tree)
        self.key = self.timeline.start.key
        self.level = Level.DECISIONS
        self._count_seconds_left = _COUNT_SECONDS
        self._fault = ""  # of a user's rule; the run can be followed up to it

    def stand_at(self, request: AtStep) -> None:
        self.level = Level(request["level"])
        if request["at"] != self.key:
            self.timeline.at(request["at"], self.level)  # a step that does not exist is not kept
            self.key = request["at"]

    def answer(self, request: PlaybackRequest) -> Mapping[str, object]:
        match request["op"]:
            case "jump":
                return self._jump(request)
            case "extend":
                return self._extend(request)
            case "count":
                return self._count()
            case "subtrees":
                return self._subtrees(request)
            case "row":
                return self._row(request)
            case "rest":
                return {}

    def _jump(self, request: Jump) -> Landing:
        if "step" in request:
            self._start_counting()
            budget = Deadline(_TALLY_SECONDS)
            return self.window_around(self.timeline.seek(int(request["step"]), self.level, budget))
        return (
            self.to_node(tuple(request["path"]))
            if "path" in request
            else self.to_key(request["key"])
        )

    def to_node(self, path: Path) -> Landing:
        self._start_counting()
        return self.window_around(self.timeline.decision_at(self.timeline.tree.node_at(path)))

    def to_key(self, key: str) -> Landing:
        timeline = self.timeline
        if key == "end" or timeline.counter.frontier is timeline.tree.root:
            self._count_a_slice()
        if key != "end" or timeline.counter.total:
            return self.window_around(timeline.at(key, self.level))
        furthest = timeline.at(timeline.decision_at(timeline.counter.frontier).key, self.level)
        note = _BEFORE_A_FAULT if self._fault else _SHORT_OF_THE_END
        return {**self.window_around(furthest), "note": note, "short": True}

    def _start_counting(self) -> None:
        if self.timeline.counter.frontier is self.timeline.tree.root:
            self._count_a_slice()

    def window_around(self, place: Place) -> Landing:
        while not place.beat.shown_at(self.level):  # as a leaf is not, among branchings
            self.level = Level(self.level - 1)
        self.key = place.key
        backward = self.timeline.backward(place, self.level)
        forward = self.timeline.forward(place, self.level)
        behind = self._frames(backward, _JUMP_FRAMES, _JUMP_SECONDS, at_least=0)
        ahead = self._frames(forward, _JUMP_FRAMES, _JUMP_SECONDS, at_least=0)
        here = self._frames(iter([place]), 1, _JUMP_SECONDS)
        window = self._window([*reversed(behind), *here, *ahead])
        packed, tables, records = window["frames"], window["tables"], window["records"]
        return Landing(
            frames=packed, tables=tables, records=records, index=len(behind), level=self.level
        )

    def _extend(self, request: Extend) -> Window:
        walk = self.timeline.forward if request["direction"] > 0 else self.timeline.backward
        places = walk(self.timeline.at(request["key"], self.level), self.level)
        return self._window(self._frames(places, _WINDOW_FRAMES, _WINDOW_SECONDS))

    def _frames(
        self, places: Iterator[Place], most: int, seconds: float, at_least: int = 1
    ) -> list[tuple[Place, Frame]]:
        deadline, tally_deadline = Deadline(seconds), Deadline(_TALLY_SECONDS)
        made: list[tuple[Place, Frame]] = []
        if not at_least and len(self.timeline.tree.graph.names) > 200:
            return made  # on a large graph one neighbour can cost as much as the step itself
        try:
            for place in islice(places, most):
                if place.is_end and not self.timeline.counter.advance(Deadline(_TALLY_SECONDS)):
                    raise InputError("The answer needs the whole tree, which is not counted yet.")
                frame = frames.frame(self.timeline, place, self.level, tally_deadline)
                made.append((place, frame))
                if deadline.passed:
                    break
        except InputError:
            if len(made) < at_least:
                raise
        return made

    def _window(self, made: list[tuple[Place, Frame]]) -> Window:
        tables: list[Table] = []
        packed: list[PackedFrame] = []
        for _, frame in made:
            if not tables or tables[-1] is not frame["table"]:
                tables.append(frame["table"])
            packed.append({**frame, "table": len(tables) - 1})
        records = tree_records.records_along(self.timeline.counter, (c.node for c, _ in made))
        return {"frames": packed, "tables": tables, "records": records}

    def _count_a_slice(self) -> None:
        start = time.monotonic()
        try:
            self.timeline.counter.advance(Deadline(_COUNT_SLICE_SECONDS))
        except RuleError as error:
            self._fault, self._count_seconds_left = str(error), 0
        self._count_seconds_left -= time.monotonic() - start

    def _count(self) -> Records:
        self._count_a_slice()
        counter = self.timeline.counter
        sized = [self.timeline.at(self.key, Level.LINES).node] if counter.total else []
        return {"records": tree_records.records_along(counter, sized)}

    def _subtrees(self, request: Subtrees) -> Records:
        deadline = Deadline(_WINDOW_SECONDS)
        tops = []
        for path in request["paths"]:
            tops.append(self.timeline.tree.node_at(tuple(path)))
            if deadline.passed:
                break
        return {"records": tree_records.records_below(self.timeline.counter, tops, deadline)}

    def _row(self, request: GetRow) -> OneRow:
        place = self.timeline.at(request["key"], self.level)
        instance, v = instance_at(place.node, place.beat), request["vertex"]
        return {"row": frames.row(instance, v) if instance.alive >> v & 1 else None}

    def totals(self) -> Totals:
        counter = self.timeline.counter
        total = counter.total
        counted = total or counter.before(counter.frontier, Deadline(_TALLY_SECONDS))
        last = counted.steps[self.level] if counted else 0
        return {
            "root": tree_records.record_id(counter.tree.key(counter.tree.root)),
            "size": tree_records.size(total),
            "leavesText": figure((total or counter.so_far()).leaves),
            "lastStep": frames.finite(last),
            "stepsText": figure(last + 1),
            "counting": not total and self._count_seconds_left > 0,
            "fault": self._fault,
        }
