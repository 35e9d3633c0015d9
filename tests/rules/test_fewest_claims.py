"""The algorithm `fewest-claims`, and all that is said of it, against a second run of it."""

import json
import random
from dataclasses import astuple
from functools import cache, partial
from itertools import pairwise

import pytest

import kfvd
from kfvd.core.instance import Instance
from kfvd.core.search import SearchTree
from kfvd.export.figures import figure_file
from kfvd.export.homework import Homework
from kfvd.rules.fewest_claims import FEWEST_CLAIMS
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.debugging.inspection import inspect
from kfvd.runs.run import Run
from kfvd.teaching import quiz
from tests.runs.claims import Claims, braced, named, subject
from tests.runs.paper import Node, State, random_graph, with_phi
from tests.runs.test_truth import played, traced
from tests.support import SHARED, ask, is_knot_free, needs_shared, shared_answers, triangles
from tests.teaching.test_truth import marked, mistaken

TOP = Bookmark.top(FEWEST_CLAIMS)


class Claimed(State):
    def phi(self, vertices):
        return len(vertices & self.undecided)

    def claimants(self, v):
        return {s for s in self.undecided if v in self.r(s)}

    def ranked(self):
        return sorted(self.alive, key=lambda v: (len(self.claimants(v)), v))

    def least(self):
        fewest = min((len(self.claimants(v)) for v in self.alive), default=0)
        return [v for v in sorted(self.alive) if len(self.claimants(v)) == fewest]

    def allowed(self):
        return {x: "FC" if self.claimants(x) else None for x in self.least() if self.undecided}


class ClaimedNode(Node):
    def _cases(self):
        sinks = sorted(self.state.claimants(self.x)) if self.rule else []
        return (self._sink(s, sinks[:i]) for i, s in enumerate(sinks))


@cache
def runs():
    rng = random.Random(1)
    unclaimed = with_phi(triangles(2), [3, 4, 5])
    return [
        (graph, ClaimedNode(Claimed(graph, {v for v in graph if "phi" not in graph.nodes[v]})))
        for graph in [triangles(2), unclaimed, *(random_graph(rng) for _ in range(60))]
    ]


@needs_shared
def test_whole_runs_match_the_shared_answers():
    lines = (SHARED / "answers" / "fewest_claims.jsonl").read_text().splitlines()
    for (graph, _), due in zip(shared_answers(), map(json.loads, lines), strict=True):
        steps = list(kfvd.trace(graph, algorithm="fewest-claims"))
        branchings = [[s.vertex, len(s.children)] for s in steps if s.kind == "branch"]
        assert branchings == due["branchings"]
        assert [list(s.deleted) for s in steps if s.kind == "leaf"] == due["leaves"]


def test_the_trace_is_the_second_run():
    for graph, root in runs():
        steps = kfvd.trace(graph, algorithm="fewest-claims")
        assert list(map(astuple, steps)) == [step for node in root.walk() for step in traced(node)]


@pytest.mark.parametrize("policy", ["first", "random", "adversary"])
def test_nothing_is_lost_and_the_leaves_are_within_the_bound(policy):
    for graph, root in runs():
        steps = kfvd.trace(graph, algorithm="fewest-claims", policy=policy)
        leaves = [step for step in steps if step.kind == "leaf"]
        minimal = {deleted for deleted, _ in root.entered.minimal()}
        assert all(is_knot_free(graph, leaf.deleted) for leaf in leaves)
        assert not minimal & {frozenset(leaf.deleted) for leaf in leaves if leaf.dead_end}
        wanted = {deleted for deleted, _ in root.entered.wanted()}
        assert wanted <= {frozenset(leaf.deleted) for leaf in leaves}
        assert len(leaves) ** 3 <= 3 ** len(root.entered.undecided)


def test_a_user_can_write_it_with_claimants():
    @kfvd.rule("Some claimant of the least claimed vertex is a sink")
    def fewest_claims(d):
        sinks = list(min(map(d.claimants, d.graph), key=len))
        return [d.with_sink(s).with_non_sinks(sinks[:i]) for i, s in enumerate(sinks)]

    own = kfvd.Algorithm([*kfvd.PAPER.reductions, fewest_claims], measure=kfvd.Measure(0))
    for graph, root in runs():
        drops = [step.drops for step in kfvd.trace(graph, algorithm=own) if step.kind == "branch"]
        assert drops == [node.drops for node in root.walk() if node.cases]


def of_pick(says, node):
    state, x = node.state, node.x
    ties = set(state.least()) - {x}
    says("Take x = @{}, whose claimants are {}:", x, braced(state.claimants(x)))
    says("{} as few", subject(ties, "has", "have"), when=ties)
    says("every other vertex has more", when=not ties)


