"""Everything that the player shows at one step, ready to paint."""

from functools import lru_cache
from typing import Any

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.deadline import Deadline
from kfvd.core.instance import THRESHOLD, Instance, in_units
from kfvd.core.search import Node
from kfvd.core.wording import figure
from kfvd.solvers.minimality import sinks_of
from kfvd.tracing import narration
from kfvd.tracing.beats import Beat, Level, lit_lines
from kfvd.tracing.census import Tally
from kfvd.tracing.phrases import amount, psi_as_sum
from kfvd.tracing.timeline import Cursor, Timeline

Json = dict[str, Any]

# A larger instance sends only its heaviest rows; the player asks for others when pointed at.
_ALL_ROWS_UP_TO = 64
_HEAVIEST_ROWS = 12

_UNDECIDED, _SEMI_DECIDED, _SINK, _DELETED, _SAFE = "umkds"


def frame(timeline: Timeline, cursor: Cursor, level: Level, deadline: Deadline) -> Json:
    node, beat = cursor.node, cursor.beat
    progress = timeline.progress(cursor, deadline)
    shown = _answer(timeline) if cursor.is_end else _moment(node, beat)
    if not cursor.is_end:
        shown["text"] = narration.narrate(node, beat, timeline.census.before(node, deadline))
    return {
        "key": cursor.key,
        "kind": beat.kind,
        "path": node.path,
        "lines": lit_lines(node, beat),
        "step": finite(progress.steps[level]) if progress else None,
        "stepText": figure(progress.steps[level] + 1) if progress else "?",
        "best": _best(progress),
        **shown,
    }


def finite(number: int) -> int:
    """JavaScript reads a larger number as infinity."""
    return min(number, 10**300)


def instance_at(node: Node, beat: Beat) -> Instance:
    if beat.kind == "case" and node.parent:
        return node.parent.decision.reduced
    done = node.decision.reductions[: beat.reductions_done]
    return node.instance.without(sum(reduction.removed for reduction in done))


def row(instance: Instance, v: int) -> Json:
    undecided = bool(instance.undecided >> v & 1)
    return {
        "vertex": v,
        "phi": "1" if undecided else "¼",
        "psi": in_units(instance.psi(v)) if undecided else None,
        "heavy": undecided and instance.psi(v) >= THRESHOLD,
        "sum": psi_as_sum(instance, v) if undecided else None,
        "nPlus": list(members(instance.n_plus(v))),
        "rMinus": list(members(instance.r(v) & ~instance.n_plus(v))),
        "r": list(members(instance.r(v))),
        "rPlus": list(members(instance.r_plus(v))),
    }


@lru_cache(maxsize=8)
def table(instance: Instance) -> Json:
    shown = list(members(instance.alive))
    if len(shown) > _ALL_ROWS_UP_TO:
        shown = list(members(instance.undecided or instance.alive))
    # Heaviest first, so that the threshold is one line across the table.
    shown.sort(key=lambda v: -instance.psi(v) if instance.undecided >> v & 1 else 0)
    if instance.alive.bit_count() > _ALL_ROWS_UP_TO:
        del shown[_HEAVIEST_ROWS:]
    return {
        "rows": [row(instance, v) for v in shown],
        "omitted": instance.alive.bit_count() - len(shown),
    }


def _moment(node: Node, beat: Beat) -> Json:
    instance = instance_at(node, beat)
    owner = node.parent if beat.kind == "case" and node.parent else node
    deleted = owner.deleted
    if beat.kind == "leaf":
        deleted, instance = node.leaf_solution, instance.without(instance.alive)
    return {
        "states": _states(instance, deleted, _sinks(owner) & ~instance.alive),
        "table": table(instance),
        "potential": amount(instance.potential),
        "deleted": list(members(deleted)),
        **_focus(node, beat, instance),
    }


def states_of(node: Node, instance: Instance) -> str:
    """For one of the instances that the search holds while in this node."""
    return _states(instance, node.deleted, _sinks(node) & ~instance.alive)


def _answer(timeline: Timeline) -> Json:
    total, root = timeline.census.total, timeline.tree.root.instance
    assert total
    sinks = sinks_of(root.graph, root.alive & ~total.best)
    nothing = root.without(root.alive)
    return {
        "text": narration.answer(total, sinks) + narration.against_phi(root, total.best),
        "states": _states(nothing, total.best, sinks),
        "table": table(nothing),
        "potential": "0",
        "deleted": list(members(total.best)),
        "focus": None,
        "tags": {},
    }


def _sinks(node: Node) -> VertexSet:
    """Those chosen or found on the way to this node, and in it."""
    sinks = 0
    for ancestor in node.lineage():
        if ancestor.arrival and ancestor.arrival.is_sink:
            sinks |= 1 << ancestor.arrival.vertex
        sinks |= set_of(r.vertex for r in ancestor.decision.reductions if r.rule == "R3")
    return sinks


def _states(instance: Instance, deleted: VertexSet, sinks: VertexSet) -> str:
    states = [_SAFE] * len(instance.graph.names)
    for state, vertices in (
        (_SEMI_DECIDED, instance.alive),
        (_UNDECIDED, instance.undecided),
        (_SINK, sinks),
        (_DELETED, deleted),
    ):
        for v in members(vertices):
            states[v] = state
    return "".join(states)


def _focus(node: Node, beat: Beat, instance: Instance) -> Json:
    """The vertex whose sets are painted, and the tags that name the rule's other vertices."""
    reductions, _, branching = node.decision
    focus, tagged = None, {}
    if beat.kind in ("case", "enter") and node.parent and (case := node.arrival):
        tagged["not a sink" if not case.is_sink else "s"] = 1 << case.vertex
        if case.is_sink:
            focus = row(node.parent.decision.reduced, case.vertex)
    elif beat.kind in ("source", "sink", "reductions"):
        start = 0 if beat.kind == "reductions" else beat.reductions_done - 1
        for rule, name in (("R2", "Rule 2"), ("R3", "Rule 3")):
            shown = reductions[start : beat.reductions_done]
            tagged[name] = set_of(r.vertex for r in shown if r.rule == rule)
        if beat.kind == "sink":
            earlier = instance_at(node, Beat("sink", start))
            focus = row(earlier, reductions[start].vertex)
    elif branching and beat.kind not in ("start", "no-source", "no-sink", "undecided"):
        if beat.kind != "threshold" or branching.rule == "S1":
            focus, tagged["x"] = row(instance, branching.x), 1 << branching.x
        if branching.y is not None and beat.kind in ("surviving", "neighbour", "branch"):
            tagged["y"] = 0 if beat.kind == "surviving" else 1 << branching.y
            tagged["Sₓ"] = instance.surviving_set(branching.x)
        if beat.kind == "branch":
            tagged[{"S2": "Cₓ", "S3": "Bₓ"}.get(branching.rule, "s")] = branching.alternatives
    tags = {name: list(members(vertices)) for name, vertices in tagged.items() if vertices}
    return {"focus": focus, "tags": tags}


def _best(progress: Tally | None) -> Json | None:
    if not progress or progress.best is None:
        return None
    return {"deleted": list(members(progress.best)), "path": progress.best_path}
