import networkx as nx
import pytest

from kfvd import InputError
from kfvd.pictures.picture import Stage
from kfvd.protocol.backup import BACKUP
from kfvd.protocol.editor import EDITOR
from kfvd.protocol.picture import PICTURE
from kfvd.protocol.player import PLAYER
from kfvd.runs.bookmark import Bookmark
from kfvd.session.hosted_run import HostedRun
from kfvd.teaching.course.lessons import LESSONS
from kfvd.ui import assets, editor, requests
from kfvd.ui.workspace import Document, Workspace

VERTEX = {"name": "a", "x": 0, "y": 1.5}
HERE = {"level": 1, "at": ":0"}
GOOD = [
    (PLAYER, {"op": "policy", "policy": "random", "seed": 1e21, **HERE}),
    (PLAYER, {"op": "jump", "path": [0, 1], **HERE}),
    (
        PLAYER,
        {"op": "run", "forward": True, "breakpoints": [{"kind": "changed", "value": 2}], **HERE},
    ),
    (PICTURE, {"op": "drag", "vertex": 0, "x": -3.5, "y": 4, "closeUp": False}),
    (PICTURE, {"op": "pick", "chosen": [0, 2]}),
    (EDITOR, {"op": "save", "drawing": {"vertices": [VERTEX], "arcs": [(0, 0)]}, "yielding": 0}),
    (
        BACKUP,
        {
            "op": "restore",
            "ownAddress": True,
            **dict.fromkeys(["place", "query", "stroke"]),
            "kept": {"documents": [], "editing": False, "lesson": max(LESSONS)},
        },
    ),
]
BAD = [10**400, float("nan"), float("inf"), "9" * 6_000_000, [[-1]], {}]


def spoiled(value):
    """Each way to put something bad in one place."""
    yield from BAD
    if isinstance(value, dict):
        yield from (value | {key: bad} for key in value for bad in spoiled(value[key]))
    elif isinstance(value, list | tuple) and value:
        yield from ([bad, *value[1:]] for bad in spoiled(value[0]))


@pytest.mark.parametrize(("view", "good"), GOOD)
def test_every_field_is_bounded(view, good):
    assert requests.checked(view, good | {"undeclared": 1}) == good
    for key in good:
        for bad in spoiled(good[key]):
            with pytest.raises(InputError):
                requests.checked(view, good | {key: bad})


@pytest.mark.parametrize(
    "drawing", [{"vertices": [VERTEX], "arcs": [[0, 1]]}, {"vertices": [VERTEX] * 2, "arcs": []}]
)
def test_a_drawing_that_is_no_graph_is_never_read(drawing):
    space = Workspace(before := Document("board", nx.DiGraph()))
    stroke = {"drawing": drawing, "serial": str(drawing), "subject": space.edit_history}
    editor.absorb(space, stroke)
    assert space.document is before
    editor.absorb(space, stroke | {"drawing": {"vertices": [VERTEX], "arcs": []}})
    assert list(space.document.graph) == ["a"]


@pytest.mark.parametrize(
    "request_",
    [
        {"op": "unheard of"},
        {"op": "jump"},
        {"op": "drag", "vertex": 99, "x": 0, "y": 0, "closeUp": False},
        {"op": "mark", "key": ":0", "index": 99, "answer": 1},
    ],
)
def test_a_bad_request_gets_an_error_that_the_player_can_read(request_):
    run = HostedRun(Stage(nx.cycle_graph(3, nx.DiGraph)), Bookmark())
    opening = run.answer({"op": "open"})
    reply = assets._reply(PLAYER, HERE | request_, run.answer, run.failure)
    assert reply["error"]
    assert reply["totals"] == opening["totals"]
