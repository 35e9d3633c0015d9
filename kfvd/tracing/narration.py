"""What happens at each beat and why, in this graph's names and numbers."""

import networkx as nx

from kfvd.core.analysis import exceeds_bound
from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.core.digraph import Graph
from kfvd.core.instance import THRESHOLD, Instance
from kfvd.core.rules import Branching, Case, Reduction, dominators
from kfvd.core.search import Node
from kfvd.core.wording import count
from kfvd.solvers.minimality import sinks_of
from kfvd.tracing.beats import Beat, reductions_at
from kfvd.tracing.phrases import amount, braces, verb, vertices
from kfvd.tracing.subtree_counts import Summary, Tally

_FIXED = {
    "no-source": "No vertex is a source, so Rule 2 does not apply.",
    "no-sink": "No vertex is a sink, so Rule 3 does not apply.",
}


def narrate(node: Node, beat: Beat, before: Tally | None) -> str:
    _, reduced, branching = node.decision
    if beat.kind == "start":
        return _start(node)
    if beat.kind in ("case", "enter"):
        return _arrival(node, beat)
    if done := reductions_at(node, beat):
        text = _reduction(done[0]) if len(done) == 1 else _reductions(done)
        sinks = set_of(r.vertex for r in done if not node.instance.n_plus(r.vertex))
        return text + _unwanted_sinks(sinks & ~node.instance.undecided)
    if beat.kind in _FIXED:
        return _FIXED[beat.kind]
    if not branching:
        return _leaf(node, before) + against_phi(node.lineage()[0].instance, node.leaf_solution)
    if beat.kind != "branch":
        return test(reduced, branching, beat.kind)
    excess = f" Its branching number, {branching.number:.4f}, is above 1.4549: Debug says why."
    return _branch(reduced, branching) + excess * exceeds_bound(branching)


def against_phi(start: Instance, solution: VertexSet) -> str:
    """When φ was set by hand, and a solution has a sink that it rules out."""
    marked = start.alive & ~start.undecided
    return _unwanted_sinks(marked and marked & sinks_of(start.graph, start.alive & ~solution))


def _unwanted_sinks(sinks: VertexSet) -> str:
    if not sinks:
        return ""
    return (
        f" Though semi-decided, {verb(sinks, 'ends as a sink', 'end as sinks')}: φ only keeps the "
        "search from choosing a sink, and Rules 2 and 3 ignore it."
    )


def answer(start: Instance, total: Summary, sinks: VertexSet) -> str:
    if not total.best:
        text = "The graph has no knot: every vertex already reaches a sink. Nothing is deleted."
        return text + _cycle(start)
    outcome = "Nothing survives."
    if sinks:
        outcome = (
            f"Then {verb(sinks, 'is a sink', 'are sinks')}, "
            f"and every survivor reaches {'it' if sinks.bit_count() == 1 else 'one'}."
        )
    caveat = " Not all started undecided, so the graph may have a smaller solution."
    return (
        f"The answer: delete {vertices(total.best)}. {outcome} The search saw "
        f"{count(total.leaves, 'leaf')}, none smaller than {total.best.bit_count()}."
    ) + caveat * (start.undecided != start.alive and total.best.bit_count() > 1)


def _cycle(instance: Instance) -> str:
    arcs = [(u, v) for u in members(instance.alive) for v in members(instance.n_plus(u))]
    graph: Graph = nx.DiGraph()
    graph.add_nodes_from(members(instance.alive))  # in order, as it decides where the cycle starts
    graph.add_edges_from(arcs)
    cycle = knotless_cycle(graph)
    return f" {cycle_sentence(cycle, '@{}'.format)}" if cycle else ""


def _start(node: Node) -> str:
    instance = node.instance
    if not instance.alive:
        return "There is no vertex to decide on."
    semi_decided = instance.alive & ~instance.undecided
    opening = "Every vertex starts undecided"
    if semi_decided:
        opening = f"{verb(semi_decided, 'starts', 'start')} semi-decided"
    if not node.decision.reduced.alive:
        text = f"{opening}. There is no knot here, and the reductions alone will show it."
        return text + _cycle(instance)
    return (
        "A knot is two or more vertices that all reach each other, with no arc out. No knot "
        "remains once every vertex reaches a sink, so the search chooses sinks and deletes their "
        "out-neighbours. "
        f"{opening}, so the potential is {amount(instance.potential)}."
    )


def _arrival(node: Node, beat: Beat) -> str:
    case, parent = node.arrival, node.parent
    assert case
    assert parent
    index, instance, s = node.path[-1], parent.decision.reduced, case.vertex
    opening = (
        f"Case {index + 1} of {len(parent.cases)}" if len(parent.cases) > 1 else "The only case"
    )
    if index:
        opening = f"Backtrack. {opening}"
    if not case.is_sink:
        effect = "" if beat.kind == "case" else _non_sink_effect(case)
        return f"{opening}: @{s} is not a sink. {effect}".strip()
    if beat.kind == "case":
        return (
            f"{opening}: try @{s} as a sink. N⁺ = {braces(case.deleted)}, "
            f"R⁻ = {braces(instance.r_minus(s))} and R⁺ = {braces(instance.r_plus(s))}."
        )
    effect = _sink_effect(instance, case)
    return f"{opening}: @{s} is a sink, so {effect} The potential drops by {amount(case.drop)}."


def _non_sink_effect(case: Case) -> str:
    return (
        "It turns semi-decided: it may yet be deleted or survive. "
        f"The potential drops by {amount(case.drop)}."
    )


