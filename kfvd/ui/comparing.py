"""Two runs of a graph as two trees, from which a click leads into the stepper."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.debugging.side_by_side import two_trees
from kfvd.protocol.comparison import TREES, OpenNode, TreesProps
from kfvd.protocol.envelope import Nothing
from kfvd.rules.settings import RunSettings
from kfvd.tracing.subtree_counts import SubtreeCounter
from kfvd.ui import assets, navigation
from kfvd.ui.jobs import job_for
from kfvd.ui.text import message
from kfvd.ui.workspace import Document, new_id, workspace
from kfvd.view.bookmark import Bookmark
from kfvd.view.run import Run
from kfvd.view.stage import Stage

_SECONDS = 8.0


def show(
    document: Document, runs: tuple[RunSettings, RunSettings], height: int | None = None
) -> None:
    work = partial(_laid_out, document.stage.visible, runs)
    job = job_for("two trees", (document.id, runs), work, _SECONDS)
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

    subject, props = job.result
    with st.container():
        assets.mount(TREES, "trees", subject, open_node, props, height=height)


def _laid_out(
    graph: Graph, runs: Sequence[RunSettings], deadline: Deadline
) -> tuple[str, TreesProps]:
    stage, counters = Stage(graph), []
    for settings in runs:
        instance = Run.of(stage, Bookmark.top(settings.algorithm)).debugger.instance
        counters.append((str(settings), SubtreeCounter(settings.tree(instance))))
    return new_id(), {"names": stage.labels, "trees": two_trees(counters, deadline)}
