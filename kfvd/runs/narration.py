"""What happens at each beat and why, in this graph's names and numbers."""

import math

import networkx as nx

from kfvd.core.algorithm import Algorithm
from kfvd.core.analysis import against_bound, exceeds_bound, promised_vector
from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.core.digraph import Digraph, Graph
from kfvd.core.instance import Instance
from kfvd.core.phrases import amount, braces, by_number, claim, faded, verb, vertices
from kfvd.core.rule import NO_VERTEX, Case, Reduction, Statement, Test
from kfvd.core.search import Node
from kfvd.core.teaching import about
from kfvd.core.wording import count, figure, listed
from kfvd.rules.built_in import is_built_in
from kfvd.runs.beats import Beat, instance_after, reductions_at
from kfvd.runs.census import Census
from kfvd.runs.sinks import faded_sinks, ruled_out, stranded
from kfvd.runs.subtree_counts import Summary, Tally


def narrate(node: Node, beat: Beat, before: Tally | None) -> Statement:
    if beat.test:
        return result_of(beat.test, node)
    if done := reductions_at(node, beat):
        return _reductions(node, beat, done)
    if beat.kind in ("case", "enter"):
        return _arrival(node, beat)
    if beat.kind == "start":
        return Statement(_start(node))
    return _branch(node) if beat.kind == "branch" else _leaf(node, before)


def result_of(test: Test, node: Node) -> Statement:
    outcome = node.decision.outcome
    x = outcome.x if outcome.passed_x == NO_VERTEX else outcome.passed_x
    return test.result(node.decision.reduced, x, outcome)


def _unchosen_sinks(sinks: VertexSet, semi_decided: VertexSet, told: VertexSet = 0) -> str:
    """For sinks that no case chose. Those in `told` need a word only if they were ruled out."""
    text = ""
    if plain := sinks & ~semi_decided & ~told:
        text = f" With no arc out left, {verb(plain, 'is a sink', 'are sinks')} too."
    if against := sinks & semi_decided:
        text += (
            f" With no arc out left, {verb(against, 'is a sink', 'are sinks')} after all: "
            f"“not a sink” only stops the search from choosing {_it(against)}."
        )
    return text


def answer(
    algorithm: Algorithm, start: Instance, total: Summary, sinks: VertexSet, census: Census | None
) -> str:
    after_all = _unchosen_sinks(sinks, ~start.undecided, told=sinks)
    if not total.best:
        text = "The graph has no knot: every vertex already reaches a sink. Nothing is deleted."
        return text + _cycle(start) + after_all
    graph, outcome = start.graph, "Nothing survives."
    if sinks:
        outcome = (
            f"Then {verb(sinks, 'is a sink', 'are sinks')}, "
            f"and every survivor reaches {by_number(sinks, 'it', 'one')}."
        )
    price, leaves = graph.price(total.best), count(total.leaves, "leaf")
    better = "cheaper" if graph.costs and graph.costs.stated else "smaller"
    allowed = " that spares the protected vertices" * bool(graph.protected(start.alive))
    rivals = f"Of the search's {leaves}, none{allowed} is {better} than {graph.in_words(price)}."
    rivals += _summed_up(graph, census) if census else " They are too many to sort by kind."
    if total.leaves == 1:
        rivals = f"The search has only this leaf, of {graph.in_words(price)}."
    caveat = ""
    if start.undecided != start.alive:
        caveat = f" Not all started undecided, so the graph may have a {better} solution."
    elif not is_built_in(algorithm):
        caveat = " That is the optimum only if your rules lose no solution."
    text = f"The answer: delete {vertices(total.best)}. {outcome} {rivals}"
    return text + caveat * (price > 1) + after_all


def no_answer(algorithm: Algorithm, start: Instance, total: Summary) -> str:
    leaves = (
        f"Each of the search's {figure(total.leaves)} leaves"
        if total.leaves > 1
        else "The only leaf"
    )
    verdict = "So there is no solution."
    if start.undecided != start.alive:
        verdict = "Not all started undecided, so the graph may still have a solution."
    elif not is_built_in(algorithm):
        verdict = "So there is no solution, unless your rules lose one."
    nearest = start.graph.protected(total.best)
    return (
        f"{leaves} deletes a protected vertex. {verdict} "
        f"There would be one if {vertices(nearest)} could be deleted."
    )


