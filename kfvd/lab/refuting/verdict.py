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
from kfvd.lab.objectives import Successors, arcs_of, as_digraph, minimal_count, optimum_size
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.runs.debugging.check import Keep, last_with_an_optimum
from kfvd.solvers.enumeration import last_to_keep
from kfvd.solvers.minimality import is_minimal, leaves_no_knot, minimal_by_definition


class Loss(NamedTuple):
    successors: Successors
    path: Path
    rule: str
    solution: tuple[int, ...]
    best_leaf: int | None = None  # its size, when only an optimum had to be kept

    @property
    def headline(self) -> str:
        return f"is refuted on {count(len(self.successors), 'vertex')}"

    def __str__(self) -> str:
        solution, rule = f"{{{', '.join(map(str, self.solution))}}}", quoted(self.rule)
        if self.best_leaf is None:
            return (
                f"The minimal solution {solution} is at no leaf: "
                f"the rule {rule} loses it at {node_name(self.path)}."
            )
        return (
            f"The best leaf has size {self.best_leaf}, but {solution} is a solution of size "
            f"{len(self.solution)}: at {node_name(self.path)}, the rule {rule} keeps none as small."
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
        number = f"{self.number:.{digits}f}" if min(self.drops) else "which is infinite"
        return (
            f"At {node_name(self.path)}, the rule {quoted(self.rule)} has the drops "
            f"{vector(self.drops)}, {COUNTINGS[self.counting]}. Their branching number, "
            f"{number}, is above {self.bound:.12g}."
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
    at_risk: float = 0  # grows as a loss gets likelier
    forks: Sequence[Fork] = ()


@dataclass(frozen=True)
class Claim:
    """That an algorithm keeps what it should, and has no node above the bound, if any."""

    algorithm: Algorithm
    bound: float | None = None
    counting: Counting = "paper"
    keep: Keep = "minimal"
    policy: str = "first"
    seed: int = 0  # of the random policy

    @property
    def settings(self) -> RunSettings:
        return RunSettings(self.policy, self.seed, algorithm=self.algorithm)

    def verdict(self, successors: Successors, deadline: Deadline) -> Verdict:
        """May raise `OutOfTime`."""
        graph = as_digraph(successors, deadline)
        try:
            tree = self.settings.tree(Instance.start(graph))
            nodes = _distinct_nodes(tree)
            forks = [
                (node, counted_drops(node.decision, self.counting, tree.decide))
                for node in nodes
                if len(node.cases) > 1
            ]
            judge = _judge_optimum if self.keep == "optimum" else _judge_minimal
            loss, at_risk = judge(tree, nodes)
        except RuleError as error:
            return Verdict(Fault(successors, error))
        return Verdict(loss or self._excess(successors, forks), len(nodes), at_risk, forks)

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


def _judge_minimal(tree: SearchTree, nodes: list[Node]) -> tuple[Loss | None, float]:
    """A smallest of the solutions that are missing. The more there are, the more is at risk."""
    graph, kept = tree.graph, _minimal_leaves(nodes)
    if len(kept) == (minimal := minimal_count(graph.successors)):
        return None, minimal
    # Listing by brute force takes seconds on the largest digraphs, so it is the last resort.
    missing = _minimal_leaves(_distinct_nodes(SearchTree(tree.root.instance, PAPER))) - kept
    missing = missing or set(minimal_by_definition(graph, graph.vertices)) - kept
    lost = min(missing, key=lambda solution: (solution.bit_count(), solution))
    return _loss(last_to_keep(tree, lost), lost), minimal


def _judge_optimum(tree: SearchTree, nodes: list[Node]) -> tuple[Loss | None, float]:
    """The risk is highest where there are many minimal solutions, and few smallest are kept."""
    successors = tree.graph.successors
    sizes = [s.bit_count() for s in {node.leaf_solution for node in nodes if not node.cases}]
    if kept := sizes.count(optimum_size(successors)):
        return None, minimal_count(successors) / kept
    return _loss(*last_with_an_optimum(tree), best_leaf=min(sizes)), 1


def _loss(node: Node, lost: VertexSet, best_leaf: int | None = None) -> Loss:
    successors, rule = node.instance.graph.successors, node.decision.outcome.rule
    return Loss(successors, node.path, rule.name, tuple(members(lost)), best_leaf)
