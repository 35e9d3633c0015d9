"""Holds an algorithm's whole tree on one small digraph against brute force, and against a bound."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from kfvd.core.algorithm import Algorithm
from kfvd.core.analysis import COUNTINGS, Counting, counted_drops, is_above
from kfvd.core.bitset import VertexSet, members
from kfvd.core.branching_number import Vector, branching_number
from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError, RuleError
from kfvd.core.instance import Instance
from kfvd.core.phrases import vector
from kfvd.core.search import Node, Path, SearchTree, node_name
from kfvd.core.wording import count, quoted
from kfvd.lab.objectives import Successors, arcs_of, as_digraph, minimal_count
from kfvd.rules.paper import PAPER
from kfvd.solvers.enumeration import last_to_keep
from kfvd.solvers.minimality import is_minimal, leaves_no_knot, minimal_by_definition


class Loss(NamedTuple):
    successors: Successors
    path: Path
    rule: str
    solution: tuple[int, ...]

    @property
    def headline(self) -> str:
        return f"is refuted on {count(len(self.successors), 'vertex')}"

    def __str__(self) -> str:
        return (
            f"The minimal solution {{{', '.join(map(str, self.solution))}}} is at no leaf: "
            f"the rule {quoted(self.rule)} loses it at {node_name(self.path)}."
        )


class Excess(NamedTuple):
    successors: Successors
    path: Path
    rule: str
    drops: Vector
    counting: Counting
    bound: float

    @property
    def number(self) -> float:
        return branching_number(self.drops)

    @property
    def headline(self) -> str:
        """Not "refuted": one node says nothing of the running time."""
        return f"has a node above the bound on {count(len(self.successors), 'vertex')}"

    def __str__(self) -> str:
        digits = next(d for d in range(4, 12) if round(self.number, d) > self.bound)
        return (
            f"At {node_name(self.path)}, the rule {quoted(self.rule)} has the drops "
            f"{vector(self.drops)}, {COUNTINGS[self.counting]}. Their branching number, "
            f"{self.number:.{digits}f}, is above {self.bound:.12g}."
        )


class Fault(NamedTuple):
    """A rule raised or misbehaved, or none applied."""

    successors: Successors
    cause: RuleError

    @property
    def error(self) -> InputError:
        return self.cause.on_digraph(len(self.successors), arcs_of(self.successors))

    def __str__(self) -> str:
        return str(self.cause)


Finding = Loss | Excess | Fault


# A node with two or more children, and its drops as the claim counts them.
Fork = tuple[Node, Vector]


class Verdict(NamedTuple):
    finding: Finding | None
    nodes: int = 0
    minimal: int = 0
    forks: Sequence[Fork] = ()


@dataclass(frozen=True)
class Claim:
    """That an algorithm loses no minimal solution, and has no node above the bound, if any."""

    algorithm: Algorithm
    bound: float | None = None
    counting: Counting = "paper"

    def verdict(self, successors: Successors, deadline: Deadline) -> Verdict:
        """May raise `OutOfTime`."""
        graph = as_digraph(successors, deadline)
        try:
            tree = SearchTree(Instance.start(graph), self.algorithm)
            nodes = _distinct_nodes(tree)
            forks = [
                (node, counted_drops(node.decision, self.counting, tree.decide))
                for node in nodes
                if len(node.cases) > 1
            ]
            kept, minimal = _minimal_leaves(nodes), minimal_count(successors)
            finding = _loss(tree, kept) if len(kept) < minimal else self._excess(successors, forks)
        except RuleError as error:
            return Verdict(Fault(successors, error))
        return Verdict(finding, len(nodes), minimal, forks)

    def _excess(self, successors: Successors, forks: list[Fork]) -> Excess | None:
        if self.bound is None or not forks:
            return None
        node, drops = max(forks, key=lambda fork: branching_number(fork[1]))
        if not is_above(branching_number(drops), self.bound):
            return None
        rule = node.decision.outcome.rule.name
        return Excess(successors, node.path, rule, drops, self.counting, self.bound)


def _distinct_nodes(tree: SearchTree) -> list[Node]:
    """Depth first, less the subtrees that would repeat another, leaf for leaf."""
    nodes, seen = [], set()
    node: Node | None = tree.root
    while node:
        tree.graph.deadline.check()
        if (key := (tree.key(node), node.deleted)) in seen:
            node = tree.after(node)
        else:
            seen.add(key)
            nodes.append(node)
            node = tree.next(node)
    return nodes


def _minimal_leaves(nodes: list[Node]) -> set[VertexSet]:
    graph = nodes[0].instance.graph
    leaves = {node.leaf_solution for node in nodes if not node.cases}
    return {s for s in leaves if leaves_no_knot(graph, s) and is_minimal(graph, s)}


def _loss(tree: SearchTree, kept: set[VertexSet]) -> Loss:
    """A smallest of the solutions that are missing."""
    graph = tree.graph
    # Listing by brute force takes seconds on the largest digraphs, so it is the last resort.
    missing = _minimal_leaves(_distinct_nodes(SearchTree(tree.root.instance, PAPER))) - kept
    missing = missing or set(minimal_by_definition(graph, graph.vertices)) - kept
    lost = min(missing, key=lambda solution: (solution.bit_count(), solution))
    node = last_to_keep(tree, lost)
    return Loss(graph.successors, node.path, node.decision.outcome.rule.name, tuple(members(lost)))