def _sink_effect(instance: Instance, case: Case) -> str:
    s = case.vertex
    sentences = [f"delete {vertices(case.deleted)}."]
    if safe := instance.r_minus(s) & ~(1 << s):
        sentences.append(f"Then {verb(safe, 'is', 'are')} safe, with a path to @{s}.")
    reached = instance.r_plus(s) & case.instance.alive
    if reached:
        sentences.append(
            f"And {verb(reached, 'turns', 'turn')} semi-decided: @{s} could reach a sink there, "
            "and would not need to be one."
        )
    if earlier := case.non_sinks & case.instance.alive & ~reached:
        sentences.append(f"Having been tried, {verb(earlier, 'turns', 'turn')} semi-decided.")
    return " ".join(sentences)


def _reduction(reduction: Reduction) -> str:
    v = reduction.vertex
    if reduction.rule == "R2":
        return f"Rule 2: no arc enters @{v}, so it can never be in a knot. It is safe: remove it."
    others = reduction.removed & ~(1 << v)
    return (
        f"Rule 3: no arc leaves @{v}, so it is a sink at no cost. "
        f"Then {verb(others, 'is', 'are')} safe, with a path to it."
    )


def _reductions(reductions: tuple[Reduction, ...]) -> str:
    sentences = []
    if sources := set_of(r.vertex for r in reductions if r.rule == "R2"):
        sentences.append(
            f"Rule 2 removes {vertices(sources)}: with no arc left coming in, "
            "a vertex cannot be in a knot."
        )
    if sinks := set_of(r.vertex for r in reductions if r.rule == "R3"):
        reaching = sum(r.removed for r in reductions if r.rule == "R3") & ~sinks
        sentences.append(
            f"Rule 3: {verb(sinks, 'is a sink', 'are sinks')} at no cost, "
            f"so {verb(reaching, 'is', 'are')} safe."
        )
    return " ".join(sentences)


def test(instance: Instance, branching: Branching, kind: str) -> str:
    """The outcome of one of the tests on the way to a branching."""
    x = branching.x
    neighbours = instance.undecided_neighbours(x)
    if kind == "undecided":
        return f"This is not a leaf, since {verb(instance.undecided, 'is', 'are')} undecided."
    if kind == "threshold" and branching.rule == "S1":
        return f"ψ(@{x}) = {amount(instance.psi(x))} is at least {amount(THRESHOLD)}."
    if kind == "threshold":
        largest = max(map(instance.psi, members(instance.undecided)))
        return (
            f"The largest ψ is {amount(largest)}, below {amount(THRESHOLD)}, so S1 does not apply."
        )
    if kind == "pick":
        if not neighbours:
            return f"No undecided vertex has an undecided neighbour, so any will do: x is @{x}."
        return (
            f"No undecided vertex has more undecided neighbours than @{x}, "
            f"which is next to the undecided {vertices(neighbours)}."
        )
    if kind == "surviving" and branching.y is None:
        return f"Sₓ is empty: each out-neighbour of @{x} has another undecided in-neighbour."
    if kind == "surviving":
        return (
            f"Sₓ = {braces(instance.surviving_set(x))} is not empty: @{x} is the only "
            "undecided in-neighbour there. So S2 does not apply."
        )
    has = (
        f"is next to the undecided {vertices(neighbours)}"
        if neighbours
        else "has no undecided neighbour"
    )
    return f"y is @{branching.y}. @{x} {has}, so {branching.rule} applies."


def _branch(instance: Instance, branching: Branching) -> str:
    x, y, others = branching.x, branching.y, branching.alternatives
    if branching.rule == "S1":
        return (
            f"S1: ψ(@{x}) = {amount(instance.psi(x))} is at least {amount(THRESHOLD)}, so making "
            f"@{x} a sink removes enough potential to pay for a plain two-way branch: "
            f"@{x} is a sink, or it is not."
        )
    opening = f"{branching.rule}: no ψ reaches {amount(THRESHOLD)}. Unless @{x} is a sink, "
    if y is None:
        opening += "one of its out-neighbours survives and must reach a sink"
    else:
        opening += f"nothing deletes @{y}, which must then reach a sink"
    if not others:
        return f"{opening}. But no undecided vertex can be that sink, so @{x} is forced to be one."
    if y is None:
        reason = f" in Cₓ = {braces(others)}"
    elif branching.rule == "S4":
        reason = f"; with undecided vertices this far apart, {vertices(others)} will be one"
    else:
        reason = f" in Bₓ = {braces(others)}"
        if dropped := dominators(instance, y):
            u, v = next(iter(dropped.items()))
            reason += f" (@{u} is left out: as a sink it would delete all that @{v} would)"
    return f"{opening}{reason}. That makes {len(branching.cases)} cases."


def _leaf(node: Node, before: Tally | None) -> str:
    left, solution = node.decision.reduced.alive, node.leaf_solution
    size = solution.bit_count()
    if left:
        text = (
            f"Rule 1, a dead end: {verb(left, 'is', 'are')} left, but none may be a sink, so all "
            f"are deleted. That gives a solution of size {size}, never a minimal one."
        )
    elif size:
        text = f"Nothing is left, so this is a leaf: deleting {vertices(solution)} leaves no knot."
    else:
        return "Nothing is left, so this is a leaf, and nothing had to be deleted."
    if not before:
        return text
    if before.best is None:
        return f"{text} It is the first solution, so the best so far."
    best = before.best.bit_count()
    comparison = "beats" if size < best else "ties" if size == best else "is worse than"
    return f"{text} Size {size} {comparison} the best so far, {best}."
