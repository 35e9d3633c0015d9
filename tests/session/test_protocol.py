import json
import re

import msgspec
import pytest

from kfvd.core.glossary import BASICS, SETS
from kfvd.protocol import STATIC
from kfvd.session.session import HANDLERS
from kfvd.teaching.course.lessons import LESSONS
from tools.typescript import declarations

FIELDS = {
    "jump": {"path": [1]},
    "extend": {"key": ":0", "direction": 1},
    "subtrees": {"paths": [[]]},
    "row": {"key": ":0", "vertex": 0},
    "scorecard": {"listed": True},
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
DRAWING = {"vertices": [{"name": "a", "x": 0, "y": 1.5}], "arcs": [[0, 0]]}
STROKE = {"drawing": DRAWING, "serial": "1", "subject": "board", "yielding": 0}
FIELDS |= {
    "algorithm": {"name": "naive"},
    "swap": {"path": [0]},
    "open-node": {"second": True, "path": [0]},
    "pick": {"chosen": [0, 2]},
    "pick-sink": {"vertex": 0},
    "show-graph": {"title": "square", "sample": True},
    "open-file": {"name": "arc.txt", "data": b"a b"},
    "read-again": {"format": "dot", "tail": 0, "head": None},
    "end-preview": {"open": True},
    "go-to-leaf": {"deleted": ["4", "6"]},
    "edit": {"on": True},
    "edit-by-name": {"action": "Add arc", "tail": "a", "head": "b"},
    "mark-vertices": {"marks": {"0": {"cost": 2.5, "protected": True}}},
    "try-text": {"text": "a -> b"},
    "save-board": STROKE,
    "tidy-board": STROKE,
    "lesson": {"number": 2},
    "exercise": {"seed": "1"},
    "restore": {
        **dict.fromkeys(["bookmark", "query", "stroke"]),
        "ownAddress": True,
        "kept": {"documents": [], "editing": False, "lesson": 10},
    },
}
BAD = [10**400, float("nan"), float("inf"), "9" * 6_000_000, [[-1]], {}]


def test_the_javascript_has_todays_types():
    written = (STATIC / "protocol.d.ts").read_text("utf-8")
    assert written.strip() == declarations(), "run `make protocol`"


@pytest.mark.parametrize("op", HANDLERS)
def test_each_request_gets_the_reply_that_its_handler_names(visitor, op):
    tab, fields = visitor("sample=all-rules"), FIELDS.get(op, {})
    if op == "mark":
        quiz = tab.ask("quiz")
        fields = {"key": quiz["key"], "index": 0, "answer": quiz["options"][0]["title"]}
    if op == "try":
        fields = {"task": next(iter(LESSONS[1].tasks)), "state": [], "vertex": None, "button": ""}
    reply = tab.ask(op, **fields)
    assert "error" not in reply
    msgspec.json.decode(json.dumps(reply), type=HANDLERS[op].reply)


def spoiled(value):
    """Each way to put something bad in one place."""
    yield from BAD
    if isinstance(value, dict):
        yield from (value | {key: bad} for key in value for bad in spoiled(value[key]))
    elif isinstance(value, list | tuple) and value:
        yield from ([bad, *value[1:]] for bad in spoiled(value[0]))


@pytest.mark.parametrize("op", ["policy", "jump", "run", "drag", "pick", "save-board", "restore"])
def test_every_field_is_bounded(visitor, op):
    tab = visitor()
    for key, good in FIELDS[op].items():
        for bad in spoiled(good):
            assert "malformed or out of range" in tab.ask(op, **FIELDS[op] | {key: bad})["error"]
    assert "error" not in tab.ask(op, **FIELDS[op], undeclared=1)


@pytest.mark.parametrize(
    "request_",
    [
        {"op": "unheard of"},
        {"op": "jump"},
        {"op": "drag", "vertex": 99, "x": 0, "y": 0, "closeUp": False},
        {"op": "mark", "key": ":0", "index": 99, "answer": 1},
    ],
)
def test_a_bad_request_gets_an_error_and_the_session_goes_on(visitor, request_):
    tab = visitor("sample=triangle")
    opening = tab.frame()
    assert tab.ask(**request_)["error"]
    assert tab.frame() == opening


FACTS = {
    "a symbol": "|".join(c for term in (*BASICS, *SETS.values()) for c in term if not c.isascii()),
    "a set's name": r"""\b[RN][(⁺⁻]|["'`]R["'`]""",
    "a weight": r"[¼½¾]|/ 4\b(?!\))",
    "a rule": r"\bS[1-4]\b|Rule \d",
    "a threshold or a bound": r"3\.75|1\.45\d",
    "a policy": "adversary",
}


@pytest.mark.parametrize("fact", FACTS)
def test_the_browser_knows_nothing_of_the_algorithm(fact):
    sources = [path for path in STATIC.rglob("*") if path.suffix in (".js", ".css")]
    assert sources
    assert not [p.name for p in sources if re.search(FACTS[fact], p.read_text("utf-8"))]
