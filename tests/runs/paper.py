"""The algorithm once more, from its definitions, on networkx and plain sets.

It shares no code with the product, so that what the player states can be held against it.
"""

import random
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import networkx as nx
from scipy.optimize import brentq

from tests.support import SHARED, digraph, from_pairs, shared_answers

THRESHOLD = 3.75
WORST = {"S1": (3.75, 0.75), "S2": (3, 3, 3), "S3": (3.25, 2.5, 3.25), "S4": (2.25, 2.5)}
TESTS = {
    None: ["leaf"],
    "S1": ["undecided", "threshold", "branch"],
    "S2": ["undecided", "threshold", "pick", "surviving", "branch"],
    "S3": ["undecided", "threshold", "pick", "surviving", "neighbour", "branch"],
    "S4": ["undecided", "threshold", "pick", "surviving", "neighbour", "branch"],
}


@cache
def number(drops):
    if len(drops) == 1:
        return 1
    return brentq(lambda c: sum(c**-drop for drop in drops) - 1, 1, 99)


def above(drops, worst):
    return number(drops) > number(worst) + 1e-9


@cache
def _minimal(adjacency):
    """By brute force over unions of out-neighbourhoods, since only a sink calls for a deletion."""
    heads, unions, found = dict(adjacency), {frozenset()}, []
    for out in heads.values():
        unions |= {union | out for union in unions}
    for deleted in sorted(unions, key=len):
        if any(smaller <= deleted for smaller, _ in found):
            continue
        stuck = heads.keys() - deleted
        free = sinks = {v for v in stuck if heads[v] <= deleted}
        while free:
            stuck -= free
            free = {v for v in stuck if heads[v] & free}
        if not stuck:
            found.append((deleted, sinks))
    return found


class State:
    """An instance (D, φ)."""

    def __init__(self, graph, undecided):
        self.graph, self.alive, self.undecided = graph, set(graph), undecided & set(graph)
        self.potential = self.phi(self.alive)
        self.sources = {v for v in graph if not graph.pred[v]}
        self.sinks = {v for v in graph if not graph.succ[v]}
        self.r_minus = cache(self._r_minus)

    def without(self, gone=(), non_sinks=()):
        rest = self.graph.copy()
        rest.remove_nodes_from(gone)
        return type(self)(rest, self.undecided - set(non_sinks))

    def phi(self, vertices):
        return sum(1 if v in self.undecided else 0.25 for v in vertices)

    def n_plus(self, v):
        return set(self.graph[v])

    def _r_minus(self, v):
        return nx.ancestors(self.without(self.n_plus(v)).graph, v) | {v}

    def r(self, v):
        return self.n_plus(v) | self.r_minus(v)

    def r_plus(self, v):
        return {u for u in self.undecided if v in self.r_minus(u)}

    def psi(self, v):
        return self.phi(self.r(v)) + 0.75 * len(self.r_plus(v) - self.r(v))

    def minimal(self):
        """Each minimal solution, with its sinks."""
        return _minimal(tuple((v, frozenset(self.graph[v])) for v in self.graph))

    def wanted(self):
        """Those that φ allows."""
        return [(deleted, sinks) for deleted, sinks in self.minimal() if sinks <= self.undecided]

    def neighbours(self, v):
        return set(nx.all_neighbors(self.graph, v)) & self.undecided

    def surviving(self, x):
        return {y for y in self.graph[x] if set(self.graph.pred[y]) & self.undecided == {x}}

    def dominated(self, y):
        """Pairs (u, v) of R⁺(y) where Bₓ drops u for v."""
        out = {u: self.n_plus(u) for u in self.r_plus(y)}
        return {(u, v) for u in out for v in out if out[v] < out[u] or (out[v] == out[u] and v < u)}

    def allowed(self):
        """The subroutine of each vertex that may be branched on, the default first."""
        order = sorted(self.undecided)
        if heavy := [x for x in order if self.psi(x) >= THRESHOLD]:
            return dict.fromkeys(sorted(heavy, key=self.psi, reverse=True), "S1")
        most = max((len(self.neighbours(x)) for x in order), default=0)
        return {
            x: "S2" if not self.surviving(x) else "S3" if most else "S4"
            for x in order
            if len(self.neighbours(x)) == most
        }


class Case(NamedTuple):
    vertex: int
    is_sink: bool
    tried: set
    deleted: set
    state: State
    drop: float


class Reduction(NamedTuple):
    rule: str
    vertex: int
    before: State
    after: State


