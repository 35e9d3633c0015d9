"""Confirms by brute force that a node loses no minimal solution."""

from collections.abc import Hashable
from typing import NamedTuple

from kfvd.core.analysis import exceeds_bound
from kfvd.core.bitset import VertexSet
from kfvd.core.errors import InputError
from kfvd.core.instance import Instance
from kfvd.core.search import Node, Path, SearchTree
from kfvd.solvers.minimality import minimal_by_definition, sinks_of

MAX_CHECKED_VERTICES = 20


class Fate(NamedTuple):
    solution: VertexSet
    children: list[int]  # in which it survives
    lost: bool


class Report(NamedTuple):
    nodes_checked: int
    lost_solutions: int
    lost_at: list[Path]
    over_bound: list[Path]


def check_node(node: Node, most_vertices: int = MAX_CHECKED_VERTICES) -> list[Fate]:
    """The fate of each minimal solution of the node's instance whose sinks are all undecided."""
    reduced = node.decision.reduced
    if reduced.alive.bit_count() > most_vertices:
        raise InputError(
            f"brute force is limited to {most_vertices} vertices here, and "
            f"{reduced.alive.bit_count():,} are left after the reductions"
        )
    # Where it is affordable, start before the reductions, so that they are checked too.
    instance = (
        node.instance if node.instance.alive.bit_count() <= min(most_vertices, 15) else reduced
    )
    solutions = _wanted(instance)
    in_child = [set(_wanted(case.instance)) for case in node.cases]
    fates = []
    for solution in solutions:
        children = [
            index
            for index, case in enumerate(node.cases)
            if not case.deleted & ~solution and solution & ~case.deleted in in_child[index]
        ]
        fates.append(
            Fate(solution, children, not children if node.cases else solution != reduced.alive)
        )
    return fates


def check_tree(tree: SearchTree) -> Report:
    losses: dict[Hashable, int] = {}
    nodes, lost, lost_at, over_bound = 0, 0, [], []
    for node in tree.walk():
        key, branching = tree.key(node), node.decision.branching
        if key not in losses:
            losses[key] = sum(fate.lost for fate in check_node(node))
        nodes, lost = nodes + 1, lost + losses[key]
        lost_at += [node.path] * bool(losses[key])
        over_bound += [node.path] * bool(
            branching and exceeds_bound(branching, tree.algorithm.measure)
        )
    return Report(nodes, lost, lost_at, over_bound)


def _wanted(instance: Instance) -> list[VertexSet]:
    graph, alive, undecided, _ = instance
    return [
        s
        for s in minimal_by_definition(graph, alive)
        if not sinks_of(graph, alive & ~s) & ~undecided
    ]
