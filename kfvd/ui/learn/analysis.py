"""Lessons 6 and 7: where 1.4549 comes from, and what is still open."""

import streamlit as st

from kfvd.core import analysis
from kfvd.core.branching_number import branching_number
from kfvd.core.instance import Instance
from kfvd.core.phrases import vector
from kfvd.core.search import Node, SearchTree
from kfvd.lab.families import families
from kfvd.lab.growth import TRIANGLE_BASE
from kfvd.rules.paper import PAPER
from kfvd.samples import samples
from kfvd.solvers.enumeration import count_minimal_solutions
from kfvd.ui.learn.parts import ask, example, first_node, play
from kfvd.view.bookmark import Bookmark


def bound() -> None:
    worst = {rule.title: drops for rule in PAPER.subroutines if (drops := rule.worst_vector)}
    root = SearchTree(Instance.of(samples()["square"].load()), PAPER).root.decision.branching
    assert root
    left, right = st.columns([3, 2], gap="large")
    with left:
        st.subheader("From drops to a running time")
        st.markdown(
            f"The root below loses {vector(root.drops)} in its two children: its "
            "**branching vector**. "
            "Suppose that potential p allows at most bᵖ leaves. The children must fit in their "
            "parent's allowance, so the powers b^(−drop) may sum to at most 1. The "
            "smallest such b is "
            f"the **branching number**, here {root.number:.4f}.\n\nThe potential starts "
            "at n, so the "
            "worst branching number of any rule, to the power n, bounds the whole tree."
        )
    with right:
        sink = st.slider("Drop when x is a sink", 1.0, 8.0, worst["S1"][0], 0.25)
        other = st.slider("Drop when it is not", 0.25, 4.0, worst["S1"][1], 0.25)
        st.markdown(
            f"The vector {vector((sink, other))} allows "
            f"**{branching_number((sink, other)):.4f}ⁿ** leaves."
        )
    play(example("square", Bookmark(beat="decision")))
    options = {f"{rule} {vector(drops)}": branching_number(drops) for rule, drops in worst.items()}
    ask(
        "These are the paper's worst vectors. Which one sets the running time?",
        {
            name: f"Its branching number is {number:.4f}, and the largest is {analysis.BOUND:.4f}."
            for name, number in options.items()
        },
        max(options, key=options.__getitem__),
    )


def _above_the_bound(sample: str) -> tuple[Node, dict[analysis.Counting, float]]:
    """Its first such node, with the branching number in each way of counting."""
    tree = SearchTree(Instance.of(samples()[sample].load()), PAPER)
    node = first_node(
        tree, lambda n: n.decision.branching and analysis.exceeds_bound(n.decision.branching)
    )
    return node, {
        way: branching_number(analysis.counted_drops(node.decision, way, tree.decide))
        for way in analysis.COUNTINGS
    }


def gap() -> None:
    wide, wide_numbers = _above_the_bound("four-way")
    stubborn, stubborn_numbers = _above_the_bound("stubborn")
    solutions = count_minimal_solutions(samples()["triangles-3"].load())
    left, right = st.columns(2, gap="large")
    with left:
        st.subheader("How many minimal solutions can there be?")
        st.markdown(
            "Each disjoint triangle needs one of its three vertices, so three have "
            f"{solutions} minimal "
            f"solutions and n vertices have **{TRIANGLE_BASE:.4f}ⁿ**. Every minimal "
            "solution is at a "
            f"leaf, so no digraph has more than **O\\*({analysis.BOUND:.4f}ⁿ)**. The "
            "paper leaves open "
            "where between the two the truth lies. The Lab is for attacking that."
        )
    with right:
        st.subheader("What 2-cycles do to the proof")
        st.markdown(
            "The proof takes a vertex's in-neighbour and out-neighbour to be different. On a "
            f"2-cycle they are not, and {wide.decision.outcome.rule.title} can have "
            f"{len(wide.cases)} children and the number {wide_numbers['paper']:.4f}. There the "
            f"reductions that follow bring it to {wide_numbers['reductions']:.4f}, but they do not "
            f"always help. The stubborn node keeps {stubborn_numbers['reductions']:.4f} until the "
            "forced steps below it are counted too, and in the sample more-stubborn even those are "
            "not enough. The answer stays right. This is a gap in the proof as written, not a "
            "counterexample to the theorem."
        )
    examples = {
        "Three triangles": ("triangles-3", Bookmark(beat="answer")),
        "2-cycles": ("four-way", Bookmark(path=wide.path, beat="decision")),
        "A stubborn node": ("stubborn", Bookmark(path=stubborn.path, beat="decision")),
    }
    shown = st.pills(
        "Show", examples, default="Three triangles", required=True, label_visibility="collapsed"
    )
    play(example(*examples[shown]))
    n = 12
    triangles, pairs = (count_minimal_solutions(families(k)["k-cycles"].member(n)) for k in (3, 2))
    why = f"The triangles have {triangles} and the 2-cycles {pairs}."
    options = [f"{n // 2} disjoint 2-cycles", f"{n // 3} disjoint triangles"]
    ask(
        f"Which graph on {n} vertices has more minimal solutions?",
        dict.fromkeys(options, why),
        options[triangles > pairs],
    )
