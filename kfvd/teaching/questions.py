"""What to ask before a step is shown, and how to mark the answer."""

from collections.abc import Callable
from itertools import islice
from typing import Any, NamedTuple

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance, in_units
from kfvd.core.paths import Reason, about_r
from kfvd.core.phrases import braces, psi_as_sum, vertices
from kfvd.core.rule import Branching, Case, ReductionRule, Rule
from kfvd.core.search import Node
from kfvd.core.teaching import SetToPick, about
from kfvd.protocol.hand_in import QuestionKind, QuestionName
from kfvd.protocol.quiz import Evidence, Form, Marking
from kfvd.runs import frames
from kfvd.runs.timeline import Place
from kfvd.teaching import reasons

_MOST_CHOICES = 5000


class Question(NamedTuple):
    prompt: str
    form: Form
    mark: Callable[[Any], Marking]
    about: int | None = None  # the vertex to point out
    solution: float | list[int] | None = None  # where only one answer is right
    why: Callable[[int], Reason] | None = None  # a vertex is in that set, or is not
    kind: QuestionKind = "rule"


def questions(place: Place) -> tuple[Node, Instance, list[Question]]:
    """The node and instance just before this step, and what to ask about them."""
    node, kind = place.node, place.beat.kind
    reduced, branching = node.decision.reduced, node.decision.branching
    # The questions at a node cover its first case.
    if kind == "enter" and node.parent and node.path[-1] and (case := node.arrival):
        before = node.parent.decision.reduced
        return node.parent, before, _sink_questions(node.parent, case)
    if kind == "reductions":
        which = _rule(node.instance, node, _reductions_allowed(node))
        return node, node.instance, [which._replace(kind="reduction")]
    if kind == "branch" and branching:
        allowed = _branchings_allowed(node)
        asked = [_rule(reduced, node, allowed), *_about_x(reduced, branching, allowed)]
        about_sink = _sink_questions(node, first := branching.cases[0])
        if about_sink and node.algorithm.ranking.has_psi:
            about_sink.append(_psi(reduced, first.vertex))
        return node, reduced, [*asked, *about_sink]
    if kind == "leaf" and reduced.alive:
        outcome = node.decision.outcome
        allowed = {outcome.rule: about(outcome.rule).may_take(reduced) or reduced.alive}
        return node, reduced, [_rule(reduced, node, allowed), *_about_x(reduced, outcome, allowed)]
    return node, reduced, []


def name_of(place: Place, question: Question) -> QuestionName:
    of_first_case = question.kind in ("r", "turning", "psi") and place.beat.kind != "enter"
    return {"path": [*place.node.path, *[0] * of_first_case], "kind": question.kind}


def rule_of(node: Node, question: Question) -> Rule:
    """The one that the question is about."""
    decision = node.decision
    return (decision.reductions[0] if question.kind == "reduction" else decision.outcome).rule


def options(algorithm: Algorithm) -> dict[str, Rule]:
    """In the order in which they are tried."""
    return {rule.title: rule for rule in algorithm.rules}


def _reductions_allowed(node: Node) -> dict[Rule, VertexSet]:
    """The one taken, then those next to it in the list, since their order makes no difference."""
    taken, instance = node.decision.reductions[0].rule, node.instance
    later = node.algorithm.rules[node.algorithm.rules.index(taken) :]
    allowed: dict[Rule, VertexSet] = {}
    for rule in later:
        if not isinstance(rule, ReductionRule):
            break
        if where := rule.candidates(instance, instance.alive):
            allowed[rule] = where
    return allowed


def _branchings_allowed(node: Node) -> dict[Rule, VertexSet]:
    """The one taken first."""
    taken = node.decision.outcome
    if known := about(taken.rule).may_take(node.decision.reduced):
        return {taken.rule: known}
    allowed: dict[Rule, VertexSet] = {taken.rule: 1 << taken.x}
    for branching in islice(node.algorithm.branchings(node.decision.reduced), _MOST_CHOICES):
        allowed[branching.rule] = allowed.get(branching.rule, 0) | 1 << branching.x
    return allowed