def of_outcome(says, node):
    x, claimants = node.x, node.state.claimants(node.x)
    says("@{} has {} claimant", x, len(claimants) or "no")
    says("this is a dead end: {} left", subject(node.state.alive), when=not claimants)
    says("@{} is a sink, reaches one, or is deleted", x, when=x in claimants)
    says("@{} reaches a sink or is deleted", x, when=claimants and x not in claimants)
    says("Only {} can be that sink, so there is one", named(claimants), when=len(claimants) == 1)
    says(
        "That sink is in {}, which makes {}",
        braced(claimants),
        len(claimants),
        when=len(claimants) > 1,
    )


def test_the_table_and_the_narration_are_true():
    with Claims() as says:
        for graph, root in runs():
            nodes = {node.path: node for node in root.walk()}
            for frame in played(graph, Level.LINES, FEWEST_CLAIMS):
                kind, says.text, rows = frame["kind"], frame["text"], frame["table"]["rows"]
                assert frame["potential"] == str(frame["states"].count("u")) or kind == "leaf"
                assert "ψ" not in says.text
                node = nodes.get(frame["path"])
                if kind not in ("fewest", "branch", "leaf") or node.x is None:
                    continue
                state, claimants = node.state, sorted(node.state.claimants(node.x))
                (of_pick if kind == "fewest" else of_outcome)(says, node)
                line = {"fewest": "fewest", "branch": "FC", "leaf": "unclaimed"}[kind]
                assert (frame["lines"], frame["tags"]) == ([line], {"x": [node.x]})
                assert frame["marks"].get("claimants", []) == claimants
                assert [r["vertex"] for r in rows] == state.ranked() * (kind != "leaf")
                for row in rows:
                    v, due = row["vertex"], sorted(state.claimants(row["vertex"]))
                    assert (row["claimants"], row["figure"]) == (due, str(len(due)))
                    assert row["leading"] == (v in state.least())
                    assert row["weight"] == str(int(v in state.undecided))


def test_predict_mode_asks_for_x_and_its_claimants():
    with Claims() as says:
        for graph, root in runs()[:40]:
            nodes, run = {node.path: node for node in root.walk()}, Run(graph, TOP)
            shown = played(graph, Level.DECISIONS, FEWEST_CLAIMS)[:-1]
            for before, frame in pairwise(shown):
                node, posed = nodes[frame["path"]], quiz.pose(run, {"at": before["key"]})
                prompts = [question["prompt"] for question in posed["questions"]]
                assert "ψ" not in " ".join(prompts)
                if frame["kind"] not in ("branch", "leaf") or node.x is None:
                    continue
                state, x = node.state, node.x
                rule, vertex, pick = (partial(marked, run, posed["key"], i) for i in range(3))
                assert [rule(name)["right"] for name in ("FC", "Rule 1")] == [True, False]
                assert prompts[2].startswith(f"Pick the claimants of @{x}.")
                for v in state.alive:
                    assert vertex([v])["right"] == (v in state.least())
                    mistaken(says, pick, state.claimants(x), v)
                    other, claims = v in state.undecided - {x}, v in state.claimants(x)
                    says("@{} is not undecided", v, when=v not in state.undecided)
                    says("so it claims itself", when=v == x and claims)
                    says("@{} does not claim @{}", v, x, when=other and not claims)
                    says("@{} claims @{}:", v, x, when=other and claims)


def test_the_inspector_explains_each_claimant_and_quotes_no_proof_of_the_papers():
    with Claims() as says:
        for graph, root in runs():
            tree = SearchTree(Instance.of(graph), FEWEST_CLAIMS)
            for node in (node for node in root.walk() if node.cases):
                facts, state, x = inspect(tree, tree.node_at(node.path)), node.state, node.x
                says.text = " ".join(facts["sections"]["The claimants of x"])
                deleting = {s for s in state.undecided if x in state.n_plus(s)}
                reached = state.claimants(x) - deleting - {x}
                says("so it claims itself", when=x in state.undecided)
                says("{} would delete @{}", named(deleting), x, when=deleting)
                says("{} would be reached by @{}", named(reached), x, when=reached)
                assert min(node.drops) >= len(node.cases)
                assert (facts["warning"], len(facts["choices"])) == ("", len(state.least()))
                assert "paper" not in str(facts)
                assert "not peer reviewed" in facts["sections"]["Why the bound holds"][-1]


def test_pages_and_figures_speak_of_claimants_and_not_of_psi():
    ask(run := Run(triangles(1), TOP), "jump", step=1)
    text = Homework.of("one triangle", run).page_for()
    recording = json.loads(text.split('id="recording">')[1].split("</script>")[0])
    assert "not peer reviewed" in recording["algorithm"]["standing"]
    assert not set("ψ¼¾") & set(str([recording[k] for k in ("algorithm", "frames", "tables")]))
    assert "claimants" in str(figure_file(run, "graph", ".svg"))
