"""Two runs of one graph, as two trees."""

from collections.abc import Iterable

from kfvd.core.deadline import Deadline, OutOfTime, Share
from kfvd.core.digraph import Graph
from kfvd.core.instance import Instance
from kfvd.core.phrases import as_text, claim
from kfvd.core.search import Path, node_name
from kfvd.core.wording import count, listed
from kfvd.pictures.shortening import spellings
from kfvd.protocol.tree import Tree, TwoTrees
from kfvd.rules.settings import RunSettings
from kfvd.runs import tree_records
from kfvd.runs.debugging.comparison import TitledRun, first_difference
from kfvd.runs.subtree_counts import SubtreeCounter

_MOST_RECORDS = 500
_CLAIMS_TOLD = 4


def trees_of(graph: Graph, runs: Iterable[RunSettings], deadline: Deadline) -> TwoTrees:
    instance = Instance.of(graph)
    return two_trees([(str(run), SubtreeCounter(run.tree(instance))) for run in runs], deadline)


def two_trees(runs: list[TitledRun], deadline: Deadline) -> TwoTrees:
    (_, one), (_, other) = runs
    totals = [one.advance(Share(deadline, 0.3)), other.advance(Share(deadline, 0.45))]
    try:
        parting = first_difference(one.tree, other.tree, Share(deadline, 0.5))
        verdict = "The two trees are the same." if parting is None else _parting(runs, parting)
    except OutOfTime:
        parting, verdict = None, "No difference was found in the time allowed."
    if not all(totals):
        verdict += " There was no time to count both trees, so only their tops are drawn."
    trees = [_tree(title, counter, parting, Share(deadline, 0.5)) for title, counter in runs]
    names = spellings([str(v) for v in one.tree.graph.names])
    return {"trees": trees, "spellings": names, "verdict": verdict}


def _parting(runs: list[TitledRun], path: Path) -> str:
    sides = []
    for side, (_, counter) in zip(("The first", "The second"), runs, strict=True):
        outcome = counter.tree.node_at(path).decision.outcome
        tried = listed([f"“{claim(case)}”" for case in outcome.cases], _CLAIMS_TOLD)
        does = f"tries {tried}" if tried else "stops"
        sides.append(f"{side} {does}, by {as_text(outcome.rule.title)}.")
    return f"They first part at {node_name(path)}. {' '.join(sides)}"


def _tree(title: str, counter: SubtreeCounter, parting: Path | None, deadline: Deadline) -> Tree:
    search, total = counter.tree, counter.total
    counted, best = total or counter.so_far(), total.best_path if total else None
    figures = f"{count(counted.leaves, 'leaf')}, {count(counted.nodes, 'node')}"
    marked = [search.node_at(path) for path in (parting, best) if path is not None]
    tree = Tree(
        title=title,
        figures=f"{'' if total else 'at least '}{figures}, depth {counted.depth}",
        records=tree_records.records_along(counter, marked)
        | tree_records.records_below(counter, [search.root], deadline, _MOST_RECORDS),
        root=tree_records.record_id(search.key(search.root)),
        size=tree_records.size(total),
        best=best,
    )
    if parting is not None:
        tree["parting"] = parting
    return tree
