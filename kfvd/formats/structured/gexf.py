"""Gephi's GEXF. Parsed here because networkx refuses mixed graphs and list attributes."""

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.structured.xml_events import events


def read(source: Source, out: GraphBuilder) -> None:
    found, default = 0, "undirected"
    for opening, element in events(source):
        tag, attributes = element.tag, element.attributes
        if opening and tag == "graph":
            found += 1
            default = attributes.get("defaultedgetype", "undirected")
        elif not opening or found - 1 != source.which:
            continue
        elif tag == "node":
            if out.declared(element.required("id")):
                raise InputError(f"two nodes have the id {quoted(attributes['id'])}", element.line)
            out.vertex(attributes["id"], attributes.get("label"))
        elif tag == "position" and (node := element.enclosing("node")):
            out.vertex(
                node.attributes["id"], None, attributes.get("x"), attributes.get("y"), y_up=True
            )
        elif tag == "edge":
            out.arc(
                element.required("source"),
                element.required("target"),
                two_way=attributes.get("type", default).lower() != "directed",
                weight=as_number(attributes.get("weight", "")),
            )
    out.several_graphs(found, source.which)
