"""Predict mode's marks and reasons, against a second run of the algorithm."""

import re
from functools import cache, partial
from itertools import pairwise

import networkx as nx

from kfvd.runs.run import Run
from kfvd.teaching import quiz
from tests.runs.claims import FADED, Claims, braced, named, subject
from tests.runs.paper import runs, steps_in


def due_before(node, kind):
    """The node and state that are asked about, the sink that is supposed, and the topics."""
    case = node.cases[0] if kind == "branch" else node.arrival
    sets = ["R(", "turn semi-decided"] if case and case.state.alive else ["R("]
    if kind == "branch":
        return node, node.state, case, ["Which rule", "may branch on", *sets, "What is ψ"]
    if kind == "enter" and case.is_sink and node.path[-1]:
        return node.parent, node.parent.state, case, sets
    if kind == "reductions":
        return node, node.entered, None, ["Which rule"]
    return node, node.state, None, ["Which rule"] if kind == "leaf" and node.state.alive else []


def whole(node):
    """The graph with its faded arcs."""
    return whole(node.parent) if node.parent else node.entered.graph


def marked(run, key, index, answer):
    return quiz.mark(run, {"key": key, "index": index, "answer": answer})


@cache
def asked():
    """By topic: a way to mark an answer, the node, the state and the supposed sink."""
    found = {}
    for graph, root in runs():
        run = Run(graph)
        key, steps = ":0", [(n, kind) for n in root.walk() for kind, *_ in steps_in(n, False)]
        for step in steps[1:]:
            node, state, case, topics = due_before(*step)
            posed = quiz.pose(run, {"at": key})
            key = posed["key"]
            assert len(posed["questions"]) == len(topics)
            for index, (topic, question) in enumerate(zip(topics, posed["questions"], strict=True)):
                assert topic in question["prompt"]
                assert set(re.findall(r"@(\d+)", question["prompt"])) <= {str(case and case.vertex)}
                assert {v for v in graph if posed["states"][v] in "um"} == state.alive
                assert posed["figures"] == {
                    "potential": f"{state.potential:g}",
                    "deleted": sorted(node.deleted),
                }
                mark = partial(marked, run, key, index)
                found.setdefault(topic, []).append((mark, node, state, case))
    return found


def test_a_rule_is_right_when_the_paper_allows_it():
    with Claims() as says:
        for mark, node, state, _ in asked()["Which rule"]:
            where = {"Rule 2": state.sources, "Rule 3": state.sinks}
            if reduced := not state.sources and not state.sinks:
                for x, rule in state.allowed().items():
                    where.setdefault(rule, set()).add(x)
                where["Rule 1"] = set() if state.undecided else state.alive
            taken = (node.rule or "Rule 1") if reduced else "Rule 2" if state.sources else "Rule 3"
            for answer in ("Rule 1", "Rule 2", "Rule 3", "S1", "S2", "S3", "S4"):
                reply, right = mark(answer), bool(where.get(answer))
                says.text, told = reply["text"], answer if right else taken
                shown = [] if told[0] == "S" else sorted(where[told])  # x is the next question
                assert (reply["right"], reply["look"]["selected"]) == (right, shown)
                says("{} applies:", told)
                says("This run takes {},", taken, when=right and answer != taken)
                for_rule(says, whole(node), told, where[told])
                against_rule(says, state, None if right else answer, taken)


def for_rule(says, graph, rule, where):
    says("Rule 2 applies: no arc enters {}.", named(where), when=rule == "Rule 2")
    says("Rule 3 applies: no arc leaves {}.", named(where), when=rule == "Rule 3")
    says(FADED, when={"Rule 2": graph.in_edges(where), "Rule 3": graph.out_edges(where)}.get(rule))
    says("some undecided vertex has a ψ of at least 3.75", when=rule == "S1")
    needs = "applies: an x with most undecided neighbours has"
    says(f"{needs} an empty Sₓ", when=rule == "S2")
    says(f"{needs} a member in Sₓ and an undecided neighbour", when=rule == "S3")
    says(f"{needs} a member in Sₓ and no undecided neighbour", when=rule == "S4")


def against_rule(says, state, wrong, taken):
    late, branches = wrong in ("Rule 1", "S1", "S2", "S3", "S4"), taken[0] == "S"
    light = branches and taken != "S1"
    says("Every vertex that is left has an arc coming in", when=wrong == "Rule 2")
    says("Every vertex that is left has an arc going out", when=wrong == "Rule 3")
    says("removed first", when=late and (state.sources or state.sinks))
    undecided = subject(state.undecided)
    says("until no vertex is undecided, but {}", undecided, when=wrong == "Rule 1" and branches)
    says("no undecided vertex to branch on", when=late and taken == "Rule 1")
    says("No ψ reaches 3.75.", when=wrong == "S1" and light)
    says("waits until every ψ is below 3.75", when=wrong in ("S2", "S3", "S4") and taken == "S1")
    says("that has an empty Sₓ", when=wrong == "S2" and light)
    says("that has a member in Sₓ and an undecided neighbour", when=wrong == "S3" and light)
    says("that has a member in Sₓ and no undecided neighbour", when=wrong == "S4" and light)


