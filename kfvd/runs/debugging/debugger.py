"""Looks into the current node, and changes what happens there."""

from dataclasses import replace

from kfvd.core.search import Path
from kfvd.protocol import debugger as messages
from kfvd.protocol.playback import AtStep, Landing
from kfvd.rules.settings import RunSettings
from kfvd.runs.debugging import inspection
from kfvd.runs.playback import at_node
from kfvd.runs.run import Run


def inspect(run: Run, request: AtStep) -> messages.Facts:
    return inspection.inspect(run.timeline.tree, run.here.node)


def check(run: Run, request: AtStep) -> messages.Checked:
    return {"lines": inspection.check_in_words(run.here.node)}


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
