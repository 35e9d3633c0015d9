"""Lessons 1 and 2: what a knot is, and why the search chooses sinks."""

from collections.abc import Collection, Hashable

import networkx as nx
import streamlit as st

from kfvd.core.digraph import Graph
from kfvd.core.knots import is_solution, knots, routes_to_sinks
from kfvd.core.wording import count, listed
from kfvd.ui.learn.parts import PICTURE_HEIGHT, ask, still
from kfvd.ui.text import message


def _names(vertices: Collection[Hashable]) -> str:
    return listed([str(v) for v in vertices], 10)


def _rest(graph: Graph, deleted: Collection[Hashable]) -> Graph:
    return graph.subgraph(set(graph).difference(deleted))


def _wave_of(graph: Graph, deleted: Collection[Hashable]) -> dict[Hashable, int]:
    waves: dict[Hashable, int] = {}
    for v, towards in routes_to_sinks(graph, deleted).items():  # nearest to a sink first
        waves[v] = waves.get(towards, 0) + 1
    return waves


def waves() -> None:
    graph, picture = still("deadlock")
    (knot,) = knots(graph)
    left, right = st.columns([2, 3], gap="large")
    with left:
        st.subheader("Who can ever finish?")
        st.markdown(
            "An arc means *waits for*. In the **OR model**, a process can run as soon "
            "as **any one** "
            "process that it waits for has finished. A **sink** waits for nobody, so it finishes "
            "first. Then those that waited for it finish, and so on, in waves back "
            "along the arcs.\n\n"
            f"Here {_names(knot)} wait only for each other. That is a **knot**, and no wave ever "
            "starts in one. The cure is to delete a victim, and we want as few victims as possible."
        )
        victim = st.pills("Delete a victim", list(graph))
        deleted = [victim] if victim else []
        wave, rest = _wave_of(graph, deleted), _rest(graph, deleted)
        last = max(wave.values(), default=0)
        shown = st.slider("Waves", 0, last, last, key=f"waves {victim}") if last else 0
        stuck = [v for v in rest if v not in wave]
        if stuck:
            message(f"{_names(stuck)} can never finish.")
        else:
            message(f"Everyone finishes, in {count(last, 'wave')}.", "good")
        _cycle_question(graph)
    done = {v: n for v, n in wave.items() if n <= shown}
    with right:
        picture.show(
            deleted,
            knots(rest),
            {v: w for v, w in routes_to_sinks(graph, deleted).items() if v in done},
            height=PICTURE_HEIGHT,
            tags={f"wave {n}": [v for v in done if done[v] == n] for n in range(1, shown + 1)},
        )


def _cycle_question(graph: Graph) -> None:
    victim = next(
        v
        for v in graph
        if is_solution(graph, [v]) and not nx.is_directed_acyclic_graph(_rest(graph, [v]))
    )
    cycle = _names([u for u, _ in nx.find_cycle(_rest(graph, [victim]))])
    why = (
        f"{cycle} form a cycle, but an arc leaves it towards a sink, and one finished process is "
        "enough. A cycle is a deadlock only when no arc leaves it."
    )
    ask(
        f"After deleting {victim} a cycle is left. Is that a deadlock?",
        {"Yes": why, "No": why},
        "No",
    )


def sinks() -> None:
    graph, picture = still("all-rules")
    left, right = st.columns([2, 3], gap="large")
    with left:
        st.subheader("Choose sinks, not victims")
        st.markdown(
            "No knot is left exactly when **every survivor has a path to a sink**. To "
            "turn a vertex "
            "into a sink, all its out-neighbours must go. And a solution with nothing to spare "
            "deletes nothing else.\n\nSo the search asks *which vertices end as sinks?* One such "
            "choice settles many vertices at once: those that it deletes, and all that reach it."
        )
        chosen = st.pills("Make sinks of", list(graph), selection_mode="multi")
        deleted = [v for v in graph if any(graph.has_edge(s, v) for s in chosen)]
        remaining = knots(_rest(graph, deleted))
        if clash := [s for s in chosen if s in deleted]:
            message(
                f"Another of your sinks deletes {_names(clash)}: neighbours cannot both be sinks.",
                "error",
            )
        elif remaining:
            message(
                f"{count(len(deleted), 'vertex')} deleted, and "
                f"{count(len(remaining), 'knot')} left."
            )
        else:
            message(f"No knot is left, at a cost of {count(len(deleted), 'vertex')}.", "good")
        _sink_question(graph)
    with right:
        picture.show(deleted, remaining, routes_to_sinks(graph, deleted), height=PICTURE_HEIGHT)


def _sink_question(graph: Graph) -> None:
    enough = [s for s in graph if is_solution(graph, graph.succ[s])]
    replies = {}
    for s in sorted([enough[0], *[v for v in graph if v not in enough][:2]]):
        left = knots(_rest(graph, graph.succ[s]))
        outcome = f"the knot {_names(left[0])} is left" if left else "every survivor reaches a sink"
        replies[s] = f"Making {s} a sink deletes {_names(graph.succ[s])}, and then {outcome}."
    ask("Which of these is enough as the only sink that you choose?", replies, enough[0])
