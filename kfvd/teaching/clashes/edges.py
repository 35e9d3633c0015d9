"""A clash graph to point at: what each vertex claims, and why the ends of each edge clash."""

from collections.abc import Collection

from kfvd.core.bitset import VertexSet, members
from kfvd.core.instance import Instance
from kfvd.core.paths import shortest_path
from kfvd.core.phrases import vertices
from kfvd.pictures.bodies import Arc
from kfvd.pictures.clash_network import clash_network
from kfvd.pictures.drawing import Drawing
from kfvd.protocol.clashes import Claimant, Clash, ClashDrawing
from kfvd.runs.frames import states_from
from kfvd.solvers.clash_graph import ClashGraph

_MOST_SPELLED = 4  # vertices of a path or a set


def pairs(clashes: ClashGraph) -> list[Arc]:
    everyone = members(clashes.graph.vertices)
    return [(u, v) for u in everyone for v in members(clashes.neighbours(u)) if u < v]


def drawing(clashes: ClashGraph, digraph: Drawing, withheld: Collection[Arc] = ()) -> ClashDrawing:
    """While edges are `withheld` for a student to find, no vertex gives its claims away."""
    edges = [pair for pair in pairs(clashes) if pair not in withheld]
    network, placed = clash_network(digraph, edges)
    claimants = [_claimant(clashes, z) for z in members(clashes.graph.vertices)]
    return {
        "network": network,
        "placed": placed,
        "vertices": [{**c, "text": "", "claims": []} for c in claimants] if withheld else claimants,
        "clashes": [why_they_clash(clashes, u, v) for u, v in edges],
    }


def why_they_clash(clashes: ClashGraph, z: int, v: int) -> Clash:
    """By an arc if there is one, and with z as the sink if either would do."""
    successors = clashes.graph.successors
    if not successors[z] >> v & 1 and (successors[v] >> z & 1 or not clashes.claims[z] >> v & 1):
        z, v = v, z
    if successors[z] >> v & 1:
        text = f"@{z} claims @{v}: if @{z} is a sink, its out-neighbour @{v} is deleted."
        return Clash(ends=(z, v), text=text, path=[z, v])
    path = shortest_path(Instance.start(clashes.graph).without(successors[z]), v, z)
    way = " → ".join(f"@{u}" for u in path) if len(path) <= _MOST_SPELLED else "the lit path"
    text = (
        f"@{z} claims @{v}: if @{z} is a sink, @{v} reaches it by {way}. "
        f"A minimal solution never cuts such a path, so @{v} is no sink."
    )
    return Clash(ends=(z, v), text=text, path=list(path))


def states_with(clashes: ClashGraph, sinks: VertexSet) -> str:
    """What is claimed and not deleted is safe."""
    everyone = clashes.graph.vertices
    sets = everyone, clashes.solution(sinks), sinks, everyone & ~clashes.claimed(sinks)
    return states_from(*map(members, sets))


def few(chosen: VertexSet) -> str:
    """Their names, or only their number."""
    many = chosen.bit_count()
    return vertices(chosen) if many <= _MOST_SPELLED else f"{many} vertices"


def _claimant(clashes: ClashGraph, z: int) -> Claimant:
    others, claims = clashes.graph.vertices ^ 1 << z, clashes.claims[z]
    rivals = clashes.neighbours(z)
    if not rivals or rivals == others:
        whom = "every other vertex" if rivals else "no vertex"
    elif (others ^ rivals).bit_count() <= _MOST_SPELLED < rivals.bit_count():
        whom = f"all but {vertices(others ^ rivals)}"
    else:
        whom = few(rivals)
    claimed = f"{few(claims & others)}, besides itself" if claims & others else "only itself"
    return Claimant(
        text=f"@{z} clashes with {whom}. As a sink it claims {claimed}.",
        claims=list(members(claims)),
        states=states_with(clashes, 1 << z),
    )
