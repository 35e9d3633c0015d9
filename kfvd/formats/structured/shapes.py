"""Finds the graphs in parsed JSON or YAML, and brings each to the shape of node-link data."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from kfvd.core.wording import listed, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.signs import NoGraph
from kfvd.formats.structured import adjacency, node_link
from kfvd.formats.structured.node_link import edge_lists, end_keys, unwrapped
from kfvd.formats.tables.edge_list import read_records

_BY_PLACE = "Each list was read as the heads of the vertex that its place numbers, from 0."
_DEPTH = 3  # of wrapping keys
_STANDARD_KEYS = ("graphs", "graph", "elements")  # of JSON Graph Format and Cytoscape
_GRAPH_FIELDS = {"nodes", "edges", "links", "arcs", "directed", "multigraph", "graph", "kfvd"}


class _Found(NamedTuple):
    graph: dict[str, Any]  # node-link data
    path: tuple[str, ...]
    doubt: str = ""


def read(documents: list[Any], language: str, source: Source, out: GraphBuilder) -> None:
    if source.columns and (records := _records(documents[0])):
        read_records(records, source, out)
        return
    found = [each for data in documents for each in _graphs(data, (), bool(source.format))]
    if found:
        out.several_graphs(len(found), source.which)
        graph, path, doubt = found[source.which]
        if not set(path).issubset(_STANDARD_KEYS):
            out.notices.append(f"The graph was taken from under {quoted('.'.join(path))}.")
        if doubt:
            source.guess(doubt)
        node_link.read(graph, source, out)
    elif records := _records(documents[0] if len(documents) == 1 else documents):
        read_records(records, source, out)
    else:
        keys = [quoted(key) for key in documents[0]] if isinstance(documents[0], dict) else []
        raise NoGraph(
            f"the {language} holds no graph: it has no `edges` or `links` list"
            + f", and its keys ({listed(keys, 3)}) do not look like vertices" * bool(keys),
            None,
            {"format": language.lower()} if keys else {},
        )


def _records(data: Any) -> list[dict[str, Any]] | None:
    """A table's rows: the data itself, or the only list of records in it."""
    lists = [v for v in (data.values() if isinstance(data, dict) else [data]) if _are_records(v)]
    return lists[0] if len(lists) == 1 else None


def _are_records(data: Any) -> bool:
    return isinstance(data, list) and bool(data) and all(isinstance(v, dict) for v in data)


def _graphs(data: Any, path: tuple[str, ...], forced: bool) -> Iterator[_Found]:
    standard = bool(path) and path[-1] in _STANDARD_KEYS
    if isinstance(data, list):
        if graph := _from_cx(data) or _from_list(data, path):
            yield _Found(graph, path, _BY_PLACE * ("by place" in graph))
        elif data and all(edge_lists(v) or (standard and _has_nodes(v)) for v in data):
            yield from (_Found(graph, path) for graph in data)
        elif entries := adjacency.entries_of(data):
            yield from _from_mapping(entries, path, forced=False)
    elif not isinstance(data, dict):
        return
    elif _is_node_link(data) or (standard and _has_nodes(data)):
        yield _Found(data, path)
    elif graph := _from_networkx_adjacency(data) or _from_columns(data):
        yield _Found(graph, path)
    elif not edge_lists(data):
        found = list(_from_mapping(data, path, forced=False))
        if not found or found[0].doubt:
            found = list(_wrapped(data, path, forced)) or found
        yield from found or (_from_mapping(data, path, forced) if forced else ())


def _wrapped(data: dict[str, Any], path: tuple[str, ...], forced: bool) -> Iterator[_Found]:
    keys = [key for key in _STANDARD_KEYS if isinstance(data.get(key), list | dict) and data[key]]
    for key in (keys[:1] or data) if len(path) < _DEPTH else ():
        for found in _graphs(data[key], (*path, key), forced and len(data) == 1):
            # These two may stand beside the arcs and still speak of them.
            graph = ({"directed": data["directed"]} if "directed" in data else {}) | found.graph
            if key != "nodes" and not keys and isinstance(data.get("nodes"), list):
                graph["nodes"] = data["nodes"]
            yield found._replace(graph=graph)


def _from_mapping(data: dict[str, Any], path: tuple[str, ...], forced: bool) -> Iterator[_Found]:
    if reading := adjacency.reading_of(data, path, forced):
        lists, doubt = reading
        edges = [[tail, head] for tail, heads in lists.items() for head in heads]
        yield _Found({"nodes": list(lists), "edges": edges}, path, doubt)


