"""GML. Parsed here because networkx refuses repeated edges and labels, which real files have."""

import html
import re
from collections.abc import Iterator
from typing import Any

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number

# OGDF escapes quotes with a backslash, which others write bare, as in "C:\" at a line's end.
_STRING = r'"(?:[^"\\]++|\\"(?![ \t]*+(?:\n|\]))|\\)*+"'
_SKIP = r"(?:\s|\#.*)*+"
_ENTRY = re.compile(
    rf'{_SKIP}(?:(\])|([A-Za-z_][\w.-]*+){_SKIP}(\[|{_STRING}|[^\s\][""]++)|(\S++)|\Z)'
)
_START = re.compile(
    rf"({_SKIP}\w++[ \t]++({_STRING}|[\d.]++)){{0,20}}?{_SKIP}graph{_SKIP}\[", re.IGNORECASE
)


def looks_like(source: Source) -> bool:
    return bool(_START.match(source.text))


def read(source: Source, out: GraphBuilder) -> None:
    limits.check_counts(arcs=source.text.count("source "))
    edges: list[tuple[str, str, float | None, str | None]] = []
    settings: dict[str, Any] = {}
    found = 0
    for kind, item, offset in _lists(source):
        if kind == "file":
            settings = item | settings  # OGDF puts `directed` outside the graph
        elif kind == "graph":
            settings = item if found == source.which else settings
            found += 1
        elif found != source.which:
            continue
        elif kind == "node":
            key = _id(item, "id", source, offset)
            if out.declared(key):
                raise InputError(f"two nodes have the id {quoted(key)}", source.line_at(offset))
            graphics = item["graphics"] if isinstance(item.get("graphics"), dict) else item
            label = item.get("label", item.get("name"))
            out.vertex(
                key,
                _text(label) if isinstance(label, str) else None,
                graphics.get("x"),
                graphics.get("y"),
            )
        else:
            weight = as_number(str(item.get("weight", item.get("value"))))
            ends = _id(item, "source", source, offset), _id(item, "target", source, offset)
            edges.append((*ends, weight, item.get("directed")))
    out.several_graphs(found, source.which)
    for tail, head, weight, directed in edges:
        two_way = _text(str(directed or settings.get("directed", "0"))).lower() in ("0", "false")
        out.arc(tail, head, two_way=two_way, weight=weight)


def _lists(source: Source) -> Iterator[tuple[str, dict[str, Any], int]]:
    """Each node, edge and graph as it closes, and last the file's own keys."""
    stack: list[tuple[str, dict[str, Any], int]] = [("file", {}, 0)]
    for entry in _ENTRY.finditer(source.text):
        close, key, value, stray = entry.groups()
        if value == "[":
            stack.append((key.lower(), {}, entry.start(2)))
            limits.check_nesting(len(stack) - 1)
        elif key:
            stack[-1][1].setdefault(key.lower(), value)
        elif close and len(stack) > 1:
            kind, item, _ = closed = stack.pop()
            if (stack[-1][0], kind) in (("graph", "node"), ("graph", "edge"), ("file", "graph")):
                yield closed
            elif kind in ("node", "edge"):
                raise InputError(
                    f"this {kind} is not directly in a graph: is a `]` missing?",
                    source.line_at(closed[2]),
                )
            else:
                stack[-1][1].setdefault(kind, item)
        elif close or stray:
            line = source.line_at(entry.end())
            cut = ": is the file cut off?" if line == source.last_line else ""
            raise InputError(
                f"expected a key and its value, found {quoted(close or stray)}{cut}", line
            )
    if len(stack) > 1:
        raise InputError(
            f"the list {quoted(stack[-1][0])} is never closed: is the file cut off?",
            source.last_line,
        )
    yield stack[0]


def _id(item: dict[str, Any], key: str, source: Source, offset: int) -> str:
    if not isinstance(item.get(key), str):
        raise InputError(f"this entry has no `{key}`", source.line_at(offset))
    return re.sub(r"^\+|\.0*$", "", item[key]) if item[key][0] != '"' else _text(item[key])


def _text(value: str) -> str:
    if not value.startswith('"'):
        return value
    return re.sub(
        r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), value[1:-1].replace('\\"', '"')
    )
