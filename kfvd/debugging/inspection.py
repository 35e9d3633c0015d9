"""All that can be said about one node, as titled paragraphs in the narration's notation."""

from kfvd.core import analysis
from kfvd.core.branching_number import branching_number
from kfvd.core.instance import Instance
from kfvd.core.rules import Branching, dominators
from kfvd.core.schema import Json
from kfvd.core.search import Node
from kfvd.debugging.breakpoints import changed_on_arrival
from kfvd.debugging.check import check_node
from kfvd.tracing import narration
from kfvd.tracing.beats import beats
from kfvd.tracing.phrases import amount, braces, vector, vertices

_CHECKED_IN_THE_APP = 16
_FATES_LISTED = 40

GAP = (
    "The paper's case analysis takes a vertex's in-neighbour and out-neighbour to be different, "
    "which a 2-cycle breaks. The answer stays right. This is a gap in the proof as written, not a "
    "counterexample to the theorem."
)


def inspect(node: Node) -> Json:
    _, reduced, branching = node.decision
    sections = {"From the parent": _changes(node), "Why no earlier rule": _earlier_rules(node)}
    if not branching:
        return {"vectors": [], "warning": "", "sections": sections}
    after = analysis.drops_after_reductions(reduced, branching)
    vectors = {
        "this node": branching.drops,
        "after reductions": after,
        f"worst {branching.rule} in the paper": analysis.worst_vector(branching.rule),
        "the theorem's bound": analysis.worst_vector("S1"),
    }
    sections = {"In the paper's analysis": [_case(reduced, branching)], **sections}
    if branching.rule == "S3" and branching.y is not None:
        sections["Bₓ"] = _b_x(reduced, branching, branching.y)
    return {
        "vectors": [[name, vector(d), f"{branching_number(d):.4f}"] for name, d in vectors.items()],
        "warning": _warning(branching, branching_number(after)),
        "sections": sections,
    }


def check_in_words(node: Node) -> list[str]:
    fates = check_node(node, _CHECKED_IN_THE_APP)
    lost = sum(fate.lost for fate in fates)
    if not fates:
        return ["No minimal solution has only undecided sinks here, so there is nothing to lose."]
    lines = [f"Minimal solutions with undecided sinks: {len(fates)}. Lost: {lost or 'none'}."]
    for solution, children, is_lost in sorted(fates, key=lambda fate: not fate.lost)[
        :_FATES_LISTED
    ]:
        place = f"in child {', '.join(map(str, children))}" if children else "at this leaf"
        lines.append(f"{braces(solution, 16)} {'is lost' if is_lost else f'survives {place}'}")
    return lines + [f"and {len(fates) - _FATES_LISTED} more"] * (len(fates) > _FATES_LISTED)


def _warning(branching: Branching, number_after: float) -> str:
    if not analysis.exceeds_paper(branching):
        return ""
    if not analysis.exceeds_bound(branching):
        return f"Above the paper's figure for {branching.rule}, though within 1.4549. {GAP}"
    mended = "bring it back under" if number_after <= analysis.BOUND else "leave it above"
    return f"Above 1.4549; the reductions that follow {mended} the bound. {GAP}"


def _case(instance: Instance, branching: Branching) -> str:
    if len(branching.cases) == 1:
        return "A forced move: with one child it adds nothing to the tree's growth."
    case = analysis.paper_case(instance, branching)
    if not case and len(branching.cases) > 3:
        return (
            "No case covers it: the paper allows two sinks besides x, and here are "
            f"{len(branching.cases) - 1}."
        )
    if not case:
        return "No case covers it: the paper takes this arrangement to be impossible."
    shape = f"{branching.rule}, {case.name}"
    if case.holds_for(branching.drops):
        return f"{shape}. That promises drops of at least {vector(case.promise)}."
    return (
        f"No case covers it. It has the shape of {shape}, but misses the promised "
        f"{vector(case.promise)}."
    )


def _earlier_rules(node: Node) -> list[str]:
    _, reduced, branching = node.decision
    lines = ["Rules 2 and 3: no source and no sink is left."]
    if not branching:
        return [*lines, "Rule 1 applies: no vertex is undecided."]
    kinds = [beat.kind for beat in beats(node)]
    return lines + [
        narration.test(reduced, branching, kind) for kind in kinds[kinds.index("undecided") : -1]
    ]


def _b_x(instance: Instance, branching: Branching, y: int) -> list[str]:
    dropped = [
        f"@{u} is dropped because of @{v}: {braces(instance.n_plus(v))} ⊆ "
        f"{braces(instance.n_plus(u))}."
        for u, v in dominators(instance, y).items()
    ]
    summary = f"R⁺(@{y}) = {braces(instance.r_plus(y))} and Bₓ = {braces(branching.alternatives)}."
    return [summary, *(dropped or ["No vertex is dropped."])]


def _changes(node: Node) -> list[str]:
    case, changed = node.arrival, changed_on_arrival(node)
    sink = 1 << case.vertex if case and case.is_sink else 0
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
    return [
        *([] if case else ["This is the root."]),
        *lines,
        f"Potential: {' → '.join(potentials)}.",
    ]


def describe_choice(branching: Branching) -> Json:
    y = "" if branching.y is None else f", y = @{branching.y}"
    order = ", ".join(f"@{case.vertex}" for case in branching.cases[1:] if case.is_sink)
    then = f", then {order}" if order else ""
    return {
        "text": f"{branching.rule}: x = @{branching.x}{y}{then}",
        "number": f"{branching.number:.4f}",
    }
