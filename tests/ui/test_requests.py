import json
import re

import networkx as nx
import pytest

from kfvd import InputError
from kfvd.ui import assets, learn, requests
from kfvd.view import STATIC
from kfvd.view.run import Run

VERTEX = {"name": "a", "x": 0, "y": 1.5}
HERE = {"level": 1, "at": ":0"}
GOOD = [
    ("player", {"op": "policy", "policy": "random", "seed": 1e21, **HERE}),
    ("player", {"op": "jump", "path": [0, 1], **HERE}),
    (
        "player",
        {"op": "run", "forward": True, "breakpoints": [{"kind": "changed", "value": 2}], **HERE},
    ),
    ("picture", {"op": "drag", "vertex": 0, "x": -3.5, "y": 4, "closeUp": False}),
    ("picture", {"op": "choose", "chosen": [0, 2]}),
    ("editor", {"op": "save", "drawing": {"vertices": [VERTEX], "arcs": [[0, 0]]}, "yielding": 0}),
    (
        "backup",
        {
            "op": "restore",
            "kept": {"documents": [], "editing": False, "lesson": len(learn._LESSONS)},
        },
    ),
]
BAD = [10**400, float("nan"), float("inf"), "9" * 900_000, [[-1]], {}]


def spoiled(value):
    """Each way to put something bad in one place."""
    yield from BAD
    if isinstance(value, dict):
        yield from (value | {key: bad} for key in value for bad in spoiled(value[key]))
    elif isinstance(value, list) and value:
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
    request = {"op": "save", "drawing": drawing, "serial": "1", "subject": "board"}
    assert requests.accepted("editor", {"request": request}, "board") == {}
    request["drawing"] = {"vertices": [VERTEX], "arcs": []}
    assert requests.accepted("editor", {"request": request}, "board") == request


def test_every_op_that_the_views_send_is_declared():
    scripts = "".join(path.read_text("utf-8") for path in STATIC.rglob("*.js"))
    declared = {op for ops in requests.REQUESTS.values() for op in ops}
    assert set(re.findall(r'\bop: "([\w-]+)"', scripts)) <= declared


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
    run = Run.of(nx.cycle_graph(3, nx.DiGraph))
    opening = run.answer({"op": "open"})
    reply = assets._reply("player", HERE | request_, run.answer, json.dumps(opening))
    assert reply["error"]
    assert reply["totals"] == opening["totals"]
