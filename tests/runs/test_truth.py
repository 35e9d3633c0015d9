"""Every set and number that the player shows, against a second run of the algorithm."""

import re
from dataclasses import astuple
from functools import cache
from unittest.mock import ANY

import networkx as nx
import pytest

import kfvd
from kfvd.core.instance import Instance
from kfvd.runs import frames
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from tests.runs.claims import FADED, Claims, braced, named, subject
from tests.runs.paper import TESTS, THRESHOLD, State, number, own_runs, runs, steps_in, with_phi
from tests.support import ask, is_knot_free, minimal_by_brute_force


def played(graph, level, algorithm=kfvd.PAPER):
    reply = ask(run := Run(graph, Bookmark.top(algorithm)), "jump", level, key=":0")
    shown = []
    while reply["frames"]:
        shown += [{**frame, "table": reply["tables"][frame["table"]]} for frame in reply["frames"]]
        reply = ask(run, "extend", level, direction=1, key=shown[-1]["key"])
    assert (reply["totals"]["lastStep"], reply["totals"]["stepsText"]) == (
        len(shown) - 1,
        f"{len(shown):,}",
    )
    return shown


@cache
def moments():
    """Each frame short of the answer, with what it should show."""
    found = []
    for graph, root in runs():
        for level in (Level.LINES, Level.DECISIONS):
            due = [
                (node, *step)
                for node in root.walk()
                for step in steps_in(node, level == Level.LINES)
            ]
            shown = played(graph, level)[:-1]
            assert [(f["path"], f["kind"]) for f in shown] == [(n.path, k) for n, k, *_ in due]
            assert [f["stepText"] for f in shown] == [f"{i + 1:,}" for i in range(len(due))]
            for frame, (node, _, state, done) in zip(shown, due, strict=True):
                found.append((frame, root, node, state, done))
    return found


def row(state, v):
    undecided, r = v in state.undecided, state.r(v)
    parts = len(r & state.undecided), len(r - state.undecided), len(state.r_plus(v) - r)
    return {
        "vertex": v,
        "undecided": undecided,
        "weight": "1" if undecided else "¼",
        "figure": f"{state.psi(v):.2f}" if undecided else "–",
        "leading": undecided and state.psi(v) >= THRESHOLD,
        "sum": "φ(R) + ¾·|R⁺ ∖ R| = {}·1 + {}·¼ + {}·¾ = {:g}".format(*parts, state.psi(v))
        if undecided
        else "none: a semi-decided vertex is never chosen as a sink",
        "nPlus": sorted(state.n_plus(v)),
        "rMinus": sorted(state.r_minus(v)),
        "r": sorted(r),
        "rPlus": sorted(state.r_plus(v)),
        "rPlusOutside": sorted(state.r_plus(v) - r),
        "briefly": ANY,  # test_playback.py holds it against these
    }


def sinks_after(root, deleted):
    return {v for v in root.entered.alive - deleted if root.entered.n_plus(v) <= deleted}


def heaviest_first(state):
    return sorted(state.alive, key=lambda v: (-state.psi(v) * (v in state.undecided), v))


def test_states_and_tables_are_those_of_the_step():
    rows_of = cache(lambda state: [row(state, v) for v in heaviest_first(state)])
    for frame, root, node, state, _ in moments():
        kind = frame["kind"]
        deleted = {"case": node.parent or node}.get(kind, node).deleted
        if kind == "leaf":
            deleted, state = node.solution, state.without(state.alive)
        lettered = {c: {v for v, s in enumerate(frame["states"]) if s == c} for c in "umdk"}
        assert (lettered["u"], lettered["m"]) == (state.undecided, state.alive - state.undecided)
        assert lettered["d"] == deleted
        assert lettered["k"] == sinks_after(root, deleted) - state.alive
        assert frame["table"] == {"rows": rows_of(state), "omitted": 0}
        if frame["best"]:
            leaf = next(leaf for leaf in root.leaves() if leaf.path == frame["best"]["path"])
            assert sorted(leaf.solution) == frame["best"]["deleted"]


def test_a_large_table_keeps_its_heaviest_rows_and_counts_the_rest():
    graph = nx.disjoint_union_all(nx.cycle_graph(n, nx.DiGraph) for n in [3] * 19 + [4, 5])
    state = State(graph, set(graph) - {65})
    rows = [row(state, v) for v in heaviest_first(state)[:12]]
    assert frames.table(Instance.of(with_phi(graph, [65])), kfvd.PAPER.ranking) == {
        "rows": rows,
        "omitted": 54,
    }


