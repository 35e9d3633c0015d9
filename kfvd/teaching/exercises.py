"""A fresh exercise from a seed. Links carry only the seed, so what it gives must never change."""

import random
import secrets

import networkx as nx

from kfvd.core.digraph import Graph
from kfvd.core.instance import Instance
from kfvd.core.search import SearchTree
from kfvd.rules.paper import PAPER

MAX_SEED = 40  # characters
_NAMES = "abcdef"


def fresh_seed() -> str:
    return str(1000 + secrets.randbelow(9000))


def tidied(seed: str) -> str:
    """So that a link and the command line mean the same exercise."""
    return seed.strip()[:MAX_SEED]


def exercise(seed: str) -> Graph:
    """Small enough to do by hand, with a short tree that uses two subroutines or more."""
    rng = random.Random(seed)  # of its methods, only `random` is the same in every Python
    while True:
        graph: Graph = nx.DiGraph()
        graph.add_nodes_from(_NAMES)
        graph.add_edges_from(
            (u, v) for u in _NAMES for v in _NAMES if u != v and rng.random() < 0.27
        )
        if graph.size() > 9 or not nx.is_weakly_connected(graph):
            continue
        nodes = list(SearchTree(Instance.of(graph), PAPER).walk())
        rules = {node.decision.branching.rule for node in nodes if node.decision.branching}
        if (
            len(rules) > 1
            and 5 <= len(nodes) <= 7
            and nodes[0].decision.reduced.alive.bit_count() > 4
        ):
            return graph
