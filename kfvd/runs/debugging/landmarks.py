"""What the timeline marks: leaves, each new best, and where breakpoints stop the run."""

from collections.abc import Iterator

from kfvd.core.bitset import members
from kfvd.core.deadline import Deadline, Share
from kfvd.protocol.debugger import GetLandmarks, Landmark, Landmarks
from kfvd.runs.beats import Level
from kfvd.runs.debugging.breakpoints import next_stop
from kfvd.runs.frames import finite
from kfvd.runs.run import Run
from kfvd.runs.timeline import Place, Timeline

_MOST = 300  # of one kind; more would merge into a band
_SECONDS = 0.6  # no other request is answered meanwhile


def landmarks(run: Run, request: GetLandmarks) -> Landmarks:
    """None until the run is counted, since only then has a step its place on the timeline."""
    timeline, level, breakpoints = run.timeline, Level(request["level"]), request["breakpoints"]
    deadline = Deadline(_SECONDS)
    if not (total := timeline.counter.total):
        return {"landmarks": [], "note": ""}

    def step_of(place: Place) -> int | None:
        progress = timeline.progress(place, deadline)
        return progress.steps[level] if progress else None

    found: list[Landmark] = []
    every_leaf, for_leaves = total.leaves <= _MOST, Share(deadline, 0.6)
    for place, is_best in _leaves(timeline, every_leaf, for_leaves):
        if (step := step_of(place)) is not None:
            dead_end = place.node.decision.reduced.alive
            found.append(
                Landmark(
                    kind="best" if is_best else "dead end" if dead_end else "leaf",
                    step=finite(step),
                    key=place.key,
                    deleted=list(members(place.node.leaf_solution)),
                )
            )
    late, place, stride = for_leaves.passed, timeline.start, total.steps[level] // _MOST
    while breakpoints and (hit := next_stop(timeline, place, breakpoints, level, deadline).hit):
        if deadline.passed or (step := step_of(hit)) is None:
            break
        found.append(Landmark(kind="breakpoint", step=finite(step), key=hit.key, deleted=[]))
        place = timeline.seek(step + stride, level, deadline) if stride > 1 else hit
    note = "" if every_leaf else "There are too many leaves to mark each."
    if late or deadline.passed:
        note = "There was no time to mark the whole run."
    return {"landmarks": found, "note": note}


def _leaves(timeline: Timeline, every: bool, deadline: Deadline) -> Iterator[tuple[Place, bool]]:
    """Each with whether it is a new best. Unless `every` one is wanted, only those that are."""
    tree, price = timeline.tree, timeline.tree.graph.price
    best, stack = tree.graph.barrier, [(tree.root, 0)]
    while stack and not deadline.passed:
        node, index = stack.pop()
        if not node.cases:
            paid = price(node.leaf_solution)
            yield timeline.decision_at(node), paid < best
            best = min(best, paid)
        elif index < len(node.cases):
            stack.append((node, index + 1))
            below, way = timeline.counter.summary(node, index, deadline), node.cases[index].deleted
            if every or (below and price(node.deleted | way | below.best) < best):
                stack.append((tree.child(node, index), 0))