def pointed_at(kind, node, done):
    """The lit lines, the tags, the marks, and the row that is spelled out."""
    state, x, y, rule = node.state, node.x, node.y, node.rule
    if kind in ("case", "enter"):
        state, s, lines = node.parent.state, node.arrival.vertex, [node.parent.rule]
        if not node.arrival.is_sink:
            return lines, {"not a sink": {s}}, {}, None
        outside = state.r_plus(s) - state.r(s)
        marks = {"nPlus": state.n_plus(s), "rMinus": state.r_minus(s), "rPlusOutside": outside}
        return ["update"] if kind == "enter" else lines, {"sink": {s}}, marks, row(state, s)
    if done:
        tags = {f"Rule {n}": {r.vertex for r in done if r.rule == f"R{n}"} for n in "23"}
        safe = {v for r in done if r.rule == "R3" for v in r.before.r_minus(r.vertex)}
        focus = row(done[0].before, done[0].vertex) if kind == "sink" else None
        return sorted({r.rule for r in done}), tags, {"rMinus": safe}, focus
    if kind == "leaf":
        return ["R1"], {"Rule 1": state.alive}, {}, None
    plain = {"start": [], "no-source": ["R2"], "no-sink": ["R3"], "undecided": ["R1"]}
    lines = plain.get(kind, [rule if kind == "branch" else kind])
    if kind in plain or (kind == "threshold" and rule != "S1"):
        return lines, {}, {}, None
    if rule == "S1":
        marks = {"r": state.r(x), "rPlusOutside": state.r_plus(x) - state.r(x)}
        return lines, {"x": {x}}, marks, row(state, x)
    tags = {
        "pick": {"neighbour": state.neighbours(x)},
        "surviving": {"Sₓ": state.surviving(x)},
        "neighbour": {"y": {y}, "neighbour": state.neighbours(x)},
        "branch": {"y": {y} - {None}, {"S2": "Cₓ", "S3": "Bₓ", "S4": "s"}[rule]: node.alternatives},
    }[kind]
    marks = {"nPlus": state.n_plus(x)} if rule == "S2" and kind != "pick" else {}
    return lines, {"x": {x}, **tags}, marks, row(state, x)


def test_lines_tags_and_marks_point_at_what_the_step_is_about():
    for frame, _, node, _, done in moments():
        lines, *sets, focus = pointed_at(frame["kind"], node, done)
        tags, marks = ({name: sorted(s) for name, s in group.items() if s} for group in sets)
        assert (frame["lines"], frame["tags"], frame["marks"]) == (lines, tags, marks)
        assert frame["focus"] == focus


def of_start(says, root):
    state, knotted = root.entered, not is_knot_free(root.entered.graph)
    semi_decided = state.alive - state.undecided
    if not state.alive:
        assert says.text == "There is no vertex to decide on."
        return
    says("Every vertex starts undecided", when=not semi_decided)
    says("{} semi-decided", subject(semi_decided, "starts", "start"), when=semi_decided)
    says("There is no knot here", when=not knotted)
    says("all reach each other, with no arc out", when=knotted)
    says("the work left, is {}.", f"{state.potential:g}", when=knotted)
    of_cycle(says, state.graph)


def of_cycle(says, graph):
    cyclic = is_knot_free(graph) and not nx.is_directed_acyclic_graph(graph)
    says("is no knot, but", when=cyclic)
    assert all(
        graph.has_edge(int(u), int(v)) for u, v in re.findall(r"(\d+) → @(?=(\d+))", says.text)
    )


