"""All that can be said about one node, as titled paragraphs in the narration's notation."""

from contextlib import suppress
from itertools import islice, starmap

from kfvd.core import analysis
from kfvd.core.analysis import COUNTINGS, Counting
from kfvd.core.bitset import set_of
from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.deadline import OutOfTime
from kfvd.core.instance import PAPER_WEIGHTS, Instance
from kfvd.core.measure import PAPER_MEASURE, Measure
from kfvd.core.phrases import amount, braces, vector, vertices
from kfvd.core.rule import Branching
from kfvd.core.search import Node, SearchTree
from kfvd.core.teaching import about
from kfvd.core.wording import count, listed
from kfvd.protocol.debugger import Allowed, Facts
from kfvd.runs import narration
from kfvd.runs.debugging.breakpoints import changed_on_arrival
from kfvd.runs.debugging.check import case_with_a_solution, check_node

_CHECKED_IN_THE_APP = 16
_FATES_LISTED = 40
_CHOICES_LISTED = 60
_CASES_LISTED = 12
_COUNTING_SECONDS = 2.0
_UNDER_OTHER_WEIGHTS = COUNTINGS | {"paper": "on arrival"}

GAP = (
    "The paper's proof takes a vertex's in-neighbour and out-neighbour to be different, "
    "which a 2-cycle breaks. The answer stays right. This is a gap in the proof as written, not a "
    "counterexample to the theorem."
)


def inspect(tree: SearchTree, node: Node) -> Facts:
    reduced, branching = node.decision.reduced, node.decision.branching
    sections = {"From the parent": _changes(node), "Why no earlier rule": _earlier_rules(node)}
    if not branching:
        return {"vectors": [], "warning": "", "sections": sections, "choices": []}
    rule = branching.rule
    counted: dict[Counting, Vector] = {}
    with suppress(OutOfTime), tree.graph.deadline.limited_to(_COUNTING_SECONDS):
        for way in COUNTINGS:
            counted[way] = analysis.counted_drops(node.decision, way, tree.decide)
    measure = node.algorithm.measure
    ways = COUNTINGS if node.algorithm.weights == PAPER_WEIGHTS else _UNDER_OTHER_WEIGHTS
    vectors = {ways[way]: drops for way, drops in counted.items()}
    if worst := analysis.promised_vector(rule, measure):
        vectors[f"worst {rule.title} in the paper"] = worst
        covered = [
            _in_the_proof(reduced, branching),
            f"The proof for {rule.title} is {about(rule).source}.",
        ]
        sections = {"In the paper's analysis": covered, **sections}
    bound = ["the algorithm's bound", "", f"{measure.bound:.4f}"]
    if measure == PAPER_MEASURE:
        bound = _row("the theorem's bound", analysis.BOUND_VECTOR)
    allowed = islice(node.algorithm.branchings(reduced), _CHOICES_LISTED)
    return {
        "vectors": [*starmap(_row, vectors.items()), bound],
        "warning": _warning(branching, counted, measure),
        "sections": sections | about(rule).details(reduced, branching),
        "choices": [_choice(other, other == branching) for other in allowed],
    }


def _row(name: str, drops: Vector) -> list[str]:
    more = len(drops) - _CASES_LISTED
    shown = vector(drops[:_CASES_LISTED]) + f" and {more:,} more" * (more > 0)
    return [name, shown, analysis.growth(branching_number(drops))]


def check_in_words(node: Node) -> list[str]:
    fates = check_node(node, _CHECKED_IN_THE_APP)
    lost = sum(fate.lost for fate in fates)
    if not fates:
        return ["No minimal solution has only undecided sinks here, so there is nothing to lose."]
    lines = [
        f"What is left here has {count(len(fates), 'minimal solution')} with only undecided sinks. "
        f"Lost: {count(lost, 'solution') if lost else 'none'}."
    ]
    if lost:
        size = fates[0].solution.bit_count()
        kept = case_with_a_solution(node, size)
        lines.append(
            f"The smallest size is {size}, and case {kept[0] + 1} keeps a solution that small. "
            "That is enough for a rule that need keep only an optimum."
            if kept
            else f"No solution of the smallest size, {size}, is kept. "
            "So the optimum is lost too, unless another branch does as well."
        )
    for solution, children, is_lost in sorted(fates, key=lambda fate: not fate.lost)[
        :_FATES_LISTED
    ]:
        cases = listed([f"case {index + 1}" for index in children])
        fate = "is lost" if is_lost else f"is kept by {cases or 'this leaf'}"
        lines.append(f"{braces(solution, 16) if solution else 'Deleting nothing more'} {fate}.")
    return lines + [f"and {len(fates) - _FATES_LISTED} more"] * (len(fates) > _FATES_LISTED)