def _summed_up(graph: Digraph, census: Census) -> str:
    allowed = [found for found in sorted(census.prices.items()) if found[0] < graph.barrier]
    (_, ties), *worse = allowed
    word = graph.costs.word if graph.costs else "size"
    struck = census.prices.total() - sum(leaves for _, leaves in allowed)
    alone = f"{'Of the rest, no' if struck else 'No'} other has that {word}"
    winners = f"That {word} is shared by {ties:,} leaves" if ties > 1 else alone
    remarks = [f"Struck out: {count(struck, 'leaf')}"] * bool(struck)
    if worse:
        remarks.append(f"{winners}, and the next best has {graph.in_words(worse[0][0])}")
    margin = ". ".join(remarks) or f"All have that {word}"
    kinds = {
        "minimal solution": census.minimal,
        "non-minimal one": census.not_minimal,
        "repeat": census.repeats,
        "dead end": census.dead_ends,
    }
    return f" {margin}. The leaves hold {listed([count(n, kind) for kind, n in kinds.items()])}."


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
        text = f"{opening}. There is no knot here, and removing sources and sinks will show it."
        return text + _cycle(instance)
    light = instance.weights.semi_decided
    does = "measures the work left" if light else "counts the undecided vertices"
    return (
        "A knot is two or more vertices that all reach each other, with no arc out. No knot "
        "is left once all reach a sink, a vertex with no out-neighbour. So the search chooses "
        f"sinks and deletes their out-neighbours. {opening}; the potential, which {does}, "
        f"is {amount(instance.potential)}."
    )


def _arrival(node: Node, beat: Beat) -> Statement:
    case, parent = node.arrival, node.parent
    assert case
    assert parent
    index, instance, s = node.path[-1], parent.decision.reduced, case.vertex
    opening = (
        f"Case {index + 1} of {len(parent.cases)}" if len(parent.cases) > 1 else "The only case"
    )
    if index:
        opening = f"Backtrack. {opening}"
    drop = f"The potential drops by {amount(case.drop)}."
    if not case.is_sink:
        turns, it = by_number(case.decided, "It turns", "They turn"), _it(case.decided)
        effect = (
            f"{turns} semi-decided: the search will not choose {it} as a sink, "
            f"but may yet delete {it}."
        )
        effect = "" if beat.kind == "case" else f" {effect} {drop}"
        return Statement(f"{opening}: {claim(case)}.{effect}", {"not a sink": case.decided})
    safe = instance.alive & ~case.instance.alive & ~case.deleted
    reached = 0
    for before, sink in case.sinks_in_turn(instance):
        reached |= before.r_plus(sink) & case.instance.alive
    if beat.kind == "enter":
        tried = set_of(earlier.vertex for earlier in parent.cases[:index] if earlier.is_sink)
        effect = _sink_effect(case, safe & ~case.decided, reached, tried)
        effect += _unchosen_sinks(
            stranded(instance, parent.deleted, node.deleted), ruled_out(parent)
        )
        text = f"{opening}: {claim(case)}, so {effect} {drop}"
    elif len(case.sinks) > 1:
        text = f"{opening}: try {vertices(case.decided)} as sinks."
    else:
        text = (
            f"{opening}: try @{s} as a sink. N⁺ = {braces(case.deleted)}, "
            f"R⁻ = {braces(instance.r_minus(s))} and R⁺ = {braces(instance.r_plus(s))}."
        ) + faded(instance, instance.alive, instance.alive)
    marks = {"nPlus": case.deleted, "rMinus": safe, "rPlusOutside": reached}
    return Statement(text, {"sink": case.decided}, marks, (instance, s))


