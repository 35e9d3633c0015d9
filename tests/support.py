"""Graphs and independent answers for the tests."""

import json
from itertools import combinations
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest
from hypothesis import strategies as st

from kfvd.core.search import SearchTree
from kfvd.rules.paper import PAPER
from kfvd.session.session import HANDLERS

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")

AWKWARD_NAMES = ["</script>", "<b>", "**x**", "$x$", ":red[x]", "007", "7", "@0"]


def digraph(n, arcs):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from(arcs)
    return graph


def from_pairs(text):
    """`"01 12"` is the arcs 0 → 1 and 1 → 2."""
    arcs = [(int(u), int(v)) for u, v in text.split()]
    return digraph(1 + max(map(max, arcs)), arcs)


def triangles(k):
    return digraph(3 * k, [(v, v - v % 3 + (v + 1) % 3) for v in range(3 * k)])


def ordinary(n, rng, letters=16):
    """As people upload: one to three arcs out of each vertex, and names of limited length."""
    words = ["auth", "billing", "cart", "warehouse", "inventory", "email", "payment-gateway"]
    names = [f"{f'{rng.choice(words)}-{rng.choice(words)}'[: letters - 2]}{v}" for v in range(n)]
    return nx.DiGraph(
        (u, v) for u in names for v in rng.sample([w for w in names if w != u], rng.randint(1, 3))
    )


@st.composite
def digraphs(draw, max_vertices=7):
    """Mostly without sinks, since a random digraph seldom has a knot. Loops may occur."""
    n = draw(st.integers(0, max_vertices))
    if n == 0:
        return nx.DiGraph()
    fewest = draw(st.sampled_from([1, 1, 1, 0]))
    heads = st.lists(st.integers(0, n - 1), min_size=fewest, max_size=3)
    return digraph(n, [(u, v) for u in range(n) for v in draw(heads)])


def is_knot_free(graph, deleted=()):
    rest = graph.subgraph(set(graph) - set(deleted))
    return all(len(component) == 1 for component in nx.attracting_components(rest))


def minimal_by_brute_force(graph):
    minimal = []
    for size in range(len(graph) + 1):
        for subset in map(frozenset, combinations(graph, size)):
            if not any(known <= subset for known in minimal) and is_knot_free(graph, subset):
                minimal.append(subset)
    return minimal


def shared_answers():
    lines = (SHARED / "answers" / "small_digraphs.jsonl").read_text().splitlines()
    return [(digraph(row["n"], row["arcs"]), row) for row in map(json.loads, lines)]


def ask(run, op, level=1, **fields):
    """As the player would, from where the run is."""
    hosted = SimpleNamespace(call=lambda work, _: work(run))
    space = SimpleNamespace(run=hosted, document=SimpleNamespace(picture=run.picture))
    return HANDLERS[op].act(
        space, {**({} if op == "open" else {"level": level, "at": run.key}), **fields}
    )


def unfolded(records, name, path=()):
    """Each node's record by its path, in the order of the search."""
    found = {path: records[name]}
    for index, case in enumerate(records[name]["cases"]):
        found |= unfolded(records, case["id"], (*path, index))
    return found


def paper_tree(instance, *options):
    return SearchTree(instance, PAPER, *options)


KNOT_FIRST = """import kfvd


@kfvd.rule("Some vertex of a smallest knot is a sink")
def knot_first(d):
    knot = min(kfvd.knots(d.graph), key=len)
    return [d.with_sink(s) for s in knot if s in d.undecided]


algorithm = kfvd.Algorithm([*kfvd.PAPER.reductions, knot_first])
"""