def test_a_vertex_is_right_when_the_paper_allows_it():
    with Claims() as says:
        for mark, node, state, _ in asked()["may branch on"]:
            allowed = {x for x, rule in state.allowed().items() if rule == node.rule}
            for v in state.alive:
                reply = mark([v])
                says.text, wrong = reply["text"], v in state.undecided - allowed
                assert reply["right"] == (v in allowed)
                says("The paper allows {}; this run takes @{}.", named(allowed), node.x)
                surviving = braced(state.surviving(node.x))
                says("For x = @{}, Sₓ = {}", node.x, surviving, when=node.rule != "S1")
                says("x has an undecided neighbour", when=node.rule == "S3")
                says("x has no undecided neighbour", when=node.rule == "S4")
                says("@{} is not undecided", v, when=v not in state.undecided)
                says("ψ(@{}) is only {},", v, f"{state.psi(v):g}", when=wrong and node.rule == "S1")
                own, most = len(state.neighbours(v)), len(state.neighbours(node.x))
                fewer = wrong and node.rule != "S1" and own < most
                counts = rf"@{v} has {own} undecided neighbours?, while @{node.x} has {most} "
                assert bool(re.search(counts, says.text)) == fewer
                other = v in state.allowed() and wrong
                says("Sₓ = {}, so another subroutine", braced(state.surviving(v)), when=other)


def test_psi_is_right_to_the_quarter():
    for mark, node, state, _ in asked()["What is ψ"]:
        x, psi = node.x, state.psi(node.x)
        assert [mark(psi + off)["right"] for off in (-0.25, 0, 0.25)] == [False, True, False]
        sets = [braced(state.r(x)), braced(state.r_plus(x) - state.r(x))]
        assert re.findall(r"\{.*?\}|∅", mark(psi)["text"]) == sets


def mistaken(says, mark, expected, v):
    """The reply to an answer that is wrong about v alone."""
    assert mark(sorted(expected))["right"]
    reply = mark(sorted(expected ^ {v}))
    says.text = reply["text"]
    assert not reply["right"]
    assert reply["look"]["tags"] == {"wrong": [*{v} - expected], "missed": [*{v} & expected]}
    says("The set is {}.", braced(expected))
    return reply


def of_reaching(says, reply, node, state, v, s):
    """Whether v reaches s once s is a sink."""
    graph, reaches, lit = state.graph, v in state.r_minus(s), reply["look"]["litArcs"]
    blocked = not reaches and nx.has_path(graph, v, s)
    assert all(graph.has_edge(*arc) for arc in lit)
    says("@{} has no path to @{}.", v, s, when=not nx.has_path(graph, v, s))
    says("@{} reaches @{} only through", v, s, when=blocked)
    gates = set()
    if reaches:
        path = [v, *(head for _, head in lit)]
        says("reaches @{} by {}.", s, " → ".join(f"@{u}" for u in path))
        assert (list(pairwise(path)), path[-1], set(path) & state.n_plus(s)) == (lit, s, set())
    if blocked:
        gates = set(
            map(int, re.findall(r"@(\d+)", says.text.split("through")[1].split("which")[0]))
        )
        assert gates <= state.n_plus(s)
        assert not nx.has_path(state.without(gates).graph, v, s)
        assert all(nx.has_path(graph, v, u) and nx.has_path(graph, u, s) for u in gates)
    says(FADED, when=not reaches and nx.has_path(nx.restricted_view(whole(node), gates, []), v, s))


def test_each_mistake_about_a_sink_gets_its_true_reason():
    with Claims() as says:
        for mark, node, state, case in asked()["R("]:
            s = case.vertex
            for v in state.alive:
                reply = mistaken(says, mark, state.r(s), v)
                assert reply["look"]["sets"]["rPlus"] == []  # it would give the next answer away
                says("@{} is in its own R", v, when=v == s)
                says("@{} is an out-neighbour of @{}", v, s, when=v in case.deleted)
                if v != s and v not in case.deleted:
                    of_reaching(says, reply, node, state, v, s)
        for mark, node, state, case in asked()["turn semi-decided"]:
            s, staying = case.vertex, state.undecided & case.state.alive
            for v in state.alive:
                reply = mistaken(says, mark, staying - case.state.undecided, v)
                says("@{} is not undecided now", v, when=v not in state.undecided)
                says("@{} is in R(@{}), so it leaves", v, s, when=v in state.undecided - staying)
                says("@{} was tried as the sink", v, when=v in staying & case.tried)
                if v in staying - case.tried:
                    says("@{} is in R⁺(@{}), so it turns", v, s, when=v in state.r_plus(s))
                    says("@{} is not in R⁺(@{}), so it stays", v, s, when=v not in state.r_plus(s))
                    of_reaching(says, reply, node, state, s, v)
