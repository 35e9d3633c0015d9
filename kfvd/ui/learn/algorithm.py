"""Lesson 5: the reductions and the subroutines, each at a node that uses it."""

import streamlit as st

from kfvd.core.instance import THRESHOLD, Instance
from kfvd.core.phrases import amount
from kfvd.core.search import SearchTree
from kfvd.rules.paper import PAPER
from kfvd.samples import samples
from kfvd.tracing.beats import Level
from kfvd.ui.learn.parts import ask, example, play
from kfvd.view.bookmark import Bookmark

# The sample that shows each rule, and the idea behind it.
RULES = {
    "Rule 2": (
        "deadlock",
        "No arc enters a **source**, so it lies on no cycle and in no knot. Remove it, for free.",
    ),
    "Rule 3": (
        "over-bound",
        "A vertex that is a **sink** already frees all that reach it. Remove them, for free.",
    ),
    "Rule 1": (
        "four-way",
        "With no undecided vertex there is no sink to be had, so all that is left is "
        "deleted: a **dead end**.",
    ),
    "S1": (
        "square",
        f"If ψ(x) is at least {amount(THRESHOLD)}, making x a sink gains so much that a "
        "plain choice will do: **x is a sink, or it is not**.",
    ),
    "S2": (
        "repeated-leaf",
        "From here on every ψ is small, so *not a sink* gains too little, and **every "
        "branch must make a sink**. Unless x is one, an out-neighbour survives and "
        "reaches a sink. Cₓ holds the candidates.",
    ),
    "S3": (
        "triangle",
        "Only x could delete an out-neighbour y in Sₓ. So **x is a sink, or y "
        "survives** and reaches a sink in Bₓ. Candidates tried earlier turn semi-decided.",
    ),
    "S4": (
        "all-rules",
        "When no two undecided vertices are neighbours, **any one** candidate for y's "
        "sink will do. Two branches are enough.",
    ),
}


def bookmark_of(title: str) -> Bookmark:
    """Where the rule's sample first uses it to some purpose."""
    for node in SearchTree(Instance.of(samples()[RULES[title][0]].load()), PAPER).walk():
        decision = node.decision
        for done, reduction in enumerate(decision.reductions, 1):
            if reduction.rule.title == title:
                beat = reduction.rule.beat
                return Bookmark(level=Level.LINES, path=node.path, beat=beat, reductions_done=done)
        if decision.outcome.rule.title == title and decision.reduced.alive and len(node.cases) != 1:
            return Bookmark(path=node.path, beat="decision")
    raise LookupError(title)


def rules() -> None:
    left, right = st.columns([2, 3], gap="large")
    with left:
        st.subheader("Three reductions, four ways to branch")
        rule = (
            st.pills("The first that applies is used", list(RULES), default="Rule 2", required=True)
            or "Rule 2"
        )
    right.markdown(
        f"{RULES[rule][1]}\n\nThe player stands where {rule} is used. Step back and "
        "forth around it."
    )
    play(example(RULES[rule][0], bookmark_of(rule)))
    square = Instance.of(samples()["square"].load())
    taken = SearchTree(square, PAPER).root.decision.branching
    assert taken
    why = (
        f"It has no source or sink, and each vertex has ψ = {amount(square.psi(0))}, "
        f"against the threshold of {amount(THRESHOLD)}."
    )
    ask(
        "Which rule is used first on a directed cycle of four vertices?",
        dict.fromkeys(RULES, why),
        taken.rule.title,
    )
