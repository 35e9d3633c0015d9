"""A wrong answer in general words, by the reason that its marking gives."""

from typing import NamedTuple

from kfvd.core.bitset import members, set_of
from kfvd.core.instance import in_units
from kfvd.protocol.hand_in import QuestionKind
from kfvd.teaching import reasons
from kfvd.teaching.homework.hand_in import Asked
from kfvd.teaching.questions import options, rule_of

Answer = str | float | list[str] | None

KINDS: dict[QuestionKind, str] = {
    "reduction": "Which reduction",
    "rule": "Which branching rule",
    "vertex": "Which vertex",
    "claimants": "The claimants of x",
    "r": "R(x)",
    "turning": "Who turns semi-decided",
    "psi": "ψ(x)",
}
_OF_A_RULE = {
    "comes-later": "chose {given}, though {taken} comes first",
    "does-not-apply": "chose {given}, which does not apply",
}
# A reason says on which side of a set a vertex belongs, so it also says which way the slip went.
_WORDS: dict[QuestionKind, dict[str, str]] = {
    "reduction": _OF_A_RULE,
    "rule": _OF_A_RULE,
    "vertex": {
        "not-undecided": "chose a semi-decided vertex as x",
        "not-picked": "chose an x that {taken} passes over for another",
        "does-not-apply": "chose an x at which {taken} does not apply",
    },
    "claimants": {
        "itself": "left x out of its own claimants",
        "out-neighbour": "left out a claimant that deletes x",
        "reaches": "left out a claimant that x reaches",
        "not-undecided": "counted a semi-decided vertex as a claimant",
        "no-path": "counted as a claimant a vertex that x has no path to",
        "cut-off": "counted as a claimant a vertex that x reaches only through a deleted one",
    },
    "r": {
        "itself": "left x out of R⁻(x)",
        "out-neighbour": "left an out-neighbour of x out of R(x)",
        "reaches": "left a vertex that reaches x out of R⁻(x)",
        "no-path": "put in R(x) a vertex with no path to x",
        "cut-off": "put in R(x) a vertex that reaches x only through a deleted one",
    },
    "turning": {
        "reaches": "left out a vertex of R⁺(x)",
        "tried": "left out a vertex that was tried as the sink before",
        "not-undecided": "turned a vertex that was semi-decided already",
        "leaves": "turned a vertex of R(x), which leaves the graph",
        "no-path": "put in R⁺(x) a vertex that x has no path to",
        "cut-off": "put in R⁺(x) a vertex that x reaches only through a deleted one",
        "out-neighbour": "put in R⁺(x) a vertex that would delete x",
    },
    "psi": {
        "r-alone": "left R⁺(x) out of ψ(x)",
        "too-low": "gave too low a ψ(x)",
        "too-high": "gave too high a ψ(x)",
    },
}


class Mistake(NamedTuple):
    kind: QuestionKind
    reason: str  # a name that later releases keep
    words: str


def mistakes_in(asked: Asked, answer: Answer) -> list[Mistake]:
    """For an answer that is not right. A set can be wrong in several ways."""
    kind = asked.question.kind
    if answer is None:
        return [Mistake(kind, "looked", "looked at the answer")]
    taken = rule_of(asked.node, asked.question).title
    found = []
    for name in dict.fromkeys(_reasons(asked, asked.numbered(answer))):
        words = _WORDS[kind].get(name, "picked another set")  # under a user's own rule
        found.append(Mistake(kind, name or "other", words.format(given=answer, taken=taken)))
    return found


def _reasons(asked: Asked, answer: str | float | list[int]) -> list[str]:
    question, node = asked.question, asked.node
    instance = node.instance if question.kind == "reduction" else node.decision.reduced
    if isinstance(answer, str):
        given, taken = options(node.algorithm)[answer], rule_of(node, question)
        return [reasons.against_rule(node.algorithm, instance, given, taken).name]
    if not isinstance(answer, list):
        assert question.about is not None
        of_r = instance.potential - instance.without(instance.r(question.about)).potential
        low = answer < in_units(instance.psi(question.about))
        return ["r-alone" if answer == in_units(of_r) else "too-low" if low else "too-high"]
    if question.why and isinstance(question.solution, list):
        return [question.why(v).name for v in members(set_of(answer) ^ set_of(question.solution))]
    return [reasons.against_vertex(instance, node.decision.outcome, answer[0]).name]
