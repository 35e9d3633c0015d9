"""Whether a mapping in JSON or YAML gives each vertex its out-neighbours, or is only settings."""

import re
from typing import Any

from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.intake.source import as_number

Lists = dict[str, list[Any]]

_HEADS = (
    "depends(_?on)?|needs|requires|deps|dependencies|(waits|waiting)_?(for|on)|blocked_?by|"
    "neighbou?rs|successors"
)
_HEADS_KEY = re.compile(_HEADS, re.IGNORECASE)
_GRAPH_KEY = re.compile(
    rf"{_HEADS}|(.*[_ -]|di)?(graphs?|dag)|adj.*|edges|arcs|links|elements|network|waits",
    re.IGNORECASE,
)
_NAME_KEYS = ("id", "name", "to", "target", "node", "job", "task")
SETTING = re.compile(
    "name|version|description|title|author|license|type|kind|status|message|url|port|debug|"
    "enabled|timeout|include|exclude|ignore|extends|plugins|presets|files|paths|args|command|"
    "keywords|tags|data|items|results|errors|values|nodes|dependencies|allow|deny|language",
    re.IGNORECASE,
)
_PLURAL = re.compile(r"[a-z]\w+[^isu]s")
_NO_NAME = re.compile(r"^(--?\w|\./)|[*=]|^-?\d+\.\d*[1-9]$|(\s+\S+){4}")


class Unquoted(str):
    """YAML's `b c` or `b, c`, by which people mean several names."""


def names_a_graph(path: tuple[str, ...]) -> bool:
    return bool(path and _GRAPH_KEY.fullmatch(path[-1]))


def entries_of(items: list[Any]) -> dict[str, Any] | None:
    """A list as a mapping: of records that name their dependencies, or of single entries."""
    if not items or not all(isinstance(item, dict) for item in items):
        return None
    if all(len(item) == 1 for item in items):
        pairs = [pair for item in items for pair in item.items()]
    elif any(map(_dependency_keys, items)):
        key = next((key for key in _NAME_KEYS if all(key in item for item in items)), None)
        pairs = [(str(item[key]), item) for item in items if key]
    else:
        return None
    return entries if len(entries := dict(pairs)) == len(items) else None


def reading_of(
    data: dict[str, Any], path: tuple[str, ...], forced: bool
) -> tuple[Lists, str] | None:
    """Each key's heads, and any doubt. The evidence for a graph is that heads recur as keys."""
    declared = any(map(_dependency_keys, data.values()))
    lists = _dependencies(data) if declared else _neighbours(data)
    if not lists:
        return None
    limits.check_counts(len(lists), sum(map(len, lists.values())))
    heads: set[str] = set()
    for tail, listed in lists.items():
        heads |= {v if isinstance(v, str) else _name(v) for v in listed} - {tail}
    recurring = len(heads & lists.keys())
    mostly_recur = recurring > 0 and 2 * recurring >= len(heads)
    all_lists = all(value is None or isinstance(value, list) for value in data.values())
    if forced or (recurring and (declared or (all_lists and not path))):
        return lists, ""
    has_settings = any(map(SETTING.fullmatch, data))
    if not all_lists:
        sure = mostly_recur and not has_settings and (not path or names_a_graph(path))
        some_lists = any(isinstance(value, list) for value in data.values())
        return (lists, "") if sure or (mostly_recur and some_lists and not has_settings) else None
    if mostly_recur or (recurring and names_a_graph(path)):
        return lists, ""
    if has_settings or (path and not recurring and not names_a_graph(path)) or _are_values(lists):
        return None
    return lists, (
        f"Each key, such as {quoted(next(iter(lists)))}, was read as a vertex with its "
        f"out-neighbours, though {'few' if recurring else 'none'} of those are keys themselves."
    )


def _are_values(lists: Lists) -> bool:
    """Signs that the lists hold data: `fruits`, records, options, measurements, equal columns."""
    heads = [head for listed in lists.values() for head in listed]
    lengths = set(map(len, lists.values()))
    return (
        all(map(_PLURAL.fullmatch, lists))
        or any(isinstance(v, dict | list | bool) or _NO_NAME.search(str(v)[:200]) for v in heads)
        or (
            len(lists) > 1
            and len(lengths) == 1
            and min(lengths) > 1
            and all(as_number(str(v)) is not None for v in heads)
            and not any(map(str.isdigit, "".join(lists)))
        )
    )


def _dependency_keys(entry: Any) -> list[str]:
    return list(filter(_HEADS_KEY.fullmatch, entry)) if isinstance(entry, dict) else []


def _dependencies(data: dict[str, Any]) -> Lists | None:
    """`web: {depends_on: [db]}`, as Compose and pipelines have it."""
    if not all(entry is None or isinstance(entry, dict) for entry in data.values()):
        return None
    return {
        tail: [v for key in _dependency_keys(entry) for v in _heads(entry[key], data)]
        for tail, entry in data.items()
    }


def _neighbours(data: dict[str, Any]) -> Lists | None:
    for value in data.values():
        if isinstance(value, bool) or (isinstance(value, dict) and not _are_weights(value)):
            return None
    return {tail: _heads(value, data) for tail, value in data.items()}


def _are_weights(heads: dict[str, Any]) -> bool:
    """`{"b": 2}` or `{"b": {}}`. A 0 may mean that there is no arc, so it does not count."""
    return all(v is None or isinstance(v, dict) or as_number(str(v)) for v in heads.values())


def _heads(value: Any, tails: dict[str, Any]) -> list[Any]:
    if isinstance(value, list):
        return [item if isinstance(item, (str, int)) else _head(item, tails) for item in value]
    if isinstance(value, dict):
        return list(value)
    if isinstance(value, Unquoted) and value not in tails:
        names = value.split("," if "," in value else None)
        return [name.strip() for name in names if name.strip()]
    return [] if value is None or value == "" else [value]


def _head(item: Any, tails: dict[str, Any]) -> Any:
    """Without the weight or other fields that may come with it."""
    if isinstance(item, list) and len(item) == 2 and as_number(str(item[1])) is not None:
        return item[0] if str(item[0]) in tails or as_number(str(item[0])) is None else item
    if isinstance(item, dict) and len(item) == 1 and (key := next(iter(item))) in tails:
        return item if key in _NAME_KEYS else key
    if isinstance(item, dict):
        return next(({"id": item[key]} for key in _NAME_KEYS if key in item), item)
    return item


def _name(head: Any) -> str:
    head = head.get("id") if isinstance(head, dict) else head
    return str(int(head) if isinstance(head, float) and head.is_integer() else head)