def _rule(instance: Instance, node: Node, allowed: dict[Rule, VertexSet]) -> Question:
    taken = next(iter(allowed))
    asked_next = about(taken).explains_vertex

    def mark(answer: str) -> Marking:
        given = options(node.algorithm)[answer]
        right = given if given in allowed else taken
        text = about(right).why(instance, allowed[right])
        if given not in allowed:
            text = f"{reasons.against_rule(node.algorithm, instance, given, taken).text} {text}"
        elif given is not taken:
            text += f" This run takes {taken.title}, which is allowed too."
        return {
            "right": given in allowed,
            "text": text,
            "look": {"selected": [] if asked_next else list(members(allowed[right]))},
        }

    return Question("Which rule applies next?", "option", mark)


def _about_x(
    instance: Instance, taken: Branching, allowed: dict[Rule, VertexSet]
) -> list[Question]:
    teaching = about(taken.rule)
    if not teaching.explains_vertex:
        return []
    asked = [_vertex(instance, taken, allowed[taken.rule])]
    if wanted := teaching.set_to_pick(instance, taken.x):
        shown: Evidence = {"selected": list(members(wanted.answer))}
        asked.append(_set_question("claimants", wanted, taken.x, shown))
    return asked


def _vertex(instance: Instance, taken: Branching, allowed: VertexSet) -> Question:
    teaching = about(taken.rule)

    def mark(answer: list[int]) -> Marking:
        v = answer[0]
        right = bool(allowed >> v & 1)
        judge = "paper" if teaching.source else "rule"
        text = f"The {judge} allows {vertices(allowed)}; this run takes @{taken.x}."
        text = f"{text} {teaching.why_at(instance, taken.x)}".strip()
        look: Evidence = {"selected": list(members(allowed))}
        if not right:
            text = f"{reasons.against_vertex(instance, taken, v).text} {text}"
            look["tags"] = {"not allowed": [v]}
        return {"right": right, "text": text, "look": look}

    prompt = teaching.vertex_prompt or f"Pick a vertex that {taken.rule.title} may branch on."
    return Question(prompt, "vertex", mark, kind="vertex")


def _psi(instance: Instance, x: int) -> Question:
    def mark(answer: float) -> Marking:
        text = (
            f"R(@{x}) = {braces(instance.r(x))}, and outside it R⁺(@{x}) holds "
            f"{braces(instance.r_plus_outside(x))}. So ψ = {psi_as_sum(instance, x)}."
        )
        return {
            "right": answer == in_units(instance.psi(x)),
            "text": text,
            "look": {"sets": frames.row(instance, x)},
        }

    return Question(f"What is ψ(@{x})?", "number", mark, x, in_units(instance.psi(x)), kind="psi")


def _sink_questions(node: Node, case: Case) -> list[Question]:
    instance, s, child = node.decision.reduced, case.vertex, case.instance
    if len(case.sinks) != 1 or not instance.undecided >> s & 1:
        return []
    sets = frames.row(instance, s)
    wanted = SetToPick(
        f"Suppose that @{s} becomes a sink. Pick the vertices of R(@{s}).",
        instance.r(s),
        lambda v: about_r(instance, s, v),
    )
    # R⁺ is the next question's answer.
    r = _set_question("r", wanted, s, {"sets": {**sets, "rPlus": [], "rPlusOutside": []}})
    wanted = SetToPick(
        f"With @{s} as a sink, which vertices stay and turn semi-decided? Perhaps none.",
        child.alive & instance.undecided & ~child.undecided,
        lambda v: reasons.about_turning(instance, s, v, case.non_sinks),
    )
    turning = _set_question("turning", wanted, s, {"sets": sets})
    # Nobody could foresee what else a user's rule rules out.
    tried = set_of(other.vertex for other in node.cases[: node.cases.index(case)] if other.is_sink)
    return [r, turning] if child.alive and not case.non_sinks & ~tried else [r]


def _set_question(kind: QuestionKind, wanted: SetToPick, vertex: int, shown: Evidence) -> Question:
    prompt, expected, why = wanted

    def mark(answer: list[int]) -> Marking:
        given = set_of(answer)
        mistakes = [why(v) for v in islice(members(given ^ expected), 2)]
        look: Evidence = {
            **shown,
            "tags": {
                "wrong": list(members(given & ~expected)),
                "missed": list(members(expected & ~given)),
            },
            "litArcs": [arc for reason in mistakes for arc in reason.arcs],
        }
        text = " ".join([*(reason.text for reason in mistakes), f"The set is {braces(expected)}."])
        return {"right": given == expected, "text": text, "look": look}

    return Question(prompt, "vertices", mark, vertex, list(members(expected)), why, kind)
