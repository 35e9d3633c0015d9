"""Every request that a view may send. Nothing reads one before it has been `checked`."""

from typing import Any

from kfvd.core.digraph import MAX_BITSET_VERTICES
from kfvd.core.errors import InputError
from kfvd.core.policies import POLICIES
from kfvd.core.schema import (
    Schema,
    either,
    flag,
    list_of,
    number,
    one_of,
    optional,
    record,
    row,
    text,
    whole,
)
from kfvd.export.link import CHOICE, LEVEL
from kfvd.formats.limits import MAX_VERTICES
from kfvd.view.visible_part import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES

_Fields = dict[str, Schema]

_DEEPEST = 2 * MAX_BITSET_VERTICES  # each branching decides a vertex, or removes one
_STORED = 5_500_000  # characters, which is all that a tab's storage holds
_WORD = text(100)
_VERTEX = whole(MAX_VERTICES - 1)
_VERTICES = list_of(_VERTEX, MAX_VERTICES)
_COORDINATE = number(1e7)
_PATH = list_of(whole(MAX_BITSET_VERTICES), _DEEPEST)
_KEY = text(6 * _DEEPEST, r"end|[\d.]*:\d{1,9}")

_BREAKPOINT = either(
    record(kind=one_of("line"), value=_WORD),
    record(kind=one_of("branched", "changed"), value=_VERTEX),
    record(kind=one_of("depth", "number"), value=number()),
)
# The board learns that a drawing has outgrown it only by sending it.
_BOARD_VERTICES, _BOARD_ARCS = 2 * MAX_DRAWN_VERTICES, 2 * MAX_DRAWN_ARCS
_ON_BOARD = whole(_BOARD_VERTICES)
_STROKES = record(
    vertices=list_of(
        record(name=text(100_000), x=_COORDINATE, y=_COORDINATE, semiDecided=optional(flag)),
        _BOARD_VERTICES,
    ),
    arcs=list_of(row(_ON_BOARD, _ON_BOARD), _BOARD_ARCS),
)
_DOCUMENT = record(code=text(_STORED), drawn=flag, current=flag, exercise=optional(_WORD))


def _drawing(value: Any) -> bool:
    if not _STROKES(value):
        return False
    n = len({vertex["name"] for vertex in value["vertices"]})
    return n == len(value["vertices"]) and all(max(arc) < n for arc in value["arcs"])


_ENVELOPE: _Fields = {"serial": _WORD, "subject": _WORD}
_SAVE: _Fields = {"drawing": _drawing, "yielding": optional(_ON_BOARD)}
_KEPT = record(
    documents=list_of(_DOCUMENT, 1000),
    editing=flag,
    unkept=optional(list_of(text(_STORED), 1000)),
    lesson=optional(whole(8, least=1)),
    history=optional(_WORD),
    absorbed=optional(_WORD),
)
_STAGE: dict[str, _Fields] = {
    "close-up": {"about": _VERTICES},
    "drag": {"vertex": _VERTEX, "x": _COORDINATE, "y": _COORDINATE, "closeUp": flag},
    "tidy": {},
    "untidy": {},
}
_STEPPING: dict[str, _Fields] = {
    **_STAGE,
    "jump": {"key": optional(_KEY), "step": optional(number(least=0)), "path": optional(_PATH)},
    "extend": {"key": _KEY, "direction": whole(1, least=-1)},
    "subtrees": {"paths": list_of(_PATH, 200)},
    "row": {"key": _KEY, "vertex": _VERTEX},
    "count": {},
    "rest": {},
    "move": {"name": one_of("into", "over", "out", "sibling", "leaf", "improvement")},
    "run": {"forward": flag, "breakpoints": list_of(_BREAKPOINT, 500)},
    "go": {"text": text(6 * _DEEPEST)},
    "inspect": {},
    "check": {},
    "choose": {"choice": CHOICE},
    "policy": {"policy": one_of(*POLICIES), "seed": number()},
    "compare": {"keep": optional(flag)},
    "pruning": {},
    "save-instance": {},
    "open-instance": {},
    "quiz": {},
    "mark": {"key": _KEY, "index": whole(100), "answer": either(number(), _WORD, _VERTICES)},
}
REQUESTS: dict[str, dict[str, _Fields]] = {
    "player": {
        "open": {},
        **{op: {"level": LEVEL, "at": _KEY, **fields} for op, fields in _STEPPING.items()},
    },
    "picture": {**_STAGE, "choose": {"chosen": _VERTICES}},
    "editor": {
        "open": {},
        "tidy": {"drawing": _drawing},
        "save": _SAVE,
    },
    "backup": {
        "wake": {},
        "restore": {
            "kept": optional(_KEPT),
            "place": optional(text(_STORED)),
            "query": optional(text(_STORED)),
            "stroke": optional(record(**_ENVELOPE, **_SAVE)),
            "ownAddress": optional(flag),
        },
    },
}


def latest(state: Any, subject: str) -> dict[str, Any]:
    """The request in a component's state, if it is about `subject` and can be replied to."""
    request: Any = state.get("request") if hasattr(state, "get") else None
    return request if record(**_ENVELOPE)(request) and request["subject"] == subject else {}


def checked(view: str, request: dict[str, Any]) -> dict[str, Any]:
    """Only the fields that the request's op declares, less those that are null."""
    op = request.get("op")
    if not one_of(*REQUESTS[view])(op):
        raise InputError("The page asked for something unknown. Reload it.")
    fields = REQUESTS[view][request["op"]]
    for name, fits in fields.items():
        if not fits(request.get(name)):
            raise InputError(f"That was not done: its `{name}` is malformed or out of range.")
    names = ("op", *_ENVELOPE, *fields)
    return {name: request[name] for name in names if request.get(name) is not None}


def accepted(view: str, state: Any, subject: str) -> dict[str, Any]:
    """For a page that reads a request before `assets.mount` replies to it. A bad one is empty."""
    try:
        return checked(view, latest(state, subject))
    except InputError:
        return {}
