"""A vertex is a sink once all its out-neighbours are deleted, whether or not it was chosen."""

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.search import Node


def faded_sinks(instance: Instance, deleted: VertexSet) -> VertexSet:
    """The sinks among the vertices that have left the instance."""
    graph = instance.graph
    kept = graph.vertices & ~deleted
    return set_of([v for v in members(kept & ~instance.alive) if not graph.successors[v] & kept])


def stranded(instance: Instance, earlier: VertexSet, deleted: VertexSet) -> VertexSet:
    """Those that left it as sources, and become sinks when the deletions grow from `earlier`."""
    return faded_sinks(instance, deleted) & ~faded_sinks(instance, earlier)


def ruled_out(node: Node) -> VertexSet:
    """All that were semi-decided on the way to this node."""
    found = 0
    for ancestor in node.lineage():
        found |= ancestor.instance.alive & ~ancestor.instance.undecided
    return found
