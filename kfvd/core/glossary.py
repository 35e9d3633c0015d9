"""Every symbol and term on screen, defined once."""

from kfvd.core.algorithm import Algorithm
from kfvd.core.instance import PAPER_WEIGHTS, Weights
from kfvd.core.phrases import psi_formula, weight
from kfvd.core.teaching import about

_D, _X = "The digraph without all that is faded", "The vertex branched on"
_WORDS = {
    "knot": "Two or more vertices that all reach each other, with no arc leaving them.",
    "sink": "A vertex with no out-neighbour: a process that waits for nobody.",
    "source": "A vertex with no in-neighbour.",
    "solution": "Vertices whose deletion leaves no knot. It is minimal if none can be spared.",
    "D, n": f"{_D}, and the number of vertices at the start.",
    "undecided": "May still be chosen as a sink.",
    "semi-decided": "The search will not choose it as a sink. It may yet be deleted or survive.",
    "deleted": "In the solution.",
    "safe": "Has left the search without being deleted: it cannot end in a knot.",
}


def _weighed(weights: Weights) -> dict[str, str]:
    counted = "" if weights.semi_decided else ", which counts the undecided vertices"
    psi = psi_formula(weights, "R(x)", "R⁺(x)")
    return {
        "φ": f"A vertex's weight: 1 if undecided, {weight(weights.semi_decided)} if semi-decided.",
        "potential": f"φ summed over D{counted}: a measure of the work that is left.",
        "N⁺(v)": "The out-neighbours of v. They are deleted if v becomes a sink.",
        "R⁻(v)": "v, and the vertices with a path to v that avoids N⁺(v).",
        "R(v)": "N⁺(v) with R⁻(v): all that leaves D if v becomes a sink.",
        "R⁺(v)": "The undecided vertices whose R⁻ holds v: the sinks that v could reach.",
        "ψ(x)": f"{psi}: the drop in potential if x becomes a sink.",
    }


BASICS = _WORDS | _weighed(PAPER_WEIGHTS)
# By their fields in a row of the table.
SETS = {"nPlus": "N⁺", "rMinus": "R⁻", "r": "R", "rPlus": "R⁺", "rPlusOutside": "R⁺ ∖ R"}
_AFTER_THE_RULES = {
    "branching vector": "The drop in potential in each case of a branching.",
    "branching number": "How fast the tree grows: the b at which the cases' b^(−drop) sum to 1.",
    "dead end": "A leaf where vertices are left, and all are deleted. It is never minimal.",
    "O*": "Big O that ignores polynomial factors.",
}


def glossary(algorithm: Algorithm) -> dict[str, str]:
    terms = {"x, s": f"{_X}; a vertex tried as a sink."}
    for rule in algorithm.rules:
        terms |= about(rule).terms
    if tags := ", ".join(rule.tag for rule in algorithm.subroutines):
        terms.setdefault(tags, "How the search branches: see the pseudocode.")
    weighed = _weighed(algorithm.weights)
    if not algorithm.ranking.has_psi:
        del weighed["ψ(x)"]
    return _WORDS | weighed | terms | _AFTER_THE_RULES


def set_symbols(algorithm: Algorithm) -> dict[str, str]:
    return {**algorithm.ranking.symbols, **SETS}


def symbols(algorithm: Algorithm) -> dict[str, str]:
    """Each symbol as a sentence spells it, with a heading and its meaning on two lines."""
    terms = glossary(algorithm)
    spelled = {
        term.partition("(")[0]: f"{term}\n{meaning}"
        for term, meaning in terms.items()
        if "," not in term and not (term.islower() and term.isascii() and len(term) > 1)
    }
    spelled |= {word: f"{word}\n{terms[word]}" for word in ("potential", "semi-decided")}
    for rule in algorithm.rules:
        spelled |= {word: f"{term}\n{terms[term]}" for word, term in about(rule).spellings}
        if about(rule).source:  # a user's rule may be called anything, even "a"
            lines = rule.lines_under(algorithm.weights)
            does = " ".join(line.text for line in lines).removeprefix("else ")
            when = "" if rule.is_reduction else "A way to branch, if no rule before it applies. "
            spelled[rule.title] = f"{rule.title}\n{when}{does[0].upper()}{does[1:]}."
    return spelled | {
        "Potential": spelled["potential"],
        "D": f"D\n{_D}.",
        "x": f"x\n{_X}, or that a rule acts on.",
        "s": "s\nA vertex that is tried as a sink.",
        "∖": "A ∖ B\nThe members of A that are not in B.",
        "∅": "∅\nThe empty set.",
    }
