"""YAML, built into plain data from the parser's events: no tag is acted on, and `007` is text."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

from kfvd.core.errors import InputError
from kfvd.core.wording import printable, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.structured import shapes
from kfvd.formats.structured.adjacency import SETTING, Unquoted

SUFFIXES = (".yaml", ".yml")
MAX_ALIASED = 500_000  # values that aliases may add
_NOTHING = {"", "~", "null", "Null", "NULL", "none", "None"}

_KEY = r"\S.*?:(?=\s|$)"
_OUTER_LINE = re.compile(rf"\s|-\s|-$|---|\.\.\.|%YAML|[]}}]|{_KEY}")
_OPENING = re.compile(rf"(\s*+(?:- ++)*+)({_KEY})\s*+([&!]\S++\s*+)?(#.*)?")
_INNER_LINE = re.compile(rf"(\s*+)(?:(-(?:\s|$))|\[|{_KEY})")
# What a plain `a: b c` or `a: [b, c]` line never has.
_OWN_SYNTAX = re.compile(
    r"- ++(\{[^:]++:|\[[^]]*,)|\{\s*+(\w++:\s|$)|[^:]++: ++(&\w|\[\s*+([\[{]|$)|\{[^:}]*+: )"
)
_LIST_HEADING = re.compile(r"(?i)[\w -]*(edges|arcs|graph|list):")
_TYPED_ITEM = re.compile(r" *- (?![\[{]|.*: \{)")
_TYPED_ARC = re.compile(r"[-=]>|<-|[→←↔⇒]|\s(--|to|waits (for|on)|depends on)\s|^\S+[ ,\t]\S+\W\{")


def looks_like(source: Source) -> bool:
    """Only where there is more than plain lines, which the adjacency list's reader takes."""
    shown = (line[:500].rstrip() for line in source.raw_lines())
    lines = list(islice((line for line in shown if line.lstrip()[:1] not in ("", "#")), 200))
    if not lines or not all(map(_OUTER_LINE.match, lines[lines[0] == "{" :])):
        return False
    if lines[0].startswith(("---", "%YAML")):
        return any(_OPENING.match(line) or _OWN_SYNTAX.match(line) for line in lines)
    items = [_TYPED_ITEM.match(line) for line in lines if not _LIST_HEADING.fullmatch(line)]
    if all(items) and len({item[0] for item in items if item}) == 1:
        return source.suffix in SUFFIXES  # or else it is a list that someone has typed
    if 2 * sum(bool(_TYPED_ARC.search(line.partition(": ")[0])) for line in lines) >= len(lines):
        return False
    return any(map(_OWN_SYNTAX.match, lines)) or _nests(lines) or _is_settings(lines, source)


def _nests(lines: list[str]) -> bool:
    for number, (line, below) in enumerate(pairwise(lines)):
        if not (inner := _INNER_LINE.match(below)):
            continue
        indent = len(inner[1])
        if line.lstrip().startswith("- ") and ": " in line and indent > line.index("-"):
            return True
        if opening := _OPENING.fullmatch(line):
            is_title = number == 0 and " " in opening[2]
            # An indent of one is more likely numbers aligned on the right.
            if inner[2] or (indent > len(opening[1]) + 1 and not is_title):
                return True
    return False


def _is_settings(lines: list[str], source: Source) -> bool:
    """Plain lines such as `name: shop` are taken too, so as to be refused."""
    keys, _, values = zip(*(line.partition(":") for line in lines), strict=True)
    recur = set(keys).intersection(re.split(r"""[][\s,;{}()"']+""", " ".join(values)))
    return source.suffix in SUFFIXES and not recur and any(map(SETTING.fullmatch, keys))


def read(source: Source, out: GraphBuilder) -> None:
    import yaml  # slow to import

    text = source.text
    limits.check_counts(arcs=max(text.count("- "), text.count(",") // 4) - limits.MAX_VERTICES)
    try:
        events = yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        documents = _Loader(events).documents()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        line = min(mark.line + 1, source.last_line) if mark else None
        raise InputError(f"broken or cut-off YAML: {printable(str(cause))}", line) from None
    shapes.read([data for data in documents if data] or [None], "YAML", source, out)


class _Loader:
    def __init__(self, events: Iterator[Any]) -> None:
        self.events = events
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # each value, its size and its height
        self.size = self.aliased = self.deepest = 0

    def documents(self) -> list[Any]:
        starts = (event for event in self.events if type(event).__name__ == "DocumentStartEvent")
        return [self.value(next(self.events), 1) for _ in starts]

    def value(self, event: Any, depth: int) -> Any:
        kind = type(event).__name__
        if kind == "AliasEvent":
            return self.alias(event, depth)
        size, deepest = self.size, self.deepest
        self.size += 1
        self.deepest = depth
        value: Any
        if kind == "ScalarEvent":
            value = event.value
            self.size += len(value) // 20  # a long text swells a file too
        else:
            limits.check_nesting(depth, _line(event))
            limits.check_counts(arcs=self.size // 7)  # a weighted link is seven values
            is_list = kind == "SequenceStartEvent"
            inside = self.until("SequenceEndEvent" if is_list else "MappingEndEvent")
            value = (
                [self.value(item, depth + 1) for item in inside]
                if is_list
                else self.mapping(inside, depth + 1)
            )
        if event.anchor:
            self.anchors[event.anchor] = value, self.size - size, self.deepest - depth
        self.deepest = max(self.deepest, deepest)
        return value

    def until(self, end: str) -> Iterator[Any]:
        while type(event := next(self.events)).__name__ != end:
            yield event

    def mapping(self, events: Iterator[Any], depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        for key_event in events:
            key, event = self.value(key_event, depth), next(self.events)
            if not isinstance(key, str):
                raise InputError("a key must be one name, not a list", _line(key_event))
            if key in own:
                raise InputError(f"the YAML gives the key {quoted(key)} twice", _line(key_event))
            own[key] = value = self.value(event, depth)
            if isinstance(value, str) and not getattr(event, "style", None):
                own[key] = None if value in _NOTHING else _unquoted(value)
        merged = own.pop("<<", [])
        for other in merged if isinstance(merged, list) else [merged]:
            for key, value in other.items() if isinstance(other, dict) else ():
                own.setdefault(key, value)
        return own

    def alias(self, event: Any, depth: int) -> Any:
        if event.anchor not in self.anchors:
            raise InputError(
                f"the alias {quoted(event.anchor)} names no finished value", _line(event)
            )
        value, size, height = self.anchors[event.anchor]
        self.size += size
        self.aliased += size
        self.deepest = max(self.deepest, depth + height)
        limits.check_nesting(self.deepest, _line(event))
        if self.aliased > MAX_ALIASED:
            raise InputError(
                f"the YAML's aliases swell past the limit of {MAX_ALIASED:,} values", _line(event)
            )
        return value


def _unquoted(text: str) -> str:
    return Unquoted(text) if " " in text or "," in text else text


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
