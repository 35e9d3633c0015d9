"""Answers the debugger's requests."""

from dataclasses import replace

from kfvd.core.deadline import Deadline
from kfvd.core.search import Path
from kfvd.protocol import debugger as messages
from kfvd.protocol.playback import AtStep, Landing
from kfvd.protocol.tree import TwoTrees
from kfvd.rules.settings import RunSettings
from kfvd.runs.debugging import comparison, inspection, moves, pruning
from kfvd.runs.debugging.breakpoints import Breakpoint
from kfvd.runs.debugging.landmarks import landmarks
from kfvd.runs.debugging.side_by_side import two_trees
from kfvd.runs.playback import at_node, landing
from kfvd.runs.run import Run
from kfvd.runs.subtree_counts import SubtreeCounter

_SEARCH_SECONDS = 1.5
_MARKING_SECONDS = 0.6  # no other request is answered meanwhile
_TREES_SECONDS = 4.0


def move(run: Run, request: messages.Move) -> Landing:
    deadline = Deadline(_SEARCH_SECONDS)
    return landing(run, *moves.move(run.timeline, run.here, request["name"], run.level, deadline))


def run_to(run: Run, request: messages.RunTo) -> Landing:
    points, forward = [Breakpoint(**point) for point in request["breakpoints"]], request["forward"]
    deadline = Deadline(_SEARCH_SECONDS)
    return landing(run, *moves.run_to(run.timeline, run.here, points, forward, run.level, deadline))


def mark_timeline(run: Run, request: messages.GetLandmarks) -> messages.Landmarks:
    points = [Breakpoint(**point) for point in request["breakpoints"]]
    return landmarks(run.timeline, run.level, points, Deadline(_MARKING_SECONDS))


def go(run: Run, request: messages.Go) -> Landing:
    return landing(run, run.timeline.decision_at(run.timeline.tree.find(request["text"])))


def inspect(run: Run, request: AtStep) -> messages.Facts:
    return inspection.inspect(run.timeline.tree, run.here.node)


def check(run: Run, request: AtStep) -> messages.Checked:
    return {"lines": inspection.check_in_words(run.here.node)}


def prune(run: Run, request: AtStep) -> messages.Cuts:
    return pruning.cuts(run.timeline.counter, Deadline(_SEARCH_SECONDS))


def choose(run: Run, request: messages.Choose) -> Landing:
    """Earlier what-ifs below this node go, since their nodes no longer exist."""
    path = run.here.node.path
    kept = tuple(made for made in run.settings.choices if made[0][: len(path)] != path)
    return _regrown(run, replace(run.settings, choices=(*kept, (path, request["choice"]))), path)


def set_policy(run: Run, request: messages.SetPolicy) -> Landing:
    policy, seed = request["policy"], int(request["seed"])
    return _regrown(run, RunSettings(policy, seed, (), run.settings.algorithm), ())


def _regrown(run: Run, settings: RunSettings, path: Path) -> Landing:
    run.grow(settings, path)
    return {**at_node(run, path), "regrown": True}


def compare(run: Run, request: messages.Compare) -> messages.Comparison:
    run.kept = run.settings if request["keep"] else run.kept
    return comparison.compare(*_both(run))


def trees(run: Run, request: AtStep) -> TwoTrees:
    return two_trees(_both(run), Deadline(_TREES_SECONDS))


def _both(run: Run) -> list[comparison.TitledRun]:
    """The kept one, then the current one."""
    kept, current = run.kept, run.timeline.counter
    if kept == run.settings:
        run.kept_counter = kept, current
    elif not run.kept_counter or run.kept_counter[0] != kept:
        run.kept_counter = kept, SubtreeCounter(kept.tree(run.instance))
    then, now = kept.algorithm, run.settings.algorithm
    age = ", before it was saved" * (then.name == now.name and then is not now)
    return [(f"{kept}{age}", run.kept_counter[1]), (str(run.settings), current)]
