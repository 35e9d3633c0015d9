"""Picking sinks in a clash graph, and what comes of a pick."""

from itertools import pairwise

from kfvd.core.bitset import VertexSet, first, members, set_of
from kfvd.core.phrases import vertices
from kfvd.protocol.clashes import ClashLook, Outcome, Picked
from kfvd.solvers.clash_graph import ClashGraph
from kfvd.teaching.clashes.edges import few, states_with, why_they_clash


def ruled_out(clashes: ClashGraph, pick: VertexSet) -> VertexSet:
    return set_of(v for z in members(pick) for v in members(clashes.neighbours(z)))


def toggled(clashes: ClashGraph, pick: VertexSet, v: int) -> Picked:
    """A vertex that clashes with the pick is refused, with the reason."""
    if not (rivals := clashes.neighbours(v) & pick):
        return judged(clashes, pick ^ 1 << v)
    clash, shown = why_they_clash(clashes, first(rivals), v), judged(clashes, pick)
    return {
        **shown,
        "outcome": "refused",
        "headline": f"@{v} is ruled out.",
        "text": clash["text"],
        "look": {**shown["look"], "selected": [v]},
        "tags": {},
        "litArcs": list(pairwise(clash["path"])),
        "about": clash["path"],
    }


def judged(clashes: ClashGraph, pick: VertexSet) -> Picked:
    """No two of the pick may clash."""
    out = ruled_out(clashes, pick)
    outcome, headline, text, tags = _verdict(clashes, pick, out)
    return {
        "outcome": outcome,
        "headline": headline,
        "text": text,
        "look": ClashLook(picked=list(members(pick)), ruledOut=list(members(out)), selected=[]),
        "states": states_with(clashes, pick),
        "tags": {tag: list(members(tagged)) for tag, tagged in tags.items()},
        "litArcs": [],
        "about": [v for among in (*tags.values(), pick) for v in members(among)],
    }


def _verdict(
    clashes: ClashGraph, pick: VertexSet, out: VertexSet
) -> tuple[Outcome, str, str, dict[str, VertexSet]]:
    if not pick:
        text = "No two that clash can be picked. A pick that claims every vertex is a cover."
        return "open", "Pick a vertex to be a sink.", text, {}
    unclaimed, deleted = clashes.graph.vertices & ~clashes.claimed(pick), clashes.solution(pick)
    deletes = few(deleted) or "nothing"
    if lost := set_of(v for v in members(unclaimed) if not clashes.claimants[v] & ~out):
        text = f"Every vertex that could claim {few(lost)} is ruled out. Let go of a sink."
        return "stuck", "This leads to no cover.", text, {"unclaimed": lost}
    if unclaimed:
        text = f"The pick deletes {deletes}. It leaves {few(unclaimed)} unclaimed."
        return "open", "Not a cover yet.", text, {}
    text = f"Every vertex is claimed, so deleting {deletes} leaves no knot."
    if spare := (needless := clashes.needless(pick)) & -needless:
        text += f" But {vertices(spare)} can be put back: all its out-neighbours are deleted."
        return "needless", "A cover, but its solution is not minimal.", text, {"needless": spare}
    text += " No deletion can be spared." * bool(deleted)
    return "minimal", "A cover, and its solution is minimal.", text, {}
