"""GraphML, with the labels and positions of yEd, Gephi and igraph.

Parsed here because networkx refuses a graph with both directed and undirected edges.
"""

import networkx as nx

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.structured.xml_events import Element, events


def read(source: Source, out: GraphBuilder) -> None:
    meaning: dict[str, str] = {}  # of each <key>
    fields: dict[int, dict[str, str]] = {}  # of each open node or edge
    found = redrawn = 0
    for opening, element in events(source):
        tag, attributes = element.tag, element.attributes
        if tag == "key":
            meaning[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
        elif tag == "graph":
            found += opening and not element.enclosing("graph")
        elif found - 1 != source.which:
            continue
        elif tag == "hyperedge":
            raise InputError("a hyperedge cannot be read as an arc", element.line)
        elif tag == "node" and opening:
            if out.declared(element.required("id")):
                raise InputError(f"two nodes have the id {quoted(attributes['id'])}", element.line)
            out.vertex(attributes["id"])
        elif opening:
            continue
        elif tag == "node":
            own = fields.pop(id(element), {})
            out.vertex(
                attributes["id"], own.get("label") or own.get("name"), own.get("x"), own.get("y")
            )
        elif tag == "edge":
            own = fields.pop(id(element), {})
            two_way = _is_undirected(element)
            out.arc(
                element.required("source"),
                element.required("target"),
                two_way=two_way,
                weight=as_number(own.get("weight", "")),
            )
            redrawn += "reversed" in own and not two_way
        elif (owner := element.enclosing("node", "edge", "port")) and owner.tag != "port":
            for name, value in _fields(element, meaning).items():
                if value.strip():
                    fields.setdefault(id(owner), {}).setdefault(name, value)
    out.several_graphs(found, source.which)
    if redrawn:
        out.notices.append(
            f"{count(redrawn, 'arc')} drawn with an arrowhead at the source, "
            "but read from source to target."
        )


def _fields(element: Element, meaning: dict[str, str]) -> dict[str, str]:
    attributes = element.attributes
    if element.tag == "data":
        key = attributes.get("key", "")
        return {meaning.get(key) or key: element.text.strip()}
    if element.tag in ("NodeLabel", "Label.Text"):
        return {"label": " ".join(element.text.split())}
    if element.tag == "Label":
        return {"label": attributes.get("Text", "")}
    if element.tag == "Geometry":  # yEd gives the corner
        x, y, width, height = (
            as_number(attributes.get(name, "")) or 0 for name in ("x", "y", "width", "height")
        )
        return {"x": str(x + width / 2), "y": str(y + height / 2)}
    if element.tag == "Arrows" and attributes.get("source", "none") != "none":
        return {"reversed": "yes"}
    return {}


def _is_undirected(edge: Element) -> bool:
    if "directed" in edge.attributes:
        return edge.attributes["directed"].lower() in ("false", "0")
    graph = edge.enclosing("graph")
    return bool(graph and graph.attributes.get("edgedefault", "").lower() == "undirected")


def write(graph: Graph) -> str:
    plain: Graph = nx.DiGraph()
    for v, attributes in graph.nodes(data=True):
        plain.add_node(v, **dict(zip("xy", map(float, attributes.get("pos", ())), strict=False)))
    plain.add_edges_from(graph.edges())
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + "\n".join(nx.generate_graphml(plain)) + "\n"
