"""What a step's sentence is about: the only things that the picture marks unasked."""

from itertools import chain, islice
from typing import NamedTuple

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.rules import Branching
from kfvd.core.search import Node
from kfvd.tracing.beats import Beat, instance_at, reductions_at

_MOST_FOLLOWED = 40


class Highlights(NamedTuple):
    tags: dict[str, VertexSet]
    marks: dict[str, VertexSet]  # disjoint, so that a vertex wears one ring at most
    focus: tuple[Instance, int] | None = None  # whose sets are spelled out

    def about(self, otherwise: VertexSet) -> list[int]:
        """The vertices to keep in view, the most important first."""
        sets = [s for s in (*self.tags.values(), *self.marks.values()) if s] or [otherwise]
        listed = chain.from_iterable(islice(members(s), _MOST_FOLLOWED) for s in sets)
        return list(dict.fromkeys(listed))[:_MOST_FOLLOWED]


def settled_by(instance: Instance, s: int) -> dict[str, VertexSet]:
    """What making s a sink deletes, frees, and turns semi-decided."""
    n_plus, r = instance.n_plus(s), instance.r(s)
    return {"nPlus": n_plus, "rMinus": r & ~n_plus, "rPlusOutside": instance.r_plus(s) & ~r}


def highlights(node: Node, beat: Beat) -> Highlights:
    if beat.kind in ("case", "enter") and node.parent and (case := node.arrival):
        before, s = node.parent.decision.reduced, case.vertex
        if case.is_sink:
            return Highlights({"sink": 1 << s}, settled_by(before, s), (before, s))
        return Highlights({"not a sink": 1 << s}, {})
    if done := reductions_at(node, beat):
        sources, sinks = ([r for r in done if r.rule == rule] for rule in ("R2", "R3"))
        tags = {
            "Rule 3": set_of(r.vertex for r in sinks),
            "Rule 2": set_of(r.vertex for r in sources),
        }
        earlier = instance_at(node, Beat("sink", beat.reductions_done - 1))
        focus = (earlier, done[0].vertex) if beat.kind == "sink" else None
        return Highlights(tags, {"rMinus": sum(r.removed for r in sinks)}, focus)
    _, reduced, branching = node.decision
    if beat.kind == "leaf":
        return Highlights({"Rule 1": reduced.alive}, {})
    if not branching or beat.kind in ("start", "no-source", "no-sink", "undecided"):
        return Highlights({}, {})
    return _of_branching(reduced, branching, beat.kind)


def _of_branching(instance: Instance, branching: Branching, kind: str) -> Highlights:
    x, y = branching.x, branching.y
    tags = {"x": 1 << x}
    if branching.rule == "S1":  # the two parts of ψ(x)
        marks = {"r": instance.r(x), "rPlusOutside": instance.r_plus(x) & ~instance.r(x)}
        return Highlights(tags, marks, (instance, x))
    if kind == "threshold":
        return Highlights({}, {})
    if y is not None and kind in ("neighbour", "branch"):
        tags["y"] = 1 << y
    if kind in ("pick", "neighbour"):
        tags["neighbour"] = instance.undecided_neighbours(x)
    elif kind == "surviving":
        tags["Sₓ"] = instance.surviving_set(x)
    else:
        tags[{"S2": "Cₓ", "S3": "Bₓ"}.get(branching.rule, "s")] = branching.alternatives
    # Without a y, the sentence speaks of x's out-neighbours.
    about_n_plus = y is None and kind != "pick"
    return Highlights(tags, {"nPlus": instance.n_plus(x) * about_n_plus}, (instance, x))