def _warning(branching: Branching, counted: dict[Counting, Vector], measure: Measure) -> str:
    bound, gap = f"{measure.bound:.4f}", f" {GAP}" * analysis.exceeds_paper(branching, measure)
    above = {
        way: analysis.is_above(branching_number(d), measure.bound) for way, d in counted.items()
    }
    if not above["paper"]:
        return (
            gap
            and f"Above the paper's figure for {branching.rule.title}, though within {bound}.{gap}"
        )
    if len(above) < len(COUNTINGS):  # they took too long
        return f"Above {bound}.{gap}"
    if not above["reductions"]:
        return f"Above {bound}; the reductions that follow bring it back under the bound.{gap}"
    if not above["forced"]:
        return f"Above {bound}, even after reductions; only the forced steps bring it under.{gap}"
    return f"Above {bound}, even after the reductions and forced steps that follow.{gap}"


def _in_the_proof(instance: Instance, branching: Branching) -> str:
    """The word "case" is kept for the search's own, so the paper's appears only as a quotation."""
    if len(branching.cases) == 1:
        return "A forced move: with only one case it adds nothing to the tree's growth."
    kind = about(branching.rule).analysis_case(instance, branching)
    if not kind and len(branching.cases) > 3:
        return (
            "The proof does not cover this: it allows 2 sinks to try besides x, and here are "
            f"{len(branching.cases) - 1} sinks."
        )
    if not kind:
        return "The proof does not cover this: it takes such an arrangement to be impossible."
    shape = kind.shape + f" (under the paper's heading “{kind.heading}”)" * bool(kind.heading)
    if kind.holds_for(branching.drops):
        return (
            f"The proof covers this: {shape}. It promises drops of at least {vector(kind.promise)}."
        )
    return (
        f"The proof does not cover this. It has a shape that the proof treats: {shape}. "
        f"But it misses the promised {vector(kind.promise)}."
    )


def _earlier_rules(node: Node) -> list[str]:
    reduced, outcome = node.decision.reduced, node.decision.outcome
    lines = ["Once this node's reductions are done:"] * bool(node.decision.reductions)
    lines += [narration.result_of(test, node).text for test in node.algorithm.tests(outcome)]
    return lines if outcome.cases else [*lines, about(outcome.rule).why(reduced, reduced.alive)]


def _place(node: Node) -> str:
    if not node.parent:
        return "This is the root."
    last, cases = node.path[-1], len(node.parent.cases)
    return f"This is case {last + 1} of {cases}. Its path ends in {last}, as paths count from 0."


def _changes(node: Node) -> list[str]:
    case, changed = node.arrival, changed_on_arrival(node)
    sink = set_of(case.sinks if case else ())
    deleted = case.deleted if case else 0
    groups = {
        "Made a sink": sink,
        "Deleted": deleted,
        "Safe": changed & ~node.instance.alive & ~deleted & ~sink,
        "Turned semi-decided": changed & node.instance.alive,
        "Removed by reductions": node.instance.alive & ~node.decision.reduced.alive,
    }
    stages = [node.parent.decision.reduced] if node.parent else []
    potentials = dict.fromkeys(
        amount(i.potential) for i in (*stages, node.instance, node.decision.reduced)
    )
    lines = [f"{name}: {vertices(group)}." for name, group in groups.items() if group]
    return [_place(node), *lines, f"Potential: {' → '.join(potentials)}."]


def _choice(branching: Branching, taken: bool) -> Allowed:
    y = "" if branching.y is None else f", y = @{branching.y}"
    others = branching.cases[not about(branching.rule).takes_any_vertex :]
    tried = [f"@{case.vertex}" for case in others if case.is_sink]
    more = len(tried) - _CASES_LISTED
    order = ", ".join(tried[:_CASES_LISTED]) + f" and {more:,} more" * (more > 0)
    then = f", then try {order}" if order else ""
    return {
        "text": f"{branching.rule.tag}: x = @{branching.x}{y}{then}",
        "number": analysis.growth(branching.number),
        "taken": taken,
    }
