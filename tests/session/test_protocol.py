import json
import re

import msgspec
import pytest

from kfvd.pictures.picture import Stage
from kfvd.protocol import STATIC
from kfvd.protocol.playback import Counted
from kfvd.protocol.player import PLAYER
from kfvd.protocol.typescript import declarations
from kfvd.runs.bookmark import Bookmark
from kfvd.samples import samples
from kfvd.session.hosted_run import HostedRun
from kfvd.ui import requests

FIELDS = {
    "jump": {"path": [1]},
    "extend": {"key": ":0", "direction": 1},
    "subtrees": {"paths": [[]]},
    "row": {"key": ":0", "vertex": 0},
    "move": {"name": "leaf"},
    "run": {"forward": True, "breakpoints": [{"kind": "depth", "value": 1}]},
    "landmarks": {"breakpoints": [{"kind": "depth", "value": 1}]},
    "go": {"text": "last"},
    "choose": {"choice": 0},
    "policy": {"policy": "random", "seed": 3},
    "compare": {"keep": False},
    "close-up": {"about": [0]},
    "drag": {"vertex": 0, "x": 0, "y": 0, "closeUp": False},
    "tidy": {"undo": False},
}
FOR_THE_PAGE = {"save-instance", "open-instance", "algorithm", "swap"}


def test_the_javascript_has_todays_types():
    written = (STATIC / "protocol.d.ts").read_text("utf-8")
    assert written.strip() == declarations(), "run `make protocol`"


def test_each_request_gets_the_reply_that_it_names():
    run = HostedRun(Stage(samples()["all-rules"].load()), Bookmark())
    quiz = run.answer({"op": "quiz", "level": 1, "at": ":0"})
    fields = FIELDS | {
        "mark": {"key": quiz["key"], "index": 0, "answer": quiz["options"][0]["title"]}
    }
    for op in sorted(PLAYER.exchanges.keys() - FOR_THE_PAGE):
        request = requests.checked(PLAYER, {"op": op, "level": 1, "at": ":0", **fields.get(op, {})})
        reply = run.answer(request)
        assert "error" not in reply
        for kind in (PLAYER.exchanges[op][1], Counted):
            msgspec.json.decode(json.dumps(reply), type=kind)


@pytest.mark.parametrize(
    "fact", [r"\bS[1-4]\b", r"Rule \d", r"3\.75", r"1\.45\d", "adversary", "¾·"]
)
def test_the_javascript_knows_nothing_of_the_algorithm(fact):
    assert not [p.name for p in STATIC.rglob("*.js") if re.search(fact, p.read_text("utf-8"))]