def of_arrival(says, kind, root, node):
    state, case, index, cases = node.parent.state, node.arrival, node.path[-1], node.parent.cases
    s, entering = case.vertex, kind == "enter" and case.is_sink
    says("Backtrack", when=index)
    says("Case {} of {}:", index + 1, len(cases), when=len(cases) > 1)
    says("The only case", when=len(cases) == 1)
    says("@{} is not a sink.", s, when=not case.is_sink)
    says("The potential drops by {}.", f"{case.drop:g}", when=kind == "enter")
    sets = map(braced, (state.n_plus(s), state.r_minus(s), state.r_plus(s)))
    trying = kind == "case" and case.is_sink
    says("@{} as a sink. N⁺ = {}, R⁻ = {} and R⁺ = {}.", s, *sets, when=trying)
    says("@{} is a sink, so delete {}.", s, named(case.deleted), when=entering)
    safe, reached = state.r_minus(s) - {s}, state.r_plus(s) - state.r(s)
    tried = case.tried - state.r(s) - reached
    says("Then {} safe, with a path to @{}.", subject(safe), s, when=entering and safe)
    turning = subject(reached, "turns", "turn")
    says("And {} semi-decided: making", turning, when=entering and reached)
    assert not any(s in sinks and sinks & reached for _, sinks in state.minimal())
    says("Already tried as a sink, {}", subject(tried, "turns", "turn"), when=entering and tried)
    says(
        FADED,
        when=trying
        and any(nx.edge_boundary(root.entered.graph.to_undirected(as_view=True), state.alive)),
    )
    new = sinks_after(root, node.deleted) - sinks_after(root, node.parent.deleted) - state.alive
    new = new if entering else set()
    of_unchosen(says, new - ruled_out(node.parent), new & ruled_out(node.parent))


def of_reductions(says, root, node, done):
    sources, sinks = ({r.vertex for r in done if r.rule == rule} for rule in ("R2", "R3"))
    safe = {v for r in done if r.rule == "R3" for v in r.before.r_minus(r.vertex)} - sinks
    if len(done) == 1:
        says("Rule 2: no arc enters {},", named(sources), when=sources)
        says("Rule 3: no arc leaves {},", named(sinks), when=sinks)
        says("Then {} safe", subject(safe), when=safe)
    else:
        says("Rule 2 removes {}:", named(sources), when=sources)
        are_sinks = subject(sinks, "is a sink", "are sinks")
        says("Rule 3: {} at no cost", are_sinks, when=sinks)
        says("at no cost, so {} safe", subject(safe), when=safe)
    graph, lone = root.entered.graph, sources & sinks_after(root, node.deleted)
    arcs = [*graph.in_edges(sources), *graph.out_edges(sinks | lone)]
    assert not any({u, v} <= done[-1].after.alive for u, v in arcs)
    says(FADED, when=arcs)
    of_unchosen(says, lone - ruled_out(node), (lone | sinks) & ruled_out(node))


def ruled_out(node):
    return (node.entered.alive - node.entered.undecided) | (
        ruled_out(node.parent) if node.parent else set()
    )


def of_unchosen(says, plain, semi_decided):
    told = re.findall(r"With no arc out left, (.*?) (too|after all)", says.text)
    due = [(plain, "too"), (semi_decided, "after all")]
    assert told == [(subject(sinks, "is a sink", "are sinks"), how) for sinks, how in due if sinks]
    says(" after all: “not a sink” only stops the search from choosing", when=semi_decided)


def of_leaf(says, root, node):
    left, size = node.state.alive, len(node.solution)
    says("a dead end: {} left", subject(left), when=left)
    says("a solution of size {}, never a minimal one", size, when=left)
    says("deleting {} leaves no knot", named(node.solution), when=size and not left)
    says("nothing had to be deleted", when=not size)
    assert is_knot_free(root.entered.graph, node.solution)
    if left:
        assert is_knot_free(root.entered.graph, node.solution - {min(left)})
    best = min((len(leaf.solution) for leaf in root.leaves() if leaf.path < node.path), default=0)
    says("the first solution", when=size and not best)
    says("Size {} beats the best so far, size {}.", size, best, when=size < best)
    says("Size {} ties the best so far, size {}.", size, best, when=0 < best == size)
    says("Size {} is worse than the best so far, size {}.", size, best, when=0 < best < size)
    of_unchosen(says, set(), sinks_after(root, node.solution) & ruled_out(node))


