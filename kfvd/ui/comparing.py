"""Two runs of a graph as two trees, from which a click leads into the stepper."""

from functools import partial

from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.protocol.comparison import TREES, OpenNode, TreesProps
from kfvd.protocol.envelope import Nothing
from kfvd.protocol.tree import TwoTrees
from kfvd.rules.built_in import is_built_in
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.debugging.side_by_side import trees_of
from kfvd.ui import assets, navigation
from kfvd.ui.jobs import job_for
from kfvd.ui.text import message
from kfvd.ui.workspace import Document, workspace

_SECONDS = 8.0
_MOST_HERE = 8  # vertices


def show(document: Document, runs: tuple[RunSettings, RunSettings]) -> None:
    if isinstance(document.run, InputError) and len(document.stage.visible) > _MOST_HERE:
        message(str(document.run))
        return
    graph, inputs = document.stage.visible, (document.id, runs)
    job = job_for(
        "two trees",
        inputs,
        partial(trees_of, graph, runs),
        _SECONDS,
        partial(_at_once, graph, runs),
    )
    if job.watch(lambda: message("Counting both trees…")):
        return
    if not job.result:
        message(job.error, "error")
        return

    def open_node(request: OpenNode) -> Nothing:
        run, other = runs[::-1] if request["second"] else runs
        document.restart(Bookmark(run, path=tuple(request["path"]), beat="decision", kept=other))
        workspace().open(document)
        navigation.to_stepper()
        return {}

    props = TreesProps(trees=job.result)
    assets.mount(TREES, "trees", str(hash(inputs)), open_node, props)


def _at_once(graph: Graph, runs: tuple[RunSettings, ...]) -> TwoTrees | None:
    """A small graph's trees are laid out sooner than a worker could start."""
    small = len(graph) <= _MOST_HERE and all(is_built_in(run.algorithm) for run in runs)
    return trees_of(graph, runs, Deadline(_SECONDS)) if small else None
