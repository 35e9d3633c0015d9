"""Formats with a grammar of their own, which leaves little to guess."""

import re

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.format import Format
from kfvd.formats.intake.source import Source
from kfvd.formats.structured import (
    digraph6,
    dimacs,
    dot,
    gexf,
    gml,
    graphml,
    matrix_market,
    node_link,
    pace,
    pajek,
    tgf,
    xml_events,
)

# In the order in which they are tried: those with the surest marks first.
FORMATS = {
    "json": Format("node-link JSON", node_link.read, node_link.looks_like, (".json",)),
    "mtx": Format("Matrix Market", matrix_market.read, matrix_market.looks_like, (".mtx",)),
    "digraph6": Format("digraph6", digraph6.read, digraph6.looks_like, (".d6",)),
    "dot": Format("DOT", dot.read, dot.looks_like, (".dot", ".gv")),
    "gml": Format("GML", gml.read, gml.looks_like, (".gml",)),
    "pajek": Format("Pajek", pajek.read, pajek.looks_like, (".net", ".paj")),
    "dimacs": Format("DIMACS", dimacs.read, dimacs.looks_like, (".dimacs", ".col")),
    "pace": Format("PACE 2022", pace.read, pace.looks_like, (".gr",)),
    "tgf": Format("TGF", tgf.read, tgf.looks_like, (".tgf",)),
    "graphml": Format("GraphML", graphml.read, None, (".graphml",)),
    "gexf": Format("GEXF", gexf.read, None, (".gexf",)),
}


def recognise(source: Source) -> str | None:
    """Raises `InputError` for a format that is known but not read."""
    if root := xml_events.root_tag(source):
        if root not in ("graphml", "gexf"):
            raise InputError(f"this XML starts with {quoted(root)}, so is neither GraphML nor GEXF")
        return root
    if source.suffix in (".g6", ".s6") or source.text.startswith((">>graph6<<", ">>sparse6<<")):
        raise InputError("graph6 and sparse6 hold undirected graphs: convert with nauty's copyg -z")
    if re.match(r"\s*(flowchart|graph) (LR|RL|TD|TB|BT);?\s*\n(?!\s*[{[])", source.text):
        raise InputError("Mermaid is not read: list the arcs alone, as in a -> b")
    return next(
        (name for name, f in FORMATS.items() if f.looks_like and f.looks_like(source)), None
    )