@dataclass
class Node:
    """Grows its whole subtree when it is made."""

    entered: State
    path: tuple = ()
    parent: "Node | None" = None
    arrival: Case | None = None
    deleted: set = field(default_factory=set)

    def __post_init__(self):
        state, self.reductions = self.entered, []
        while state.sources or state.sinks:
            v = min(state.sources or state.sinks)
            rule, gone = ("R2", {v}) if state.sources else ("R3", state.r_minus(v))
            self.reductions.append(Reduction(rule, v, state, state.without(gone)))
            state = self.reductions[-1].after
        self.state = state
        self.x, self.rule = next(iter(state.allowed().items()), (None, None))
        self.y = min(state.surviving(self.x)) if self.rule in ("S3", "S4") else None
        self.cases = list(self._cases())
        self.drops = tuple(case.drop for case in self.cases)
        self.alternatives = {case.vertex for case in self.cases} - {self.x}
        self.children = [
            type(self)(case.state, (*self.path, i), self, case, self.deleted | case.deleted)
            for i, case in enumerate(self.cases)
        ]

    def _cases(self):
        state, x, y = self.state, self.x, self.y
        if not self.rule:
            return
        yield self._sink(x)
        if self.rule == "S1":
            yield Case(x, False, set(), set(), state.without(non_sinks={x}), 0.75)
        elif self.rule == "S2":
            yield from map(self._sink, sorted({s for w in state.graph[x] for s in state.r_plus(w)}))
        elif self.rule == "S3":
            b_x = sorted(state.r_plus(y) - {u for u, _ in state.dominated(y)})
            yield from (self._sink(s, b_x[:i]) for i, s in enumerate(b_x))
        else:
            yield from map(self._sink, sorted(state.r_plus(y))[:1])

    def _sink(self, s, tried=()):
        state = self.state
        child = state.without(state.r(s), state.r_plus(s).union(tried))
        return Case(s, True, set(tried), state.n_plus(s), child, state.potential - child.potential)

    @property
    def solution(self):
        return self.deleted | self.state.alive

    @property
    def over_bound(self):
        return bool(self.rule) and above(self.drops, WORST["S1"])

    @property
    def over_paper(self):
        return bool(self.rule) and above(self.drops, WORST[self.rule])

    def walk(self):
        return [self, *(node for child in self.children for node in child.walk())]

    def leaves(self):
        return [node for node in self.walk() if not node.cases]

    def best(self):
        return min(self.leaves(), key=lambda leaf: len(leaf.solution))


def steps_in(node, line_by_line):
    """Each as its kind, the state that it shows, and the reductions that it does."""
    if node.parent and line_by_line:
        yield "case", node.parent.state, []
    yield "enter" if node.parent else "start", node.entered, []
    if line_by_line:
        yield from (("source" if r.rule == "R2" else "sink", r.after, [r]) for r in node.reductions)
        yield from ((kind, node.state, []) for kind in ["no-source", "no-sink", *TESTS[node.rule]])
        return
    if node.reductions:
        yield "reductions", node.state, node.reductions
    yield TESTS[node.rule][-1], node.state, []


def run_of(graph):
    return Node(State(graph, {v for v in graph if "phi" not in graph.nodes[v]}))


def with_phi(graph, semi_decided):
    nx.set_node_attributes(graph, dict.fromkeys(semi_decided, 0.25), "phi")
    return graph


def random_graph(rng):
    """Sparse and mostly without sinks, since a dense graph needs only S1."""
    n = rng.randint(3, 8)
    degrees = rng.choices([0, 1, 2], [1, 14, 9], k=n)
    arcs = [(u, v) for u in range(n) for v in rng.sample(range(n), degrees[u]) if u != v]
    share = rng.choice([0, 0, 0.3, 0.6])
    return with_phi(digraph(n, arcs), [v for v in range(n) if rng.random() < share])


def shared_graphs(rng):
    """All of them, each with a random φ."""
    for graph, _ in shared_answers() if SHARED.is_dir() else ():
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        share = rng.choice([0.05, 0.2, 0.4, 0.6])
        yield with_phi(graph, [v for v in graph if rng.random() < share])


@cache
def runs():
    return own_runs() + [(graph, run_of(graph)) for graph in shared_graphs(random.Random(0))]


@cache
def own_runs():
    """Seeded graphs with their runs, after some for what chance seldom gives."""
    rng = random.Random(0)
    rare = [
        from_pairs("01 02 10 12 21 25 34 36 43 45 52 53 54 65"),  # all four subroutines
        from_pairs("04 12 25 32 40 41 43 45 46 52 64"),  # S2 above the bound
        from_pairs("03 12 14 21 25 30 36 40 56 65"),  # S3 above the bound
        from_pairs("02 05 13 14 15 20 21 24 26 31 34 41 43 46 51 64"),  # and after reductions
        with_phi(from_pairs("01 12 20"), [0, 1, 2]),  # nothing survives
        with_phi(from_pairs("01 12 13 20 30"), [1]),  # Bₓ drops a vertex
        with_phi(from_pairs("02 13 14 21 30 40"), [0, 1]),  # S4 has a choice of s
        with_phi(from_pairs("01 03 10 20 32"), [0, 2]),  # S4 above the paper, within the bound
        from_pairs("01 12 13 24 32 45 53 54 62"),  # the sample `deadlock`: sinks that nobody chose
        # A vertex whose only path to a new sink is a faded one.
        from_pairs("02 03 04 12 14 16 20 27 30 35 37 40 41 42 53 57 61 71 72 75"),
    ]
    return [(graph, run_of(graph)) for graph in rare + [random_graph(rng) for _ in range(120)]]
