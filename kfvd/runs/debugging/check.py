"""Confirms by brute force that a node loses no minimal solution, or that a tree keeps an optimum.

Only solutions whose sinks are all undecided count, since the search may choose no other.
"""

from collections.abc import Hashable
from itertools import combinations
from typing import Literal, NamedTuple

from kfvd.core.analysis import exceeds_bound
from kfvd.core.bitset import VertexSet, members
from kfvd.core.errors import InputError
from kfvd.core.instance import Instance
from kfvd.core.search import Node, Path, SearchTree
from kfvd.solvers.minimality import is_knot_free, minimal_by_definition, sinks_of

MAX_CHECKED_VERTICES = 20

# What some leaf must have, for an algorithm to be right.
Keep = Literal["minimal", "optimum"]
KEEPS: dict[Keep, str] = {"minimal": "every minimal solution", "optimum": "one smallest solution"}


class Fate(NamedTuple):
    solution: VertexSet
    children: list[int]  # in which it survives
    lost: bool


class Report(NamedTuple):
    nodes_checked: int
    lost_solutions: int
    lost_at: list[Path]
    over_bound: list[Path]


class Sizes(NamedTuple):
    optimum: int | None  # None when φ, set by hand, rules out every solution
    best_leaf: int


def check_node(node: Node, most_vertices: int = MAX_CHECKED_VERTICES) -> list[Fate]:
    """The fate of each minimal solution of the node's instance, the smallest first."""
    solutions = _wanted(_checked_instance(node, most_vertices))
    in_child = [set(_wanted(case.instance)) for case in node.cases]
    left, fates = node.decision.reduced.alive, []
    for solution in solutions:
        children = [
            index
            for index, case in enumerate(node.cases)
            if not case.deleted & ~solution and solution & ~case.deleted in in_child[index]
        ]
        fates.append(Fate(solution, children, not children if node.cases else solution != left))
    return fates


def check_tree(tree: SearchTree) -> Report:
    losses: dict[Hashable, int] = {}
    nodes, lost, lost_at, over_bound = 0, 0, [], []
    for node in tree.walk():
        if (key := tree.key(node)) not in losses:
            losses[key] = sum(fate.lost for fate in check_node(node))
        nodes, lost = nodes + 1, lost + losses[key]
        lost_at += [node.path] * bool(losses[key])
        over_bound += [node.path] * _is_over_bound(node)
    return Report(nodes, lost, lost_at, over_bound)


def check_optimum(tree: SearchTree) -> tuple[Report, Sizes]:
    """Judges the tree as a whole: a node may lose an optimum if another branch has one."""
    smallest = _smallest(_checked_instance(tree.root))
    nodes, best, over_bound = 0, len(tree.graph.names), []
    for node in tree.walk():
        nodes += 1
        best = best if node.cases else min(best, node.leaf_solution.bit_count())
        over_bound += [node.path] * _is_over_bound(node)
    optimum = None if smallest is None else smallest.bit_count()
    lost_at = [] if optimum is None or best <= optimum else [last_with_an_optimum(tree)[0].path]
    return Report(nodes, len(lost_at), lost_at, over_bound), Sizes(optimum, best)


def case_with_a_solution(node: Node, size: int) -> tuple[int, VertexSet] | None:
    """The first that can still delete no more than so many, with what it would delete below."""
    for index, case in enumerate(node.cases):
        if (rest := _smallest(case.instance, size - case.deleted.bit_count())) is not None:
            return index, rest
    return None


def last_with_an_optimum(tree: SearchTree) -> tuple[Node, VertexSet]:
    """A node that can reach a smallest solution, while no case of it can, and that solution.

    Following one fixed solution would blame a rule that rightly gave it up for another as small.
    """
    node, rest = tree.root, _smallest(_checked_instance(tree.root)) or 0
    while kept := case_with_a_solution(node, rest.bit_count()):
        node, rest = tree.child(node, kept[0]), kept[1]
    return node, node.deleted | rest


def _is_over_bound(node: Node) -> bool:
    branching = node.decision.branching
    return bool(branching and exceeds_bound(branching, node.algorithm.measure))


def _checked_instance(node: Node, most_vertices: int = MAX_CHECKED_VERTICES) -> Instance:
    reduced = node.decision.reduced
    if reduced.alive.bit_count() > most_vertices:
        raise InputError(
            f"brute force is limited to {most_vertices} vertices here, and "
            f"{reduced.alive.bit_count():,} are left after the reductions"
        )
    # Where it is affordable, start before the reductions, so that they are checked too.
    return node.instance if node.instance.alive.bit_count() <= min(most_vertices, 15) else reduced


def _wanted(instance: Instance) -> list[VertexSet]:
    graph, alive, undecided, _ = instance
    return [
        s
        for s in minimal_by_definition(graph, alive)
        if not sinks_of(graph, alive & ~s) & ~undecided
    ]


def _smallest(instance: Instance, most: int = MAX_CHECKED_VERTICES) -> VertexSet | None:
    """One of `_wanted`, without trying any larger set. May raise `OutOfTime`."""
    graph, alive, undecided, _ = instance
    bits = [1 << v for v in members(alive)]
    for chosen in (c for size in range(most + 1) for c in combinations(bits, size)):
        graph.deadline.check()
        rest = alive - sum(chosen)
        solves = is_knot_free(graph, rest) and not sinks_of(graph, rest) & ~undecided
        if solves and not any(is_knot_free(graph, rest | bit) for bit in chosen):
            return alive - rest
    return None
