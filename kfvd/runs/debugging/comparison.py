"""Two runs of one graph, in figures."""

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.search import Node, Path, SearchTree
from kfvd.core.wording import figure
from kfvd.protocol.debugger import Comparison
from kfvd.runs.debugging.estimate import estimate
from kfvd.runs.subtree_counts import SubtreeCounter

_SECONDS = 0.6

TitledRun = tuple[str, SubtreeCounter]


def compare(kept: TitledRun, current: TitledRun) -> Comparison:
    runs, path = [_figures(*run) for run in (kept, current)], None
    if not (differ := kept[1] is not current[1]):
        verdict = "Change the algorithm, the policy or a choice to get a second run."
    else:
        try:
            path = first_difference(kept[1].tree, current[1].tree, Deadline(_SECONDS))
            verdict = "The trees are the same." * (path is None)
        except OutOfTime:
            verdict = "No difference was found in the time allowed."
    return {"runs": runs, "differ": differ, "difference": path, "verdict": verdict}


def first_difference(one: SearchTree, other: SearchTree, deadline: Deadline) -> Path | None:
    """The first node whose children differ. Raises `OutOfTime` at the deadline."""
    seen = set()
    stack = [(one.root, other.root)]
    while stack:
        deadline.check()
        a, b = stack.pop()
        if _children(a) != _children(b):
            return a.path
        if (keys := (one.key(a), other.key(b))) not in seen:
            seen.add(keys)
            stack += [(one.child(a, i), other.child(b, i)) for i in reversed(range(len(a.cases)))]
    return None


def _children(node: Node) -> object:
    """Two rules that make the same children do not part. A leaf is known by what it deletes."""
    made = [(case.sinks, case.instance.alive, case.instance.undecided) for case in node.cases]
    return made or node.leaf_solution


def _figures(title: str, counter: SubtreeCounter) -> list[str]:
    if total := counter.advance(Deadline(_SECONDS)):
        return [title, figure(total.nodes), figure(total.leaves), str(total.depth)]
    counted = counter.so_far()
    guess = estimate(counter.tree, counter.tree.root, Deadline(_SECONDS / 2))
    leaves = f"≥ {figure(counted.leaves)}"
    if guess and guess.leaves > counted.leaves:
        leaves += f" (estimate: {figure(guess.leaves)})"
    return [title, f"≥ {figure(counted.nodes)}", leaves, f"≥ {counted.depth}"]
