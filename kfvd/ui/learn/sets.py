"""Lessons 3 and 4: the sets that a sink settles, and the potential that it removes."""

import re

import streamlit as st

from kfvd.core.bitset import members, set_of
from kfvd.core.instance import Instance
from kfvd.core.phrases import amount, braces, psi_as_sum
from kfvd.teaching.reasons import about_r
from kfvd.tracing.frames import row
from kfvd.ui.learn.parts import PICTURE_HEIGHT, ask, still
from kfvd.ui.text import message

_SAMPLE = "over-bound"


def _named(text: str, instance: Instance) -> str:
    return re.sub(r"@(\d+)", lambda v: str(instance.graph.names[int(v[1])]), text)


def reach() -> None:
    graph, picture = still(_SAMPLE)
    instance = Instance.of(graph)
    left, right = st.columns([2, 3], gap="large")
    with left:
        st.subheader("What one sink settles")
        x = list(graph).index(
            st.pills(
                "Suppose that the sink x is", list(graph), default=list(graph)[1], required=True
            )
        )
        st.markdown(
            _named(
                f"- **N⁺(x) = {braces(instance.n_plus(x))}**, its out-neighbours, are deleted.\n"
                f"- **R⁻(x) = {braces(instance.r_minus(x))}** still reach x after that, "
                "so they are safe.\n"
                f"- **R(x) = {braces(instance.r(x))}** is both together. It leaves the search.\n"
                f"- **R⁺(x) = {braces(instance.r_plus(x))}** looks the other way: the "
                "vertices that x "
                "would reach if they were sinks. Were another of them a sink, x would not need to "
                "be one, so none of the others is.",
                instance,
            )
        )
        s = max(
            members(instance.alive),
            key=lambda v: instance.alive & ~instance.r(v) != 0 and instance.r_minus(v).bit_count(),
        )
        outside = instance.alive & ~instance.r(s)
        inside = list(members(instance.r(s) & ~(1 << s)))
        odd = next(members(outside))
        replies = {
            str(instance.graph.names[v]): _named(about_r(instance, s, v).text, instance)
            for v in sorted([odd, inside[0], inside[-1]])
        }
        ask(
            _named(f"Which of these is not in R(@{s})?", instance),
            replies,
            str(instance.graph.names[odd]),
        )
    with right:
        picture.show(
            height=PICTURE_HEIGHT, sets=row(instance, x), tags={"x": [instance.graph.names[x]]}
        )


def potential() -> None:
    graph, picture = still(_SAMPLE)
    names, start = list(graph), Instance.of(graph)
    left, right = st.columns([2, 3], gap="large")
    with left:
        st.subheader("Measuring progress")
        st.markdown(
            "Learning that a vertex is **not** a sink removes nothing from the graph, yet it is "
            "progress. To count it, an undecided vertex weighs φ = 1 and such a "
            "**semi-decided** one "
            "only ¼. The **potential** is the total weight, and **ψ(x)** is what it loses if x "
            "becomes a sink.\n\nWhy ¼? With a weight near 1, *not a sink* would gain "
            "almost nothing. "
            "With a weight near 0, removing semi-decided vertices later would gain almost nothing. "
            "The paper's ¼ lets both kinds of step pay their way."
        )
        x = names.index(st.pills("The sink x", names, default=names[1], required=True))
        marked = st.pills(
            "Semi-decided", [v for v in names if v != names[x]], selection_mode="multi"
        )
        instance = start.with_non_sinks(set_of(map(names.index, marked)))
        message(
            f"ψ(x) counts R(x) at its weight, and ¾ for each vertex that turns semi-decided: "
            f"{psi_as_sum(instance, x)}. The potential falls from {amount(instance.potential)} "
            f"to {amount(instance.with_sink(x).potential)}."
        )
        lost = start.potential - start.with_non_sinks(1).potential
        why = "It stays in the graph, and its weight goes from 1 to ¼."
        options = sorted([lost, start.phi(1) - lost, start.phi(1)])
        ask(
            "How much potential does the branch *x is not a sink* lose?",
            dict.fromkeys(map(amount, options), why),
            amount(lost),
        )
    with right:
        picture.show(
            height=PICTURE_HEIGHT,
            sets=row(instance, x),
            tags={"x": [names[x]]},
            semi_decided=marked,
        )