def of_test(says, kind, root, node):
    state, x, rule = node.state, node.x, node.rule
    psi, neighbours = f"{max(map(state.psi, state.undecided)):g}", state.neighbours(x)
    if kind == "undecided":
        says("Rule 1 does not apply, since {} undecided", subject(state.undecided))
    elif kind == "threshold":
        says("ψ(@{}) = {} is at least 3.75", x, psi, when=rule == "S1")
        says("The largest ψ is {}, below 3.75", psi, when=rule != "S1")
    elif kind == "pick":
        says("any will do: take x = @{}.", x, when=not neighbours)
        says("Take x = @{}: no undecided vertex has more undecided neighbours", x, when=neighbours)
        says("is next to the undecided {}.", named(neighbours), when=neighbours)
    elif kind == "surviving":
        says("Sₓ is empty: each out-neighbour of @{} ", x, when=rule == "S2")
        says(FADED, when=rule == "S2" and root.entered.n_plus(x) - state.alive)
        s_x = braced(state.surviving(x))
        says("Sₓ = {} is not empty: no undecided vertex but @{} ", s_x, x, when=rule != "S2")
    else:
        says("Take y = @{} from Sₓ. Since @{} ", node.y, x)
        says("next to the undecided {}, S3 applies", named(neighbours), when=neighbours)
        says("has no undecided neighbour, S4 applies", when=not neighbours)


def of_branch(says, node):
    state, x, y, rule, others = node.state, node.x, node.y, node.rule, node.alternatives
    says("Its branching number, {}, is above", f"{number(node.drops):.4f}", when=node.over_bound)
    says("S1: ψ(@{}) = {} is at least 3.75", x, f"{state.psi(x):g}", when=rule == "S1")
    if rule == "S1":
        assert state.psi(x) == node.drops[0]
        return
    for deleted, sinks in state.wanted():
        if x not in sinks:
            assert y not in deleted
            assert state.n_plus(x) - deleted
            assert sinks & others
    assert rule != "S4" or not any(map(state.neighbours, state.undecided))
    says("{}: no ψ reaches 3.75. Unless @{} is a sink", rule, x)
    says("one of its out-neighbours survives", when=rule == "S2")
    says("nothing deletes @{},", y, when=rule != "S2")
    says("no undecided vertex will do. So @{} must be a sink", x, when=not others)
    says("That makes {} cases", len(node.cases), when=others)
    says("so Cₓ = {} holds", braced(others), when=others and rule == "S2")
    says("so Bₓ = {} holds", braced(others), when=others and rule == "S3")
    says("it is enough to try {}.", named(others), when=others and rule == "S4")
    dropped = state.dominated(y) if rule == "S3" else set()
    says("is left out", when=dropped)
    for u, v in re.findall(r"@(\d+) is left out.*@(\d+)", says.text):
        assert (int(u), int(v)) in dropped


def test_the_narration_is_true():
    with Claims() as says:
        for frame, root, node, _, done in moments():
            kind, says.text = frame["kind"], frame["text"]
            says("No vertex that is left is a source, so Rule 2 does not", when=kind == "no-source")
            says("No vertex that is left is a sink, so Rule 3 does not", when=kind == "no-sink")
            if kind == "start":
                of_start(says, root)
            elif kind in ("case", "enter"):
                of_arrival(says, kind, root, node)
            elif done:
                of_reductions(says, root, node, done)
            elif kind == "leaf":
                of_leaf(says, root, node)
            elif kind == "branch":
                of_branch(says, node)
            elif kind in TESTS[node.rule]:
                of_test(says, kind, root, node)


def of_the_leaves(says, graph, root):
    leaves = root.leaves()
    sizes = sorted(len(leaf.solution) for leaf in leaves)
    ties, several = sizes.count(sizes[0]), len(leaves) > 1
    says("All have that size", when=several and ties == len(leaves))
    says("No other has that size", when=several and ties == 1)
    says("That size is shared by {} leaves,", ties, when=1 < ties < len(leaves))
    says("the next best has size {}.", *sizes[ties : ties + 1], when=ties < len(leaves))
    live = [frozenset(leaf.solution) for leaf in leaves if not leaf.state.alive]
    minimal = sum(not any(is_knot_free(graph, s - {v}) for v in s) for s in set(live))
    says("The leaves hold {} minimal solution", minimal, when=several)
    says(" {} non-minimal one", len(set(live)) - minimal, when=several)
    says(" {} repeat", len(live) - len(set(live)), when=several)
    says(" {} dead end", len(leaves) - len(live), when=several)


