"""A debugger's moves. Each gives where to go, and perhaps something to say."""

import math
from collections.abc import Sequence

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.search import Node
from kfvd.core.wording import count, figure
from kfvd.runs.beats import Level
from kfvd.runs.debugging.breakpoints import Breakpoint, next_stop
from kfvd.runs.debugging.scan import Stopover, scan
from kfvd.runs.timeline import Place, Timeline

Move = tuple[Place, str]


def move(timeline: Timeline, here: Place, name: str, level: Level, deadline: Deadline) -> Move:
    if here.is_end:
        raise InputError("The run has ended: go back first.")
    if name == "improvement":
        return _next_improvement(timeline, here, level, deadline)
    tree, node = timeline.tree, here.node
    target: Node | None
    if name == "out":
        target, otherwise = node.parent, "The root has no parent."
    elif name == "sibling":
        later = node.parent and node.path[-1] + 1 < len(node.parent.cases)
        target, otherwise = tree.after(node) if later else None, "There is no later sibling."
    elif name == "leaf":
        target = tree.next(node) if here.beat.kind == "leaf" else node
        while target and target.cases:
            target = tree.child(target, 0)
        otherwise = "This is the last leaf."
    else:
        undecided = name == "into" and here != timeline.decision_at(node)
        target = node if undecided else tree.next(node) if name == "into" else tree.after(node)
        if not target and timeline.counter.advance(deadline):
            return timeline.end, ""
        otherwise = "Only the answer comes after this, and it needs the whole tree counted."
    if not target:
        raise InputError(otherwise)
    return timeline.decision_at(target), ""


def run_to(
    timeline: Timeline,
    here: Place,
    breakpoints: Sequence[Breakpoint],
    forward: bool,
    level: Level,
    deadline: Deadline,
) -> Move:
    if not breakpoints:
        raise InputError("Set a breakpoint first: click a line of the pseudocode.")
    outcome = next_stop(timeline, here, breakpoints, level, deadline, forward)
    if outcome.hit and outcome.hit.is_end and not timeline.counter.advance(deadline):
        raise InputError("The answer needs the whole tree, which is not counted yet.")
    return _reported(timeline, outcome, "breakpoint", forward, level)


def _next_improvement(timeline: Timeline, here: Place, level: Level, deadline: Deadline) -> Move:
    progress = timeline.progress(here, deadline)
    if not progress:
        raise InputError("The best so far is not known here: too many steps before are uncounted.")
    best = math.inf if progress.best is None else progress.best.bit_count()
    outcome = scan(
        timeline,
        here,
        True,
        lambda place: place.beat.kind == "leaf" and place.node.leaf_solution.bit_count() < best,
        lambda node: node.deleted.bit_count(),
        deadline,
    )
    return _reported(timeline, outcome, "improvement", True, level)


def _reported(
    timeline: Timeline, outcome: Stopover, what: str, forward: bool, level: Level
) -> Move:
    if outcome.hit:
        return outcome.hit, f"{what.capitalize()}."
    if not outcome.stopped_at:
        raise InputError(
            f"No {what} between here and the {'end' if forward else 'start'} of the run."
        )
    steps = timeline.decision_at(outcome.stopped_at)
    place = steps if forward else timeline.at(f"{steps.key.partition(':')[0]}:0", Level.LINES)
    progress = timeline.progress(place, Deadline(0.3))
    reached = f"step {figure(progress.steps[level] + 1)}" if progress else "this node"
    return place, (
        f"No {what} in the time allowed: looked at {count(outcome.nodes, 'node')}, "
        f"as far as {reached}. Repeat to look further."
    )