def _has_nodes(data: Any) -> bool:
    return (
        isinstance(data, dict)
        and isinstance(data.get("nodes"), list | dict)
        and not any(isinstance(data.get(key), dict) for key in ("edges", "links", "arcs"))
    )


def _is_node_link(data: dict[str, Any]) -> bool:
    links = [data[key] for key in edge_lists(data)]
    if not links or "nodes" in data:
        return bool(links)
    if not any(links):  # an API's reply may have an empty `links` too
        return data.keys() <= _GRAPH_FIELDS
    first = unwrapped(next(filter(None, links))[0])
    return not isinstance(first, dict) or bool(end_keys(first))


def _from_list(items: list[Any], path: tuple[str, ...]) -> dict[str, Any] | None:
    """Links alone, or nodes and links in one list, as Cytoscape's elements are."""
    if not _are_records(items):
        pairs = not path or (adjacency.names_a_graph(path) and items)
        heads = [v for item in items if isinstance(item, list) for v in item]
        ragged = all(isinstance(item, list) for item in items) and {*map(len, items)} not in (
            {2},
            {3},
            set(),
        )
        if pairs and ragged and all(type(v) is int and 0 <= v < len(items) for v in heads):
            arcs = [[u, v] for u, item in enumerate(items) for v in item]
            return {"nodes": list(range(len(items))), "edges": arcs, "by place": True}
        if pairs and (not items or any(isinstance(item, list) for item in items)):
            return {"edges": items}
        return None
    items = [unwrapped(item) for item in items]
    keys = next((k for item in items if item.get("group") != "nodes" and (k := end_keys(item))), ())
    if not keys and path[-1:] != ("elements",) and items[0].get("group") != "nodes":
        return None
    nodes: list[Any] = []
    edges: list[Any] = []
    for item in items:
        if item.get("group") == "nodes" or ("id" in item and item.keys().isdisjoint(keys)):
            nodes.append(item)
        elif not keys:
            return None
        else:
            edges.append(item)
    if not nodes and any(_lists_heads(edge, *keys) for edge in edges):
        return None
    if not path or nodes or adjacency.names_a_graph(path):
        return {"nodes": nodes, "edges": edges}
    return None  # as `{"copy": [{"from": …, "to": …}]}` is in a file of settings


def _lists_heads(link: dict[str, Any], tail: str, head: str) -> bool:
    """Several heads or none. Where both ends are lists, they are networkx's tuples."""
    return isinstance(link.get(head, ""), list | None) and not isinstance(link.get(tail), list)


def _from_cx(aspects: list[Any]) -> dict[str, Any] | None:
    """Cytoscape's exchange format, versions 1 and 2: a list of parts, each under its own key."""
    if not _are_records(aspects) or not aspects[0].keys() & {"CXVersion", "numberVerification"}:
        return None

    def part(name: str) -> list[dict[str, Any]]:
        return [v for aspect in aspects if _are_records(aspect.get(name)) for v in aspect[name]]

    nodes = [
        node | (node["v"] if isinstance(node.get("v"), dict) else {}) for node in part("nodes")
    ]
    return {
        "nodes": [{"label": v.get("n", v.get("name")), "id": v.get("@id")} | v for v in nodes],
        "edges": [[edge.get("s"), edge.get("t")] for edge in part("edges")],
    }


def _from_networkx_adjacency(data: dict[str, Any]) -> dict[str, Any] | None:
    nodes, rows = data.get("nodes"), data.get("adjacency")
    if not (nodes and _are_records(nodes) and isinstance(rows, list) and len(rows) == len(nodes)):
        return None
    if not all(row == [] or _are_records(row) for row in rows):
        return None
    return data | {"edges": [[u, v] for u, row in zip(nodes, rows, strict=True) for v in row]}


def _from_columns(data: dict[str, Any]) -> dict[str, Any] | None:
    """`{"source": [...], "target": [...]}`, unless those two are vertices."""
    keys = end_keys(data)
    tails, heads = (data[keys[0]], data[keys[1]]) if keys else (None, None)
    if not (isinstance(tails, list) and isinstance(heads, list) and len(tails) == len(heads) > 1):
        return None
    if any(isinstance(v, str) and v in data for v in (*tails, *heads)):
        return None
    return {"edges": [list(pair) for pair in zip(tails, heads, strict=True)]}
