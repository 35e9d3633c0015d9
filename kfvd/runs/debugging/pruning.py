"""What pruning by the best so far would leave of a run."""

from collections.abc import Hashable

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.search import Node
from kfvd.core.trampoline import Recursive, evaluate
from kfvd.core.wording import count, figure
from kfvd.protocol.debugger import Cuts
from kfvd.protocol.playback import AtStep
from kfvd.runs.run import Run

_MOST_STATES, _SECONDS = 100_000, 1.5


def cuts(run: Run, request: AtStep) -> Cuts:
    """A child is not entered once its deletions cost as much as the best solution so far."""
    tree, total, deadline = run.timeline.tree, run.timeline.counter.total, Deadline(_SECONDS)
    price, barrier = tree.graph.price, tree.graph.barrier
    states: list[list[int | None]] = []
    known: dict[Hashable, tuple[int, int, int]] = {}

    def visit(node: Node, room: int, above: list[int | None]) -> Recursive[tuple[int, int]]:
        """The nodes entered, and the room left: what further deletions may cost."""
        deadline.check()
        if (key := (tree.key(node), room)) in known:
            above.append(known[key][0])
            return known[key][1:]
        if (state := len(states)) > _MOST_STATES:
            raise OutOfTime
        above.append(state)
        states.append([])
        nodes = 1
        if not node.cases:
            room = min(room, price(node.decision.reduced.alive))
        for index, case in enumerate(node.cases):
            if (cost := price(case.deleted)) >= room:
                states[state].append(None)
                continue
            usable = min(room - cost, price(case.instance.alive) + 1)
            below, left = yield visit(tree.child(node, index), usable, states[state])
            nodes, room = nodes + below, min(room, cost + left)
        known[key] = state, nodes, room
        return nodes, room

    try:
        entered, _ = evaluate(
            visit(tree.root, int(min(price(tree.graph.vertices) + 1, barrier)), [])
        )
    except OutOfTime:
        return {"states": states, "text": "The run is too long: only its first cuts are marked."}
    nodes = count(entered, "node")
    if total:
        nodes = f"{figure(entered)} of {count(total.nodes, 'node')}"
    return {"states": states, "text": f"With pruning the search enters {nodes}."}
