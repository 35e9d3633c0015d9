"""What to ask before a step is shown, and how to mark the answer."""

from collections.abc import Callable
from itertools import islice
from typing import Any, NamedTuple

from kfvd.core.bitset import members, set_of
from kfvd.core.instance import Instance, in_units
from kfvd.core.rules import Case, branchings
from kfvd.core.schema import Json
from kfvd.core.search import Node
from kfvd.teaching import reasons
from kfvd.tracing import frames
from kfvd.tracing.phrases import braces, psi_as_sum, vertices
from kfvd.tracing.timeline import Cursor

RULES = ("Rule 1", "Rule 2", "Rule 3", "S1", "S2", "S3", "S4")
_MOST_CHOICES = 5000


class Question(NamedTuple):
    prompt: str
    form: str  # "option", "vertex", "vertices" or "number"
    mark: Callable[[Any], Json]
    about: int | None = None  # the vertex to point out


def questions(cursor: Cursor) -> tuple[Node, Instance, list[Question]]:
    """The node and instance just before this step, and what to ask about them."""
    node, kind = cursor.node, cursor.beat.kind
    _, reduced, branching = node.decision
    # The first child makes x a sink, which the questions at its parent have covered.
    if (
        kind == "enter"
        and node.parent
        and node.path[-1]
        and (case := node.arrival)
        and case.is_sink
    ):
        before = node.parent.decision.reduced
        return node.parent, before, _sink_questions(before, case)
    if kind == "reductions":
        return node, node.instance, [_rule(node.instance, node)]
    if kind == "branch" and branching:
        asked = [_rule(reduced, node), _vertex(reduced, branching.rule, branching.x)]
        asked += [*_sink_questions(reduced, branching.cases[0]), _psi(reduced, branching.x)]
        return node, reduced, asked
    dead_end = kind == "leaf" and reduced.alive
    return node, reduced, [_rule(reduced, node)] if dead_end else []


def _rule(instance: Instance, node: Node) -> Question:
    sources = set_of(v for v in members(instance.alive) if not instance.n_minus(v))
    sinks = set_of(v for v in members(instance.alive) if not instance.n_plus(v))
    taken = node.decision.branching
    if sources or sinks:
        allowed = {"Rule 2": sources, "Rule 3": sinks}
    elif not taken:
        allowed = {"Rule 1": instance.alive}
    else:
        allowed = {}
        for branching in islice(branchings(instance), _MOST_CHOICES):
            allowed[branching.rule] = allowed.get(branching.rule, 0) | 1 << branching.x
    allowed = {rule: where for rule, where in allowed.items() if where}
    first = next(iter(allowed)) if sources or sinks or not taken else taken.rule

    def mark(answer: str) -> Json:
        text = reasons.for_rule(instance, answer if answer in allowed else first, allowed)
        if answer not in allowed:
            text = f"{reasons.against_rule(instance, answer, first)} {text}"
        elif answer != first:
            text += f" This run takes {first}, which is allowed too."
        shown = allowed.get(answer, allowed[first])
        return {
            "right": answer in allowed,
            "text": text,
            "look": {"selected": list(members(shown))},
        }

    return Question("Which rule applies next?", "option", mark)


def _vertex(instance: Instance, rule: str, taken: int) -> Question:
    allowed = set_of(b.x for b in islice(branchings(instance), _MOST_CHOICES) if b.rule == rule)
    allowed |= 1 << taken

    def mark(answer: list[int]) -> Json:
        v = answer[0]
        right = bool(allowed >> v & 1)
        text = f"The paper allows {vertices(allowed)}; this run takes @{taken}."
        look: Json = {"selected": list(members(allowed))}
        if not right:
            text = f"{reasons.against_vertex(instance, rule, v, taken)} {text}"
            look["tags"] = {"not allowed": [v]}
        return {"right": right, "text": text, "look": look}

    return Question(f"Click a vertex that {rule} may branch on.", "vertex", mark)


def _psi(instance: Instance, x: int) -> Question:
    def mark(answer: float) -> Json:
        text = (
            f"R(@{x}) = {braces(instance.r(x))}, and outside it R⁺(@{x}) holds "
            f"{braces(instance.r_plus(x) & ~instance.r(x))}. So ψ = {psi_as_sum(instance, x)}."
        )
        return {
            "right": answer == in_units(instance.psi(x)),
            "text": text,
            "look": {"sets": frames.row(instance, x)},
        }

    return Question(f"What is ψ(@{x})?", "number", mark, x)


def _sink_questions(instance: Instance, case: Case) -> list[Question]:
    s, child = case.vertex, case.instance
    sets = frames.row(instance, s)
    r = _set_question(
        f"Suppose that @{s} becomes a sink. Click the vertices of R(@{s}).",
        sets | {"rPlus": []},  # the next question's answer
        instance.r(s),
        lambda v: reasons.about_r(instance, s, v),
    )
    turning = _set_question(
        f"With @{s} a sink, which vertices stay in the graph and turn semi-decided? Perhaps none.",
        sets,
        child.alive & instance.undecided & ~child.undecided,
        lambda v: reasons.about_turning(instance, s, v, case.non_sinks),
    )
    return [r, turning] if child.alive else [r]


def _set_question(
    prompt: str, sets: Json, expected: int, why: Callable[[int], reasons.Reason]
) -> Question:
    def mark(answer: list[int]) -> Json:
        given = set_of(answer)
        mistakes = [why(v) for v in islice(members(given ^ expected), 2)]
        look = {
            "sets": sets,
            "tags": {
                "wrong": list(members(given & ~expected)),
                "missed": list(members(expected & ~given)),
            },
            "litArcs": [arc for reason in mistakes for arc in reason.arcs],
        }
        text = " ".join([*(reason.text for reason in mistakes), f"The set is {braces(expected)}."])
        return {"right": given == expected, "text": text, "look": look}

    return Question(prompt, "vertices", mark, sets["vertex"])