def test_the_answer_is_true():
    with Claims() as says:
        for graph, root in runs():
            frame, best = played(graph, Level.BRANCHINGS)[-1], root.best().solution
            says.text, sinks = frame["text"], root.entered.without(best).sinks
            letters = ("d" if v in best else "k" if v in sinks else "s" for v in graph)
            assert frame["states"] == "".join(letters)
            assert frame["best"] == {"deleted": sorted(best), "path": root.best().path}
            says("The graph has no knot", when=is_knot_free(graph))
            says("The answer: delete {}.", named(best), when=best)
            are_sinks = subject(sinks, "is a sink", "are sinks")
            says("Then {}, and every survivor", are_sinks, when=best and sinks)
            says("Nothing survives", when=best and not sinks)
            leaves, size = len(root.leaves()), len(best)
            says(
                "search's {} leaves, none is smaller than size {}.",
                leaves,
                size,
                when=best and leaves > 1,
            )
            says("only this leaf, of size {}.", size, when=best and leaves == 1)
            if best:
                of_the_leaves(says, graph, root)
            of_cycle(says, graph)
            of_unchosen(says, set(), sinks - root.entered.undecided)
            optimal = len(best) == len(root.entered.minimal()[0][0])
            assert optimal or "may have a smaller solution" in says.text


def test_the_quick_brute_force_agrees_with_the_plain_one():
    for graph, root in runs()[:60]:
        assert {deleted for deleted, _ in root.entered.minimal()} == {
            *minimal_by_brute_force(graph)
        }


def test_the_coarsest_level_says_what_the_finest_does():
    said = {(id(root), frame["key"]): frame["text"] for frame, root, *_ in moments()}
    for graph, root in runs():
        due = [node.path for node in root.walk() if node.rule]
        start, *shown, _ = played(graph, Level.BRANCHINGS)
        assert [frame["path"] for frame in shown] == due
        assert all(frame["text"] == said[id(root), frame["key"]] for frame in (start, *shown))


def size(node, root):
    same = (n for n in root.walk() if n.entered.alive == node.entered.alive)
    first = next(n for n in same if n.entered.undecided == node.entered.undecided)
    return {
        "leaves": len(node.leaves()),
        "nodes": len(node.walk()),
        "depth": max(len(leaf.path) for leaf in node.leaves()) - len(node.path),
        "lines": len(listed := [n for n in node.walk()[1:] if not n.cases or n.arrival.is_sink]),
        "nesting": max(
            (sum(m.path == n.path[: len(m.path)] for m in listed) for n in listed), default=0
        ),
        "best": len(node.best().solution - node.deleted),
        "firstSeen": ".".join(map(str, first.path)) if node.cases else "",
    }


def test_the_trees_records_are_true():
    flags = set()
    for graph, root in own_runs():
        ask(run := Run(graph), "jump", key="end")
        paths = [node.path for node in root.walk()]
        records, ids = {}, {(): run.totals()["root"]}
        for path in paths:  # one by one, since a reply holds only what there was time for
            records |= ask(run, "subtrees", paths=[path])["records"]
        assert run.totals()["size"] == size(root, root)
        for node in root.walk():
            record = records[ids[node.path]]
            if not node.rule:
                assert (record["rule"], record["left"], record["cases"]) == (
                    None,
                    sorted(node.state.alive),
                    [],
                )
                continue
            flags.add(flag := 2 if node.over_bound else 1 if node.over_paper else 0)
            assert (record["rule"], record["vertex"], record["flag"]) == (node.rule, node.x, flag)
            for edge, case, child in zip(record["cases"], node.cases, node.children, strict=True):
                ids[child.path] = edge["id"]
                assert (edge["vertex"], edge["role"]) == (
                    case.vertex,
                    "sink" if case.is_sink else "not a sink",
                )
                assert (edge["deleted"], float(edge["drop"])) == (sorted(case.deleted), case.drop)
                assert edge["goesOn"] is not case.is_sink
                assert edge["size"] == size(child, root)
    assert flags == {0, 1, 2}


def traced(node):
    if case := node.arrival:
        yield "enter", node.path, case.vertex, case.is_sink, tuple(sorted(case.deleted)), case.drop
    for rule, v, before, after in node.reductions:
        yield "reduce", node.path, rule, v, tuple(sorted(before.alive - after.alive))
    if node.rule:
        children = tuple(case.vertex for case in node.cases)
        growth = pytest.approx(number(node.drops))
        yield "branch", node.path, node.rule, node.x, children, node.drops, growth
    else:
        yield "leaf", node.path, tuple(sorted(node.solution)), bool(node.state.alive)


def test_the_trace_is_the_same_run_with_the_same_tie_breaks():
    for graph, root in runs():
        due = [step for node in root.walk() for step in traced(node)]
        assert list(map(astuple, kfvd.trace(graph))) == due
