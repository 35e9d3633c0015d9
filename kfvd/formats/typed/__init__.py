"""Graphs as people type them."""

from kfvd.formats.format import Format
from kfvd.formats.typed import adjacency_list, arrows, pairs

# In the order in which they are tried.
FORMATS = {
    "pairs": Format("list of pairs", pairs.read, pairs.looks_like),
    "arrows": Format("list of arrows", arrows.read, arrows.looks_like),
    "adjlist": Format("adjacency list", adjacency_list.read, adjacency_list.looks_like),
}
