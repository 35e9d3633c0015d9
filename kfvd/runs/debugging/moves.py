"""The debugger's moves."""

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.search import Node
from kfvd.core.wording import count, figure
from kfvd.protocol.debugger import Go, Move, RunTo
from kfvd.protocol.playback import Landing
from kfvd.runs.beats import Level
from kfvd.runs.debugging.breakpoints import next_stop
from kfvd.runs.debugging.scan import Stopover, scan
from kfvd.runs.playback import landing
from kfvd.runs.run import Run

_SECONDS = 1.5


def go(run: Run, request: Go) -> Landing:
    return landing(run, run.timeline.decision_at(run.timeline.tree.find(request["text"])))


def move(run: Run, request: Move) -> Landing:
    timeline, here, name, deadline = run.timeline, run.here, request["name"], Deadline(_SECONDS)
    if here.is_end:
        raise InputError("The run has ended: go back first.")
    if name == "improvement":
        return _next_improvement(run, deadline)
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
            return landing(run, timeline.end)
        otherwise = "Only the answer comes after this, and it needs the whole tree counted."
    if not target:
        raise InputError(otherwise)
    return landing(run, timeline.decision_at(target))


def run_to(run: Run, request: RunTo) -> Landing:
    timeline, forward, deadline = run.timeline, request["forward"], Deadline(_SECONDS)
    if not request["breakpoints"]:
        raise InputError("Set a breakpoint first: click a line of the pseudocode.")
    outcome = next_stop(timeline, run.here, request["breakpoints"], run.level, deadline, forward)
    if outcome.hit and outcome.hit.is_end and not timeline.counter.advance(deadline):
        raise InputError("The answer needs the whole tree, which is not counted yet.")
    return _reported(run, outcome, "breakpoint", forward)


def _next_improvement(run: Run, deadline: Deadline) -> Landing:
    progress = run.timeline.progress(run.here, deadline)
    if not progress:
        raise InputError("The best so far is not known here: too many steps before are uncounted.")
    graph = run.timeline.tree.graph
    best = progress.to_beat(graph)
    outcome = scan(
        run.timeline,
        run.here,
        True,
        lambda place: place.beat.kind == "leaf" and graph.price(place.node.leaf_solution) < best,
        lambda node: graph.price(node.deleted),
        deadline,
    )
    return _reported(run, outcome, "improvement", forward=True)


def _reported(run: Run, outcome: Stopover, what: str, forward: bool) -> Landing:
    timeline = run.timeline
    if outcome.hit:
        return landing(run, outcome.hit, f"{what.capitalize()}.")
    if not outcome.stopped_at:
        raise InputError(
            f"No {what} between here and the {'end' if forward else 'start'} of the run."
        )
    steps = timeline.decision_at(outcome.stopped_at)
    place = steps if forward else timeline.at(f"{steps.key.partition(':')[0]}:0", Level.LINES)
    progress = timeline.progress(place, Deadline(0.3))
    reached = f"step {figure(progress.steps[run.level] + 1)}" if progress else "this node"
    looked = f"looked at {count(outcome.nodes, 'node')}, as far as {reached}"
    return landing(run, place, f"No {what} in the time allowed: {looked}. Repeat to look further.")
