"""What a newcomer reads: who is stuck, and then the first run in plain words."""

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.digraph import Graph
from kfvd.core.instance import Instance
from kfvd.core.knots import knots, routes_to_sinks
from kfvd.core.phrases import by_number, verb, vertices
from kfvd.core.search import Node, SearchTree
from kfvd.core.wording import count, listed
from kfvd.protocol.player import Plain
from kfvd.rules.paper import PAPER
from kfvd.runs.beats import Level
from kfvd.runs.timeline import Place, Timeline

SYMBOLS = (
    "The table shows how the search chooses. R is all that is settled by freeing a vertex, φ is "
    "the work left on each, and ψ the work that freeing it saves. A freed vertex is called a sink."
)


def what_is_stuck(graph: Graph) -> str:
    """For a graph with a knot. Vertices are numbered in the graph's order."""
    number = {v: i for i, v in enumerate(graph)}
    first, *others = (set_of(map(number.__getitem__, knot)) for knot in knots(graph))
    free = set_of(map(number.__getitem__, routes_to_sinks(graph, ())))
    text = f"{vertices(first)} are stuck in a knot, where each waits only for others in it"
    if rest := set_of(number.values()) & ~free & ~first:
        where = "too" if others else "behind them"
        text += f"; {verb(rest, 'is', 'are')} stuck {where}"
    return f"{text}."


def story(graph: Graph) -> dict[str, Plain]:
    """Each decision of the paper's run on a small graph with a knot, by the key of its step."""
    timeline = Timeline(SearchTree(Instance.of(graph), PAPER))
    told, solutions = {}, list[VertexSet]()
    for place in timeline.forward(timeline.start, Level.DECISIONS):
        told[place.key] = _plainly(place, solutions)
        if place.beat.kind == "leaf":
            solutions.append(place.node.leaf_solution)
    return told


def _plainly(place: Place, earlier: list[VertexSet]) -> Plain:
    node, best = place.node, min(earlier, key=int.bit_count, default=None)
    match place.beat.kind:
        case "reductions":
            return Plain(text=_set_aside(node), tags={})
        case "branch":
            return _choice(node)
        case "enter":
            return _attempt(node)
        case "leaf":
            return Plain(text=_outcome(node, best), tags={})
    assert best
    text = (
        f"The answer: delete {vertices(best)}, and all the rest can finish. The search tried "
        f"{count(len(earlier), 'way')}, and none is cheaper."
    )
    return Plain(text=text, tags={"delete": list(members(best))})


def _set_aside(node: Node) -> str:
    done, stuck, sentences = node.decision.reductions, node.decision.reduced.alive, []
    if not stuck:
        return f"{vertices(node.instance.alive)} can finish too."
    if behind := sum(r.removed for r in done if not r.rule.makes_sink):
        sentences.append(
            f"{verb(behind, 'is', 'are')} in no knot, and will finish once the others do. "
            f"So we set {by_number(behind, 'it', 'them')} aside."
        )
    if free := sum(r.removed for r in done if r.rule.makes_sink):
        sentences.append(f"{vertices(free)} can finish already, at no cost.")
    return " ".join([*sentences, f"That leaves {vertices(stuck)}."])


def _choice(node: Node) -> Plain:
    tried = [case.vertex for case in node.cases if case.is_sink]
    names = listed([f"@{v}" for v in tried])
    text = f"Whom do we free? The search tries {names}, one at a time."
    if node.decision.outcome.goes_on:
        text = f"Whom do we free? The search tries {names} first, and then looks for another way."
    elif len(tried) == 1:
        text = f"Only freeing {names} can help here."
    if not node.parent:
        text = f"To free one that is stuck, we delete all that it waits for. {text}"
    return Plain(text=text, tags={"free?": tried})


def _attempt(node: Node) -> Plain:
    case, parent = node.arrival, node.parent
    assert case
    assert parent
    back, v = "Undo that. " * bool(node.path[-1]), case.vertex
    if not case.is_sink:
        text = f"{back}Is there a cheaper way without freeing @{v}? Yellow means: not this one."
        return Plain(text=text, tags={"not this one": [v]})
    text = f"{back}Free @{v}: delete {vertices(case.deleted)}, which it waits for. Now it finishes"
    helped = parent.decision.reduced.alive & ~case.instance.alive & ~case.deleted & ~(1 << v)
    text += (
        f", and then so {by_number(helped, 'does', 'do')} {vertices(helped)}." if helped else "."
    )
    return Plain(text=text, tags={"freed": [v]})


def _outcome(node: Node, best: VertexSet | None) -> str:
    cost = node.leaf_solution.bit_count()
    text = f"Nobody is stuck now. This way costs {count(cost, 'deletion')}"
    if left := node.decision.reduced.alive:
        text = f"Nobody is left to free, so {vertices(left)} must go too. {text}"
    if best is None:
        return f"{text}. Can another do better?"
    least = best.bit_count()
    verdict = "better than" if cost < least else "the same as" if cost == least else "worse than"
    return f"{text}, {verdict} the best so far."
