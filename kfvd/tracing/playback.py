"""Answers the player's requests for one run. Each answer takes a bounded time."""

import time
from collections.abc import Callable, Iterator
from itertools import islice

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError, RuleError
from kfvd.core.schema import Json
from kfvd.core.search import SearchTree
from kfvd.core.wording import figure
from kfvd.tracing import frames, tree_records
from kfvd.tracing.beats import Level, instance_at
from kfvd.tracing.timeline import Cursor, Timeline

_WINDOW_FRAMES = 400
_WINDOW_SECONDS = 0.12
_JUMP_FRAMES = 40
_JUMP_SECONDS = 0.03
_COUNT_SLICE_SECONDS = 0.12
_COUNT_SECONDS = 20.0  # in all, before the total is left unknown
_TALLY_SECONDS = 0.3
_SHORT_OF_THE_END = "The end is not known yet. This is as far as the run has been counted."
_BEFORE_A_FAULT = "The run stops at a child of this node."


class Playback:
    def __init__(self, tree: SearchTree) -> None:
        self.timeline = Timeline(tree)
        self.key = self.timeline.start.key
        self.level = Level.DECISIONS
        self._count_seconds_left = _COUNT_SECONDS
        self._fault = ""  # of a user's rule; the run can be followed up to it
        self._handlers: dict[str, Callable[[Json], Json]] = {
            "jump": self._jump,
            "extend": self._extend,
            "count": self._count,
            "subtrees": self._subtrees,
            "row": self._row,
            "rest": lambda _: {},  # only to say where the player now is
        }

    def answer(self, request: Json, handler: Callable[[Json], Json] | None = None) -> Json:
        self.level = Level(request["level"])
        try:
            if (key := request.get("at")) and key != self.key:
                self.timeline.at(key, self.level)  # so that a step that does not exist is not kept
                self.key = key
            reply = (handler or self._handlers[request["op"]])(request)
        except InputError as error:
            reply = {"error": str(error)}
        return {**reply, "totals": self.totals()}

    def _jump(self, request: Json) -> Json:
        """To a step by its key, by its number, or by the path of its node."""
        timeline = self.timeline
        if timeline.counter.frontier is timeline.tree.root or request.get("key") == "end":
            self._count({})
        if "step" in request:
            cursor = timeline.seek(int(request["step"]), self.level, Deadline(_TALLY_SECONDS))
        elif "path" in request:
            cursor = timeline.decision_at(timeline.tree.node_at(tuple(request["path"])))
        elif request["key"] == "end" and not timeline.counter.total:
            furthest = timeline.at(timeline.decision_at(timeline.counter.frontier).key, self.level)
            note = _BEFORE_A_FAULT if self._fault else _SHORT_OF_THE_END
            return {**self.window_around(furthest), "note": note, "short": True}
        else:
            cursor = timeline.at(request["key"], self.level)
        return self.window_around(cursor)

    def window_around(self, cursor: Cursor) -> Json:
        while not cursor.beat.shown_at(self.level):  # as a leaf is not, among branchings
            self.level = Level(self.level - 1)
        self.key = cursor.key
        backward = self.timeline.backward(cursor, self.level)
        forward = self.timeline.forward(cursor, self.level)
        behind = self._frames(backward, _JUMP_FRAMES, _JUMP_SECONDS, at_least=0)
        ahead = self._frames(forward, _JUMP_FRAMES, _JUMP_SECONDS, at_least=0)
        here = self._frames(iter([cursor]), 1, _JUMP_SECONDS)
        window = self._window([*reversed(behind), *here, *ahead])
        return {**window, "index": len(behind), "level": self.level}

    def _extend(self, request: Json) -> Json:
        """The frames after, or before, a given one, nearest first."""
        walk = self.timeline.forward if request["direction"] > 0 else self.timeline.backward
        cursors = walk(self.timeline.at(request["key"], self.level), self.level)
        return self._window(self._frames(cursors, _WINDOW_FRAMES, _WINDOW_SECONDS))

    def _frames(
        self, cursors: Iterator[Cursor], most: int, seconds: float, at_least: int = 1
    ) -> list[tuple[Cursor, Json]]:
        deadline, tally_deadline = Deadline(seconds), Deadline(_TALLY_SECONDS)
        made: list[tuple[Cursor, Json]] = []
        if not at_least and len(self.timeline.tree.graph.names) > 200:
            return made  # on a large graph one neighbour can cost as much as the step itself
        try:
            for cursor in islice(cursors, most):
                if cursor.is_end and not self.timeline.counter.advance(Deadline(_TALLY_SECONDS)):
                    raise InputError("The answer needs the whole tree, which is not counted yet.")
                frame = frames.frame(self.timeline, cursor, self.level, tally_deadline)
                made.append((cursor, frame))
                if deadline.passed:
                    break
        except InputError:
            if len(made) < at_least:
                raise
        return made

    def _window(self, made: list[tuple[Cursor, Json]]) -> Json:
        # Neighbouring frames mostly share a table, so each is sent once.
        tables: list[Json] = []
        for _, frame in made:
            if not tables or tables[-1] is not frame["table"]:
                tables.append(frame["table"])
            frame["table"] = len(tables) - 1
        nodes = [cursor.node for cursor, _ in made]
        return {
            "frames": [frame for _, frame in made],
            "tables": tables,
            "records": tree_records.records_along(self.timeline.counter, nodes),
        }

    def _count(self, request: Json) -> Json:
        counter, start = self.timeline.counter, time.monotonic()
        try:
            counter.advance(Deadline(_COUNT_SLICE_SECONDS))
        except RuleError as error:
            self._fault, self._count_seconds_left = str(error), 0
        self._count_seconds_left -= time.monotonic() - start
        if not counter.total or not request:
            return {}
        here = self.timeline.at(self.key, Level.LINES).node
        return {"records": tree_records.records_along(counter, [here])}

    def _subtrees(self, request: Json) -> Json:
        deadline = Deadline(_WINDOW_SECONDS)
        tops = []
        for path in request["paths"]:
            tops.append(self.timeline.tree.node_at(tuple(path)))
            if deadline.passed:
                break
        return {"records": tree_records.records_below(self.timeline.counter, tops, deadline)}

    def _row(self, request: Json) -> Json:
        cursor = self.timeline.at(request["key"], self.level)
        instance, v = instance_at(cursor.node, cursor.beat), request["vertex"]
        return {"row": frames.row(instance, v) if instance.alive >> v & 1 else None}

    def totals(self) -> Json:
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
