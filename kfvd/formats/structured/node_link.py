"""Node-link JSON, as networkx and D3 write it. With a version number it is our save format."""

import ast
import json
import re
import warnings
from collections.abc import Hashable
from itertools import accumulate
from typing import Any

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source

VERSION = 1
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))
_PYTHON_DICT = re.compile(
    r"""\s*+(?:\w++\s*+=\s*+)?(?=\{\s*+('[^'\n]*+'|\d++)\s*+:)|\s*+\w++\s*+=\s*+(?=\{\s*+"[^"\n]*+"\s*+:)"""
)
_MAX_PYTHON = 1_000_000  # characters; its parser needs far more memory than JSON's
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?')


def looks_like(source: Source) -> bool:
    return bool(
        _PYTHON_DICT.match(source.text)
        or re.match(r'(\s|//.*)*+(\{\s*("|\}|$)|\[\s*[\[{\]])', source.text)
    )


def to_data(graph: Graph) -> dict[str, Any]:
    nodes = []
    for v, attributes in graph.nodes(data=True):
        node: dict[str, Any] = {"id": str(v)}
        if "pos" in attributes:
            node["x"], node["y"] = attributes["pos"]
        if attributes.get("phi", 1) != 1:
            node["phi"] = attributes["phi"]
        nodes.append(node)
    edges = [{"source": str(u), "target": str(v)} for u, v in graph.edges]
    return {"kfvd": VERSION, "directed": True, "multigraph": False, "nodes": nodes, "edges": edges}


def write(graph: Graph) -> str:
    def spelled(value: Any) -> str:
        if not isinstance(value, list) or not value:
            return json.dumps(value)
        items = ",\n".join(f"    {json.dumps(item, ensure_ascii=False)}" for item in value)
        return f"[\n{items}\n  ]"

    fields = (f'  "{key}": {spelled(value)}' for key, value in to_data(graph).items())
    return "{\n" + ",\n".join(fields) + "\n}\n"


def read(source: Source, out: GraphBuilder) -> None:
    python = _PYTHON_DICT.match(source.text)
    data = _parse(_as_json(source, python.end()) if python else source.text)
    if isinstance(data, dict) and not _edge_lists(data):
        data = data.get("graphs") or data.get("graph") or data.get("elements") or data
    if isinstance(data, list) and data and all(map(_edge_lists, data)):
        out.several_graphs(len(data), source.which)
        data = data[source.which]
    from_data(data, out)


def from_data(data: Any, out: GraphBuilder) -> None:
    if isinstance(data, list):
        data = {"edges": data}
    elif isinstance(data, dict) and data and not _edge_lists(data) and "nodes" not in data:
        data = _from_adjacency(data)
    if not _edge_lists(data):
        raise InputError("the JSON has no `edges` or `links` list")
    version = data.get("kfvd", VERSION)
    if version != VERSION:
        raise InputError(f"format version {quoted(version)} needs a newer release of kfvd")
    ids = _read_nodes(data.get("nodes", []), out)
    links = [_unwrapped(link) for key in _edge_lists(data) for link in data[key]]
    limits.check_counts(arcs=len(links))
    ends = [_ends(link, number) for number, link in enumerate(links, 1)]
    key_of = _resolve({end for pair in ends for end in pair}, ids, out)
    options = data.get("options")
    undirected = data.get("directed") in (False, "false") or (
        isinstance(options, dict) and options.get("type") == "undirected"
    )
    if len(_edge_lists(data)) > 1:
        out.notices.append(f"Arcs were taken from each of: {', '.join(_edge_lists(data))}.")
    for link, (tail, head) in zip(links, ends, strict=True):
        extra = link if isinstance(link, dict) else {}
        two_way = undirected or extra.get("undirected") is True or extra.get("directed") is False
        weight = extra.get("weight", extra.get("value"))
        out.arc(key_of[tail], key_of[head], two_way=two_way, weight=weight)


def _as_json(source: Source, start: int) -> str:
    """A dictionary of out-neighbours, as it is written in Python."""
    if len(source.text) > _MAX_PYTHON:
        raise InputError("a Python dictionary this large must be saved as JSON")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source.text[start:], mode="eval").body
        if not isinstance(tree, ast.Dict):
            raise ValueError
        entries = zip(tree.keys, tree.values, strict=True)
        # Entry by entry, so that a repeated key is still seen.
        pairs = [(str(ast.literal_eval(k or "None")), ast.literal_eval(v)) for k, v in entries]
        spelled = (f"{json.dumps(k)}: {json.dumps(v, default=sorted)}" for k, v in pairs)
        return f"{{{', '.join(spelled)}}}"
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError) as error:
        line = source.line_at(start) + (getattr(error, "lineno", None) or 1) - 1
        raise InputError(
            "the Python dictionary is cut off or holds more than plain values", line
        ) from None