def _sink_effect(case: Case, safe: VertexSet, reached: VertexSet, tried: VertexSet) -> str:
    sink = f"@{case.vertex}" if len(case.sinks) == 1 else "one of the new sinks"
    sentences = [f"delete {vertices(case.deleted) or 'nothing'}."]
    if safe:
        sentences.append(f"Then {verb(safe, 'is', 'are')} safe, with a path to {sink}.")
    if reached:
        sentences.append(
            f"And {verb(reached, 'turns', 'turn')} semi-decided: making "
            f"{by_number(reached, 'it', 'one of them')} a sink too would waste a deletion."
        )
    if excluded := case.non_sinks & case.instance.alive & ~reached:
        why = "By the rule" if excluded & ~tried else "Already tried as a sink"
        sentences.append(f"{why}, {verb(excluded, 'turns', 'turn')} semi-decided.")
    return " ".join(sentences)


def _reductions(node: Node, beat: Beat, done: tuple[Reduction, ...]) -> Statement:
    rules = sorted({r.rule for r in done}, key=node.algorithm.rules.index)
    by_rule = {rule: [r for r in done if r.rule is rule] for rule in rules}
    text = " ".join(rule.narrate(own, alone=len(done) == 1) for rule, own in by_rule.items())
    found = set_of(r.vertex for r in done if r.rule.makes_sink)
    sources = set_of(r.vertex for r in done) & ~found
    lone = set_of(v for v in members(sources) if not node.instance.n_plus(v))
    text += faded(instance_after(node, beat.reductions_done), sources, found | lone)
    single_sink = beat.kind != "reductions" and done[0].rule.makes_sink
    return Statement(
        text + _unchosen_sinks(found | lone, ruled_out(node), told=found),
        {rule.title: set_of(r.vertex for r in by_rule[rule]) for rule in reversed(rules)},
        {"rMinus": sum(r.removed for r in done if r.rule.makes_sink)},
        (instance_after(node, beat.reductions_done - 1), done[0].vertex) if single_sink else None,
    )


def _branch(node: Node) -> Statement:
    branching, measure = node.decision.outcome, node.algorithm.measure
    said, remark = branching.rule.narrate(node.decision.reduced, branching), ""
    # Where a proof covers the rule, only an exception is worth a word.
    proved = promised_vector(branching.rule, measure) or about(branching.rule).standing
    above = exceeds_bound(branching, measure)
    number, bound = against_bound(branching.number, measure)
    if branching.number == math.inf:
        remark = " A case leaves the potential as it is, so this measure gives no bound here."
    elif proved and above:
        remark = f" Its branching number, {number}, is above {bound}: see Debug."
    elif not proved and len(branching.cases) > 1:
        remark = f" Its branching number is {number}, {'above' if above else 'within'} {bound}."
    return said._replace(text=said.text + remark)


def _leaf(node: Node, before: Tally | None) -> Statement:
    reduced, outcome, solution = node.decision.reduced, node.decision.outcome, node.leaf_solution
    size = solution.bit_count()
    said, against_best = (
        Statement(""),
        _against_best(reduced.graph, solution, before) if size else "",
    )
    if reduced.alive:
        said = outcome.rule.narrate(reduced, outcome)
        text = f"{said.text} That gives a solution of size {size}, never a minimal one."
    elif size:
        text = f"Nothing is left, so this is a leaf: deleting {vertices(solution)} leaves no knot."
    else:
        text = "Nothing is left, so this is a leaf, and nothing had to be deleted."
    sinks = faded_sinks(reduced.without(reduced.alive), solution)
    return said._replace(text=text + against_best + _unchosen_sinks(sinks, ruled_out(node), sinks))


def _against_best(graph: Digraph, solution: VertexSet, before: Tally | None) -> str:
    if protected := graph.protected(solution):
        return f" But {verb(protected, 'is', 'are')} protected, so this leaf is struck out."
    price = graph.price(solution)
    paid = f" It costs {graph.amount(price)}." if graph.costs and graph.costs.stated else ""
    if not before:
        return paid
    if before.best is None:
        allowed = " that spares the protected vertices" * bool(graph.protected(graph.vertices))
        return f"{paid} It is the first solution{allowed}, so the best so far."
    best = graph.price(before.best)
    comparison = "beats" if price < best else "ties" if price == best else "is worse than"
    worth = graph.in_words(price).capitalize()
    return f" {worth} {comparison} the best so far, {graph.in_words(best)}."


def _it(chosen: VertexSet) -> str:
    return by_number(chosen, "it", "them")
