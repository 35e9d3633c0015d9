"""Why no clash graph has more covers than separate triangles."""

from kfvd.core.analysis import moon_moser
from kfvd.core.bitset import VertexSet, members
from kfvd.core.phrases import vertices
from kfvd.core.wording import count
from kfvd.protocol.clashes import Grouping
from kfvd.solvers.clash_graph import ClashGraph
from kfvd.teaching.clashes.picking import ruled_out

SHARED = 12  # vertices, which groups of each size share out evenly
GROUPINGS = [Grouping(size=d, groups=SHARED // d, covers=d ** (SHARED // d)) for d in (2, 3, 4, 6)]
PREMISE = "Each minimal solution has its own cover, so count the ways to pick one."
ARGUMENT = (
    "Always, k choices use up k vertices or more. At worst it is just k, as in separate groups "
    f"of k that all clash. On {SHARED} vertices:"
)
STANDING = "This bound is this project's own result: checked by machine, and not peer reviewed."


def conclusion(n: int) -> str:
    most = count(moon_moser(n), "minimal solution")
    return f"Threes give most. No digraph on {count(n, 'vertex')} has more than {most}."


def next_choice(clashes: ClashGraph, pick: VertexSet) -> str:
    """One step of the argument, on what the pick has left open."""
    left = clashes.graph.vertices & ~pick & ~ruled_out(clashes, pick)
    if not left:
        return "Every vertex is picked or ruled out, so no choice is left."
    v = min(members(left), key=lambda v: (clashes.neighbours(v) & left).bit_count())
    rivals = clashes.neighbours(v) & left
    if not rivals:
        return f"@{v} clashes with no vertex that is left, so it must be picked: 1 choice."
    d = rivals.bit_count() + 1
    whom = vertices(rivals) if d < 5 else f"{d - 1} others"
    return (
        f"@{v} has the fewest clashes{' left' * bool(pick)}: with {whom}. A cover must hold it or "
        f"{'that one' if d == 2 else 'one of those'}. That is {d} choices, "
        f"and each uses up {d} vertices or more."
    )
