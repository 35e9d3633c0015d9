"""What the debugger states, against a second run of the algorithm and brute force."""

import re
from functools import partial

import networkx as nx

from kfvd.core.instance import Instance
from kfvd.core.wording import listed
from kfvd.runs.beats import Level
from kfvd.runs.debugging import inspection
from kfvd.runs.debugging.breakpoints import changed_by
from kfvd.runs.debugging.check import check_tree
from kfvd.runs.run import Run
from kfvd.runs.timeline import Timeline
from tests import support
from tests.runs.claims import Claims, braced, named
from tests.runs.paper import WORST, above, number, own_runs, runs, steps_in
from tests.support import paper_tree, triangles


def inspected():
    for graph, root in runs():
        tree = paper_tree(Instance.of(graph))
        for node, due in zip(tree.walk(), root.walk(), strict=True):
            yield inspection.inspect(tree, node), due


def unforced(node):
    """The potential where the next real choice is made."""
    while len(node.children) == 1:
        node = node.children[0]
    return node.state.potential if node.children else 0


def asking(graph):
    return partial(support.ask, Run(graph))


def test_the_inspector_lists_what_changed():
    with Claims() as says:
        for facts, due in inspected():
            says.text = " ".join(facts["sections"]["From the parent"])
            case, before = due.arrival, due.parent.state if due.parent else due.entered
            sink = {case.vertex} if case and case.is_sink else set()
            deleted = case.deleted if case else set()
            says("This is the root", when=not case)
            last, cases = (due.path[-1], len(due.parent.cases)) if case else (0, 0)
            says("This is case {} of {}. Its path ends in {},", last + 1, cases, last, when=case)
            for phrase, group in {
                "Made a sink: {}.": sink,
                "Deleted: {}.": deleted,
                "Safe: {}.": before.alive - due.entered.alive - sink - deleted,
                "semi-decided: {}.": (before.undecided & due.entered.alive) - due.entered.undecided,
                "Removed by reductions: {}.": due.entered.alive - due.state.alive,
            }.items():
                says(phrase, named(group), when=group)
            stages = sorted({s.potential for s in (before, due.entered, due.state)}, reverse=True)
            says("Potential: {}.", " → ".join(f"{potential:g}" for potential in stages))


def test_the_inspector_holds_a_branching_against_the_paper():
    with Claims() as says:
        for facts, due in inspected():
            state = due.state
            says.text = str(facts)
            says("Rule 1 applies", when=not due.rule)
            if not due.rule:
                continue
            after = tuple(state.potential - child.state.potential for child in due.children)
            forced = tuple(state.potential - unforced(child) for child in due.children)
            assert [row[1:] for row in facts["vectors"]] == [
                [f"({', '.join(f'{drop:g}' for drop in drops)})", f"{number(drops):.4f}"]
                for drops in (due.drops, after, forced, WORST[due.rule], WORST["S1"])
            ]
            says("which a 2-cycle breaks", when=due.over_paper)
            assert not due.over_paper or nx.reciprocity(state.graph)
            says("{}, though within 1.4549", due.rule, when=due.over_paper and not due.over_bound)
            says("bring it back under", when=due.over_bound and not above(after, WORST["S1"]))
            stubborn = above(after, WORST["S1"]) and not above(forced, WORST["S1"])
            says("only the forced steps bring it under", when=stubborn)
            lemma = {"S1": 1, "S2": 3, "S3": 4, "S4": 5}[due.rule]
            says("The proof for {} is Lemma {}.", due.rule, lemma)
            says("A forced move", when=len(due.cases) == 1)
            says(
                "to try besides x, and here are {} sinks.",
                len(due.cases) - 1,
                when=len(due.cases) > 3,
            )
            says("The largest ψ", when=due.rule != "S1")
            says("Take y = @{} from Sₓ. Since @{} ", due.y, due.x, when=due.y is not None)
            for verb, promise in re.findall(r"(at least|misses the promised) \((.*?)\)", says.text):
                pairs = zip(sorted(due.drops), sorted(map(float, promise.split(","))), strict=True)
                assert all(drop >= least for drop, least in pairs) == (verb == "at least")
            if due.rule == "S3":
                sets = braced(state.r_plus(due.y)), braced(due.alternatives)
                says("R⁺(@{}) = {} and Bₓ = {}.", due.y, *sets)
                told = re.findall(
                    r"@(\d+) is left out: .*? (\{.*?\}), and @(\d+) .*?(\{.*?\})", says.text
                )
                for u, of_u, v, of_v in told:
                    assert (int(u), int(v)) in state.dominated(due.y)
                    assert [of_u, of_v] == [braced(state.n_plus(int(w))) for w in (u, v)]
                assert len(told) == len(state.r_plus(due.y) - due.alternatives)


def wanted(state):
    return [deleted for deleted, _ in state.wanted()]


def test_the_check_says_where_each_minimal_solution_survives():
    for graph, root in runs():
        tree = paper_tree(Instance.of(graph))
        over_bound = [due.path for due in root.walk() if due.over_bound]
        assert check_tree(tree) == (len(root.walk()), 0, [], over_bound)
        for node, due in zip(tree.walk(), root.walk(), strict=True):
            below = [[s | case.deleted for s in wanted(case.state)] for case in due.cases]
            fates = set()
            for solution in wanted(due.entered):
                cases = [f"case {i}" for i, kept in enumerate(below, 1) if solution in kept]
                what = braced(solution, 16) if solution else "Deleting nothing more"
                fates.add(f"{what} is kept by {listed(cases) if due.cases else 'this leaf'}.")
            summary, *lines = inspection.check_in_words(node)
            assert set(lines) == fates
            due_summary = rf"has {len(fates)} minimal .* Lost: none" if fates else "nothing to lose"
            assert re.search(due_summary, summary)


def test_a_watched_vertex_changes_when_its_state_does():
    for graph, root in own_runs():
        timeline = Timeline(paper_tree(Instance.of(graph)))
        for level in (Level.LINES, Level.DECISIONS):
            steps = [
                (node, *step)
                for node in root.walk()
                for step in steps_in(node, level == Level.LINES)
            ]
            *places, _ = timeline.forward(timeline.start, level)
            for place, (node, kind, state, done) in zip(places, steps[1:], strict=True):
                before = done[0].before if done else node.parent.state if kind == "enter" else state
                after = state.without(state.alive) if kind == "leaf" else state
                changed = (before.alive - after.alive) | (before.undecided - after.undecided)
                assert changed_by(place) == sum(1 << v for v in changed)


def test_improvements_and_the_figures_of_a_run():
    for graph, root in own_runs():
        ask, best, leaves = asking(graph), len(graph) + 1, root.leaves()
        for leaf in leaves:
            if len(leaf.solution) < best:
                reply, best = ask("move", name="improvement"), len(leaf.solution)
                assert reply["frames"][reply["index"]]["path"] == leaf.path
        assert "No improvement" in ask("move", name="improvement")["error"]
        figures = len(root.walk()), len(leaves), max(len(leaf.path) for leaf in leaves)
        assert ask("compare", keep=False)["runs"][1][1:] == list(map(str, figures))


def test_a_what_if_drops_those_below_it_and_keeps_the_others():
    ask = asking(triangles(3))
    for path, kept in [("1.0", "1 what-if"), ("2", "2 what-ifs"), ("1", "2 what-ifs")]:
        ask("go", text=path)
        ask("choose", choice=2)
        assert ask("compare", keep=False)["runs"][1][0] == f"paper, {kept}"
