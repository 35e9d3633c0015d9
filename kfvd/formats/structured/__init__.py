"""Formats with a grammar of their own, which leaves little to guess."""

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.format import Format
from kfvd.formats.intake.source import Source
from kfvd.formats.structured import (
    digraph6,
    dimacs,
    dot,
    foreign,
    gexf,
    gml,
    graphml,
    json_text,
    matrix_market,
    mermaid,
    pace,
    pajek,
    tgf,
    xml_events,
    yaml_text,
)

# In the order in which they are tried: those with the surest marks first.
FORMATS = {
    "json": Format("node-link JSON", json_text.read, json_text.looks_like, (".json", ".jsonl")),
    "mtx": Format("Matrix Market", matrix_market.read, matrix_market.looks_like, (".mtx",)),
    "digraph6": Format("digraph6", digraph6.read, digraph6.looks_like, (".d6",)),
    "dot": Format("DOT", dot.read, dot.looks_like, (".dot", ".gv")),
    "gml": Format("GML", gml.read, gml.looks_like, (".gml",)),
    "mermaid": Format("Mermaid", mermaid.read, mermaid.looks_like, (".mmd", ".mermaid")),
    "pajek": Format("Pajek", pajek.read, pajek.looks_like, (".net", ".paj")),
    "dimacs": Format("DIMACS", dimacs.read, dimacs.looks_like, (".dimacs", ".col")),
    "pace": Format("PACE 2022", pace.read, pace.looks_like, (".gr",)),
    "tgf": Format("TGF", tgf.read, tgf.looks_like, (".tgf",)),
    "yaml": Format("YAML", yaml_text.read, yaml_text.looks_like, yaml_text.SUFFIXES),
    "graphml": Format("GraphML", graphml.read, None, (".graphml",)),
    "gexf": Format("GEXF", gexf.read, None, (".gexf",)),
}


def recognise(source: Source) -> str | None:
    """Raises `InputError` for a format that is known but not read."""
    root = xml_events.root_tag(source)
    if root in ("graphml", "gexf"):
        return root
    likely = (name for name, f in FORMATS.items() if f.looks_like and f.looks_like(source))
    found = None if root else next(likely, None)
    if found in (None, "yaml"):  # whose marks are the weakest
        foreign.refuse_if_known(source)
    if root:
        raise InputError(f"this XML starts with {quoted(root)}, so is neither GraphML nor GEXF")
    return found
