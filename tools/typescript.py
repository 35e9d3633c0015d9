"""Prints the protocol as TypeScript declarations: `make protocol`."""

import json
from collections.abc import Sequence
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from kfvd.protocol.backup import BackupProps
from kfvd.protocol.clashes import ClashProps
from kfvd.protocol.course import CourseProps, LessonProps
from kfvd.protocol.envelope import Envelope, Failure, Mounting, Nothing, PasteProps, Placed
from kfvd.protocol.frames import Frame
from kfvd.protocol.picture import PictureProps
from kfvd.protocol.playback import Counted
from kfvd.protocol.player import PlayerProps, Recording
from kfvd.protocol.site import Screen, Start
from kfvd.protocol.tree import TwoTrees
from kfvd.session.session import HANDLERS

_PROPS = {
    "player": PlayerProps,
    "picture": PictureProps,
    "clashes": ClashProps,
    "editor": Nothing,
    "backup": BackupProps,
    "paste": PasteProps,
    "trees": TwoTrees,
    "course": CourseProps,
    "lesson": LessonProps,
}
_PLAIN = {
    int: "number",
    float: "number",
    str: "string",
    bytes: "string",
    bool: "boolean",
    NoneType: "null",
}


def declarations() -> str:
    declared: dict[type, str] = {}

    def spelled(kind: Any) -> str:
        origin, parts = get_origin(kind), get_args(kind)
        if is_typeddict(kind):
            if kind not in declared:
                declared[kind] = "; ".join(
                    f"{name}{'?' * (name in kind.__optional_keys__)}: {spelled(field)}"
                    for name, field in get_type_hints(kind).items()
                )
            return str(kind.__name__)
        if origin is Literal:
            return " | ".join(map(json.dumps, parts))
        if origin in (Union, UnionType):
            return " | ".join(map(spelled, parts))
        if origin in (list, Sequence):
            return f"Array<{spelled(parts[0])}>"
        if origin is tuple:
            return f"[{', '.join(map(spelled, parts))}]"
        if origin is dict:
            return f"Record<string, {spelled(parts[1])}>"
        return "unknown" if kind is object else _PLAIN[kind]

    lines = ["export interface Views {"]
    lines += [f"  {view}: {spelled(props)};" for view, props in _PROPS.items()]
    lines += ["}", "export interface Exchanges {"]
    for op, (_, request, reply) in HANDLERS.items():
        # The host adds the envelope.
        asked = f'Omit<{spelled(request)}, "serial" | "subject"> & {{ op: "{op}" }}'
        lines += [f'  "{op}": {{ request: {asked}; reply: {spelled(reply)} }};']
    for kind in (Mounting, Placed, Envelope, Failure, Counted, Frame, Recording, Screen, Start):
        spelled(kind)
    types = [f"export type {kind.__name__} = {{ {fields} }};" for kind, fields in declared.items()]
    return "\n".join(["// Written by `make protocol` from kfvd/protocol.", *lines, "}", *types])


if __name__ == "__main__":
    print(declarations())