def _parse(text: str) -> Any:
    limits.check_counts(
        arcs=max(text.count('"source"') - limits.MAX_VERTICES, text.count(",") // 8)
    )
    limits.check_counts(arcs=(text.count("[") + text.count("{")) // 3)
    repeated: list[str] = []

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result = dict(pairs)
        if len(result) < len(pairs):  # the parser would keep the last, and lose the others' arcs
            repeated.extend(k for k, v in pairs if v is not result[k] and v != result[k])
        return result

    try:
        data = json.loads(text, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the JSON is cut off" if cut else f"broken JSON: {error.msg.lower()}"
        raise InputError(cause, error.lineno) from None
    except RecursionError:
        limits.check_nesting(limits.MAX_NESTING + 1)
        raise
    except ValueError:
        raise InputError("the JSON holds a number that is too long") from None
    brackets = re.sub(r"[^][{}]+", "", _STRING.sub("", text))
    limits.check_nesting(max(accumulate(1 if c in "[{" else -1 for c in brackets), default=0))
    if repeated:
        raise InputError(f"the JSON gives the key {quoted(repeated[0])} twice")
    return data


def _edge_lists(data: Any) -> list[str]:
    keys = ("edges", "links", "arcs") if isinstance(data, dict) else ()
    return [key for key in keys if isinstance(data.get(key), list)]


def _from_adjacency(data: dict[str, Any]) -> dict[str, Any] | None:
    if not all(isinstance(heads, list) for heads in data.values()):
        return None
    return {"nodes": list(data), "edges": [[u, v] for u, heads in data.items() for v in heads]}


def _unwrapped(item: Any) -> Any:
    """Cytoscape keeps an element's fields under `data`, and Graphology under `attributes`."""
    if not isinstance(item, dict):
        return item
    inner = [item.get(key) for key in ("data", "attributes", "position")]
    return {k: v for part in (*inner, item) if isinstance(part, dict) for k, v in part.items()}


def _identifier(value: Any, place: str) -> Hashable:
    if isinstance(value, dict):  # D3 replaces a link's ids by the nodes themselves
        value = next((value[key] for key in ("id", "index", "name") if key in value), None)
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, list):  # a tuple, in networkx
        return json.dumps(value, ensure_ascii=False)
    if value is None or value == "" or value != value or isinstance(value, bool | dict):
        raise InputError(f"{place} has {quoted(json.dumps(value))} where a vertex should be")
    identifier: Hashable = value
    return identifier


def _read_nodes(nodes: Any, out: GraphBuilder) -> dict[Hashable, str | None]:
    """Each node's id, with its label."""
    if isinstance(nodes, dict):
        nodes = [{**(v if isinstance(v, dict) else {}), "id": k} for k, v in nodes.items()]
    if not isinstance(nodes, list):
        raise InputError("`nodes` must be a list")
    limits.check_counts(vertices=len(nodes))
    ids: dict[Hashable, str | None] = {}
    for index, item in enumerate(nodes):
        node = _unwrapped(item) if isinstance(item, dict) else {"id": item}
        key = _identifier(node.get("id", node.get("key", index)), f"node {index + 1}")
        if key in ids:
            raise InputError(f"two nodes have the id {quoted(key)}")
        label = node.get("label", node.get("name"))
        ids[key] = str(label) if isinstance(label, str | int | float) else None
        position = node.get("pos")
        if not isinstance(position, list) or len(position) != 2:
            position = [node.get("x"), node.get("y")]
        attributes = out.vertex(key, ids[key], *position)
        if node.get("phi") == 0.25:
            attributes["phi"] = 0.25
    return ids


def _ends(link: Any, number: int) -> tuple[Hashable, Hashable]:
    place = f"link {number}"
    if isinstance(link, list) and (len(link) == 2 or len(link) == 3):
        return _identifier(link[0], place), _identifier(link[1], place)
    for tail, head in _END_KEYS if isinstance(link, dict) else ():
        if tail in link and head in link:
            return _identifier(link[tail], place), _identifier(link[head], place)
    raise InputError(f"{place} needs a `source` and a `target`")


def _resolve(
    ends: set[Hashable], ids: dict[Hashable, str | None], out: GraphBuilder
) -> dict[Hashable, Hashable]:
    """The vertex that each end of a link means: by id, else by place in the list, else by label."""
    by_text = {str(key): key for key in ids}
    by_id = {end: end if end in ids else by_text.get(str(end), str(end)) for end in ends}
    if not ids or all(key in ids for key in by_id.values()):
        return by_id
    keys = list(ids)
    if all(isinstance(end, int) and 0 <= end < len(keys) for end in ends):
        out.notices.append("Links were read as places in the list of nodes, counted from 0.")
        return dict(enumerate(keys))
    by_label = {label: key for key, label in ids.items()}
    if len(by_label) == len(ids) and not any(key in ids for key in by_id.values()):
        return {end: by_label.get(str(end), str(end)) for end in ends}
    return by_id
