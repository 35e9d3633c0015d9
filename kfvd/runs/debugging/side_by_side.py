"""Two runs of one graph, in figures and as two trees."""

from collections.abc import Iterable
from contextlib import suppress

from kfvd.core.costs import Costs
from kfvd.core.deadline import Deadline, OutOfTime, Share
from kfvd.core.digraph import Graph
from kfvd.core.instance import Instance
from kfvd.core.phrases import as_text, claim
from kfvd.core.search import Node, Path, node_name
from kfvd.core.wording import count, figure, listed
from kfvd.pictures.picture import tariff
from kfvd.pictures.shortening import spellings
from kfvd.protocol.debugger import Compare, Comparison
from kfvd.protocol.playback import AtStep
from kfvd.protocol.tree import Tree, TwoTrees
from kfvd.rules.settings import RunSettings
from kfvd.runs import tree_records
from kfvd.runs.debugging.estimate import estimate
from kfvd.runs.run import Run
from kfvd.runs.subtree_counts import SubtreeCounter

_MOST_RECORDS = 500
_CLAIMS_TOLD = 4
_FIGURES_SECONDS, _TREES_SECONDS = 0.6, 4.0

TitledRun = tuple[str, SubtreeCounter]


def compare(run: Run, request: Compare) -> Comparison:
    run.kept = run.settings if request["keep"] else run.kept
    runs, differ = _both(run), run.kept != run.settings
    path, verdict = None, "Change the algorithm, the policy or a choice to get a second run."
    if differ:
        path, verdict = _parting(runs, Deadline(_FIGURES_SECONDS))
    figures = [_figures(*titled) for titled in runs]
    return {"runs": figures, "differ": differ, "difference": path, "verdict": verdict}


def trees(run: Run, request: AtStep) -> TwoTrees:
    return _two_trees(_both(run), Deadline(_TREES_SECONDS))


def beside_paper(run: Run, request: AtStep) -> TwoTrees:
    """The run that is kept for comparison stays so."""
    paper = run.settings.of_the_paper
    first = str(paper), SubtreeCounter(paper.tree(run.instance))
    return _two_trees([first, (str(run.settings), run.timeline.counter)], Deadline(_TREES_SECONDS))


def trees_of(graph: Graph, runs: Iterable[RunSettings], deadline: Deadline) -> TwoTrees:
    instance = Instance.of(graph, costs=Costs.held_by(graph))
    return _two_trees([(str(run), SubtreeCounter(run.tree(instance))) for run in runs], deadline)


def _both(run: Run) -> list[TitledRun]:
    """The kept one, then the current one."""
    kept, current = run.kept, run.timeline.counter
    if kept == run.settings:
        run.kept_counter = kept, current
    elif not run.kept_counter or run.kept_counter[0] != kept:
        run.kept_counter = kept, SubtreeCounter(kept.tree(run.instance))
    then, now = kept.algorithm, run.settings.algorithm
    age = ", before it was saved" * (then.name == now.name and then is not now)
    return [(f"{kept}{age}", run.kept_counter[1]), (str(run.settings), current)]


def _two_trees(runs: list[TitledRun], deadline: Deadline) -> TwoTrees:
    (_, one), (_, other) = runs
    totals = [one.advance(Share(deadline, 0.3)), other.advance(Share(deadline, 0.45))]
    parting, verdict = _parting(runs, Share(deadline, 0.5))
    verdict = verdict if parting is None else _how_they_part(runs, parting)
    if one.tree.algorithm.weights != other.tree.algorithm.weights:
        verdict += " Each counts its drops by its own measure."
    if not all(totals):
        verdict += " There was no time to count both trees, so only their tops are drawn."
    trees = [_tree(title, counter, parting, Share(deadline, 0.5)) for title, counter in runs]
    names = spellings([str(v) for v in one.tree.graph.names])
    return {
        "trees": trees,
        "spellings": names,
        "verdict": verdict,
        "tariff": tariff(one.tree.graph.costs),
    }


def _parting(runs: list[TitledRun], deadline: Deadline) -> tuple[Path | None, str]:
    """The first node whose children differ, or what to say in its place."""
    one, other = (counter.tree for _, counter in runs)
    seen, stack = set(), [(one.root, other.root)]
    with suppress(OutOfTime):
        while stack:
            deadline.check()
            a, b = stack.pop()
            if _children(a) != _children(b):
                return a.path, ""
            if (keys := (one.key(a), other.key(b))) not in seen:
                seen.add(keys)
                stack += [(one.child(a, i), other.child(b, i)) for i in range(len(a.cases))][::-1]
        return None, "The two trees are the same."
    return None, "No difference was found in the time allowed."


def _children(node: Node) -> object:
    """Two rules that make the same children do not part. A leaf is known by what it deletes."""
    made = [(case.sinks, case.instance.alive, case.instance.undecided) for case in node.cases]
    return made or node.leaf_solution


def _figures(title: str, counter: SubtreeCounter) -> list[str]:
    if total := counter.advance(Deadline(_FIGURES_SECONDS)):
        return [title, figure(total.nodes), figure(total.leaves), str(total.depth)]
    counted = counter.so_far()
    guess = estimate(counter.tree, counter.tree.root, Deadline(_FIGURES_SECONDS / 2))
    leaves = f"≥ {figure(counted.leaves)}"
    if guess and guess.leaves > counted.leaves:
        leaves += f" (estimate: {figure(guess.leaves)})"
    return [title, f"≥ {figure(counted.nodes)}", leaves, f"≥ {counted.depth}"]


def _how_they_part(runs: list[TitledRun], path: Path) -> str:
    sides = []
    for side, (_, counter) in zip(("The first", "The second"), runs, strict=True):
        outcome = counter.tree.node_at(path).decision.outcome
        tried = listed([f"“{claim(case)}”" for case in outcome.cases], _CLAIMS_TOLD)
        does = f"tries {tried}" if tried else "stops"
        sides.append(f"{side} {does}, by {as_text(outcome.rule.title)}.")
    return f"They first part at {node_name(path)}. {' '.join(sides)}"


def _tree(title: str, counter: SubtreeCounter, parting: Path | None, deadline: Deadline) -> Tree:
    search, total = counter.tree, counter.total
    counted, best = total or counter.so_far(), counter.best_path
    figures = f"{count(counted.leaves, 'leaf')}, {count(counted.nodes, 'node')}"
    marked = [search.node_at(path) for path in (parting, best) if path is not None]
    tree = Tree(
        title=title,
        figures=f"{'' if total else 'at least '}{figures}, depth {counted.depth}",
        records=tree_records.records_along(counter, marked)
        | tree_records.records_below(counter, [search.root], deadline, _MOST_RECORDS),
        root=tree_records.record_id(search.key(search.root)),
        size=tree_records.size(counter, total),
        best=best,
    )
    if parting is not None:
        tree["parting"] = parting
    return tree
