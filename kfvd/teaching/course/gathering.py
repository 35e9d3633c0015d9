"""A task in which a set is found vertex by vertex, with a reason for each click."""

from collections.abc import Callable
from dataclasses import replace

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.phrases import vertices
from kfvd.teaching.course.task import Attempt, Response
from kfvd.teaching.reasons import Reason


def gather(
    attempt: Attempt,
    scene: Response,
    wanted: VertexSet,
    label: str,
    why: Callable[[int], Reason],
    finale: Response | None = None,
    given: VertexSet = 0,
) -> Response:
    """`finale` takes the place of `scene` when all is found. The state is what has been."""
    found, v = set_of(attempt.state) | given, attempt.vertex
    if v is None:
        return replace(scene, selected=found)
    reason, right = why(v), bool(wanted >> v & 1)
    found |= right << v
    shown = replace(scene, state=list(members(found)), selected=found, lit=reason.arcs)
    if not right:
        tags = {**scene.tags, f"not in {label}": 1 << v}
        return replace(shown, text=reason.text, verdict="wrong", tags=tags)
    if missing := (wanted & ~found).bit_count():
        text = f"{reason.text} {attempt.say('more', count=missing)}"
        return replace(shown, text=text, verdict="right")
    assert scene.figure
    known = {name: f"@{i}" for i, name in enumerate(scene.figure.names)}
    text = f"{reason.text} {attempt.say('done', set=vertices(wanted), **known)}"
    last = replace(finale, state=shown.state) if finale else shown
    return replace(last, text=text, verdict="done", tags={**last.tags, label: wanted})
