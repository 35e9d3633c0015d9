"""Node-link JSON, as networkx and D3 write it. With a version number it is our save format.

Read here because networkx makes new vertices of links that give their ends by position.
"""

import json
from collections.abc import Hashable
from typing import Any

from kfvd.core.costs import checked_marks, marks_of
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import quoted, unreadable_version
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number

VERSION = 2  # adds a vertex's marks; a graph that has none is still written as version 1
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))
_WRAPPERS = ("data", "attributes", "position")
_FALSE = (False, "false", "False", "FALSE", "no")  # YAML's values arrive as text


def to_data(graph: Graph) -> dict[str, Any]:
    nodes = []
    for v, attributes in graph.nodes(data=True):
        node: dict[str, Any] = {"id": str(v)}
        if "pos" in attributes:
            node["x"], node["y"] = attributes["pos"]
        if attributes.get("phi", 1) != 1:
            node["phi"] = attributes["phi"]
        nodes.append({**node, **marks_of(attributes)})
    edges = [{"source": str(u), "target": str(v)} for u, v in graph.edges]
    version = VERSION if any(marks_of(node) for node in nodes) else 1
    return {"kfvd": version, "directed": True, "multigraph": False, "nodes": nodes, "edges": edges}


def write(graph: Graph) -> str:
    def spelled(value: Any) -> str:
        if not isinstance(value, list) or not value:
            return json.dumps(value)
        items = ",\n".join(f"    {json.dumps(item, ensure_ascii=False)}" for item in value)
        return f"[\n{items}\n  ]"

    fields = (f'  "{key}": {spelled(value)}' for key, value in to_data(graph).items())
    return "{\n" + ",\n".join(fields) + "\n}\n"


def read(data: dict[str, Any], source: Source, out: GraphBuilder) -> None:
    version = data.get("kfvd", 1)
    if str(version) not in ("1", "1.0", "2", "2.0"):
        raise InputError(unreadable_version(version, VERSION))
    if data.get("hyperedges"):
        raise InputError("a hyperedge cannot be read as an arc: list the arcs under `edges`")
    ids = _read_nodes(data.get("nodes", []), out, marked=float(version) > 1)
    links = [unwrapped(link) for key in edge_lists(data) for link in data[key]]
    limits.check_counts(arcs=len(links))
    ends = [_ends(link, number) for number, link in enumerate(links, 1)]
    key_of = _resolve({end for pair in ends for end in pair}, ids, source)
    options = data.get("options")
    undirected = data.get("directed") in _FALSE or (
        isinstance(options, dict) and options.get("type") == "undirected"
    )
    if len(edge_lists(data)) > 1:
        out.notices.append(f"Arcs were taken from each of: {', '.join(edge_lists(data))}.")
    for link, (tail, head) in zip(links, ends, strict=True):
        extra = link if isinstance(link, dict) else {}
        two_way = undirected or (
            ("undirected" in extra and extra["undirected"] in (True, "true"))
            or ("directed" in extra and extra["directed"] in _FALSE)
        )
        weight = extra.get("weight", extra.get("value"))
        weight = as_number(weight) if isinstance(weight, str) else weight
        out.arc(key_of[tail], key_of[head], two_way=two_way, weight=weight)


def edge_lists(data: Any) -> list[str]:
    keys = ("edges", "links", "arcs") if isinstance(data, dict) else ()
    return [key for key in keys if isinstance(data.get(key), list)]


def end_keys(link: Any) -> tuple[str, str] | None:
    for tail, head in _END_KEYS if isinstance(link, dict) else ():
        if tail in link and head in link:
            return tail, head
    return None


def unwrapped(item: Any) -> Any:
    """Cytoscape keeps an element's fields under `data`, and Graphology under `attributes`."""
    if not isinstance(item, dict) or item.keys().isdisjoint(_WRAPPERS):
        return item
    inner = map(item.get, _WRAPPERS)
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


def _read_nodes(nodes: Any, out: GraphBuilder, marked: bool) -> dict[Hashable, str | None]:
    """Each node's id, with its label."""
    if isinstance(nodes, dict):
        nodes = [{**(v if isinstance(v, dict) else {}), "id": k} for k, v in nodes.items()]
    if not isinstance(nodes, list):
        raise InputError("`nodes` must be a list")
    limits.check_counts(vertices=len(nodes))
    ids: dict[Hashable, str | None] = {}
    for index, item in enumerate(nodes):
        node = unwrapped(item) if isinstance(item, dict) else {"id": item}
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
        if marked:  # elsewhere a `cost` may mean anything
            attributes.update(checked_marks(node, key))
    return ids


def _ends(link: Any, number: int) -> tuple[Hashable, Hashable]:
    place = f"link {number}"
    if isinstance(link, list) and (len(link) == 2 or len(link) == 3):
        return _identifier(link[0], place), _identifier(link[1], place)
    if keys := end_keys(link):
        return _identifier(link[keys[0]], place), _identifier(link[keys[1]], place)
    raise InputError(f"{place} needs a `source` and a `target`")


def _resolve(
    ends: set[Hashable], ids: dict[Hashable, str | None], source: Source
) -> dict[Hashable, Hashable]:
    """The vertex that each end of a link means: by id, else by place in the list, else by label."""
    by_text = {str(key): key for key in ids}
    by_id = {end: end if end in ids else by_text.get(str(end), str(end)) for end in ends}
    if not ids or all(key in ids for key in by_id.values()):
        return by_id
    keys = list(ids)
    if all(isinstance(end, int) and 0 <= end < len(keys) for end in ends):
        source.guess("Links were read as places in the list of nodes, counted from 0.")
        return dict(enumerate(keys))
    by_label = {label: key for key, label in ids.items()}
    if len(by_label) == len(ids) and not any(key in ids for key in by_id.values()):
        return {end: by_label.get(str(end), str(end)) for end in ends}
    return by_id
