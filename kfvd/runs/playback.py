"""Answers the player's requests for frames and records. Each answer takes a bounded time."""

from collections.abc import Iterator
from itertools import islice

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.search import Path
from kfvd.protocol.envelope import Nothing
from kfvd.protocol.frames import Frame, PackedFrame, Table
from kfvd.protocol.playback import (
    AtStep,
    Extend,
    GetRow,
    Jump,
    Landing,
    OneRow,
    Records,
    Subtrees,
    Window,
)
from kfvd.protocol.player import RunOpening
from kfvd.runs import frames, tree_records
from kfvd.runs.beats import Level, instance_at
from kfvd.runs.reference import reference
from kfvd.runs.run import TALLY_SECONDS, Run
from kfvd.runs.timeline import Place

_WINDOW_FRAMES = 400
_WINDOW_SECONDS = 0.12
_JUMP_FRAMES = 40
_JUMP_SECONDS = 0.03
_SHORT_OF_THE_END = "The end is not known yet. This is as far as the run has been counted."
_BEFORE_A_FAULT = "The run stops in one of this node's cases."


def opening(run: Run, request: Nothing) -> RunOpening:
    first = _at_key(run, run.key)
    note, run.note = run.note or first.get("note", ""), ""
    return {
        **first,
        "note": note,
        "algorithm": reference(run.settings, run.picture.costs),
        "guilt": run.guilt,
    }


def jump(run: Run, request: Jump) -> Landing:
    if "step" in request:
        _start_counting(run)
        step = int(request["step"])
        return landing(run, run.timeline.seek(step, run.level, Deadline(TALLY_SECONDS)))
    return (
        at_node(run, tuple(request["path"])) if "path" in request else _at_key(run, request["key"])
    )


def extend(run: Run, request: Extend) -> Window:
    walk = run.timeline.forward if request["direction"] > 0 else run.timeline.backward
    places = walk(run.timeline.at(request["key"], run.level), run.level)
    return _window(run, _frames(run, places, _WINDOW_FRAMES, _WINDOW_SECONDS))


def count(run: Run, request: AtStep) -> Records:
    run.count_a_slice()
    counter = run.timeline.counter
    return {
        "records": tree_records.records_along(counter, [run.here.node] if counter.total else [])
    }


def subtrees(run: Run, request: Subtrees) -> Records:
    deadline, tops = Deadline(_WINDOW_SECONDS), []
    for path in request["paths"]:
        tops.append(run.timeline.tree.node_at(tuple(path)))
        if deadline.passed:
            break
    return {"records": tree_records.records_below(run.timeline.counter, tops, deadline)}


def row(run: Run, request: GetRow) -> OneRow:
    place = run.timeline.at(request["key"], run.level)
    instance, v = instance_at(place.node, place.beat), request["vertex"]
    ranking = place.node.algorithm.ranking
    return {"row": frames.row(instance, v, ranking) if instance.alive >> v & 1 else None}


def rest(run: Run, request: AtStep) -> Nothing:
    """The request only says where the player now is."""
    return {}


def at_node(run: Run, path: Path) -> Landing:
    _start_counting(run)
    return landing(run, run.timeline.decision_at(run.timeline.tree.node_at(path)))


def _at_key(run: Run, key: str) -> Landing:
    timeline = run.timeline
    if key == "end" or timeline.counter.frontier is timeline.tree.root:
        run.count_a_slice()
    if key != "end" or timeline.counter.total:
        return landing(run, timeline.at(key, run.level))
    furthest = timeline.at(timeline.decision_at(timeline.counter.frontier).key, run.level)
    note = _BEFORE_A_FAULT if run.fault else _SHORT_OF_THE_END
    return {**landing(run, furthest, note), "short": True}


def _start_counting(run: Run) -> None:
    if run.timeline.counter.frontier is run.timeline.tree.root:
        run.count_a_slice()


def landing(run: Run, place: Place, note: str = "") -> Landing:
    """Goes to this place, and gives the frames around it."""
    while not place.beat.shown_at(run.level):  # as a leaf is not, among branchings
        run.level = Level(run.level - 1)
    run.key = place.key
    behind, ahead = (
        _frames(run, walk(place, run.level), _JUMP_FRAMES, _JUMP_SECONDS, at_least=0)
        for walk in (run.timeline.backward, run.timeline.forward)
    )
    here = _frames(run, iter([place]), 1, _JUMP_SECONDS)
    window = _window(run, [*reversed(behind), *here, *ahead])
    packed, tables, records = window["frames"], window["tables"], window["records"]
    return Landing(
        frames=packed, tables=tables, records=records, index=len(behind), level=run.level, note=note
    )


def _frames(
    run: Run, places: Iterator[Place], most: int, seconds: float, at_least: int = 1
) -> list[tuple[Place, Frame]]:
    deadline, tally_deadline, timeline = Deadline(seconds), Deadline(TALLY_SECONDS), run.timeline
    made: list[tuple[Place, Frame]] = []
    if not at_least and len(timeline.tree.graph.names) > 200:
        return made  # on a large graph one neighbour can cost as much as the step itself
    try:
        for place in islice(places, most):
            if place.is_end and not timeline.counter.advance(Deadline(TALLY_SECONDS)):
                raise InputError("The answer needs the whole tree, which is not counted yet.")
            made.append((place, frames.frame(timeline, place, run.level, tally_deadline)))
            if deadline.passed:
                break
    except InputError:
        if len(made) < at_least:
            raise
    return made


def _window(run: Run, made: list[tuple[Place, Frame]]) -> Window:
    tables: list[Table] = []
    packed: list[PackedFrame] = []
    for _, frame in made:
        if not tables or tables[-1] is not frame["table"]:
            tables.append(frame["table"])
        packed.append({**frame, "table": len(tables) - 1})
    records = tree_records.records_along(run.timeline.counter, (place.node for place, _ in made))
    return {"frames": packed, "tables": tables, "records": records}
