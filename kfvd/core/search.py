"""The branch tree. A node is its path, and nodes are made on demand, never held all at once."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import islice

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import VertexSet
from kfvd.core.errors import InputError, RuleError
from kfvd.core.instance import Instance
from kfvd.core.rule import Branching, Case, Decision, Policy
from kfvd.core.wording import count, quoted

Path = tuple[int, ...]

PATHS_COUNT = "Paths count from 0: 0.2 is case 1, then case 3."
_CASES_NAMED = 4


def format_path(path: Path) -> str:
    return ".".join(map(str, path))


def node_name(path: Path) -> str:
    """A path counts from 0 and people count cases from 1, so both are given.

    >>> node_name((0, 2))
    'node 0.2 (case 1, then case 3)'
    """
    cases = ", then ".join(f"case {index + 1}" for index in path)
    way = cases if len(path) <= _CASES_NAMED else "in a path, 0 is case 1"
    return f"node {format_path(path)} ({way})" if path else "the root"


def parse_path(text: str) -> Path:
    """
    >>> parse_path("0.2.1"), parse_path(""), parse_path("root")
    ((0, 2, 1), (), ())
    """
    text = text.strip()
    if text in ("", "root"):
        return ()
    if not re.fullmatch(r"\d{1,9}(\.\d{1,9})*", text, re.ASCII):
        raise InputError(f"{quoted(text)} is not a path, such as 0.2.1. {PATHS_COUNT[:-1]}")
    return tuple(map(int, text.split(".")))


@dataclass(frozen=True, eq=False)
class Node:
    path: Path
    instance: Instance  # on arrival, before the node's reductions
    decision: Decision
    deleted: VertexSet  # by the cases on the way here
    parent: Node | None = field(repr=False)
    algorithm: Algorithm = field(repr=False)

    @property
    def cases(self) -> tuple[Case, ...]:
        return self.decision.outcome.cases

    @property
    def arrival(self) -> Case | None:
        return self.parent.cases[self.path[-1]] if self.parent else None

    @property
    def leaf_solution(self) -> VertexSet:
        return self.deleted | self.decision.reduced.alive

    def lineage(self) -> list[Node]:
        """The nodes from the root down to this one."""
        nodes = [self]
        while parent := nodes[-1].parent:
            nodes.append(parent)
        return nodes[::-1]


def _ways_on(node: Node) -> str:
    place, cases = node_name(node.path), len(node.cases)
    if not cases:
        return f"{place} is a leaf"
    return f"{place} has {count(cases, 'case')}, which a path writes as 0" + (
        f" to {cases - 1}" * (cases > 1)
    )


class SearchTree:
    """`choices` overrules the policy at some nodes, by a place among the allowed branchings."""

    def __init__(
        self,
        instance: Instance,
        algorithm: Algorithm,
        policy: Policy = next,
        choices: Mapping[Path, int] | None = None,
    ) -> None:
        self.graph, self.algorithm = instance.graph, algorithm
        self._choices = choices or {}
        self._chosen_at = sorted(self._choices)
        remembered = min(4096, 16 + 50_000 // (1 + len(self.graph.names)))
        self.decide = lru_cache(remembered)(partial(algorithm.decide, policy=policy))
        instance = algorithm.weighed(instance)
        decision = self._decision((), instance)
        self.root = self._recent = Node((), instance, decision, 0, None, algorithm)

    def child(self, node: Node, index: int) -> Node:
        case, path = node.cases[index], (*node.path, index)
        decision = self._decision(path, case.instance)
        return Node(
            path, case.instance, decision, node.deleted | case.deleted, node, self.algorithm
        )

    def _decision(self, path: Path, instance: Instance) -> Decision:
        try:
            if self._choices and path in self._choices:
                return self._overruled(instance, self._choices[path])
            return self.decide(instance)
        except RuleError as error:
            raise error.at(node_name(path)) from error.__cause__

    def _overruled(self, instance: Instance, choice: int) -> Decision:
        def chosen(allowed: Iterator[Branching]) -> Branching:
            if not (branching := next(islice(allowed, choice, None), None)):
                raise InputError("the run has no such choice")
            return branching

        return self.algorithm.decide(instance, chosen)

    def key(self, node: Node, child: int | None = None) -> Hashable:
        """Equal keys mean equal subtrees. With `child`, its key without expanding it."""
        _, alive, undecided, _ = node.instance if child is None else node.cases[child].instance
        if self._choices:
            path = node.path if child is None else (*node.path, child)
            # If any choice lies below this node, the next in order does.
            i = bisect_left(self._chosen_at, path)
            if i < len(self._chosen_at) and self._chosen_at[i][: len(path)] == path:
                return alive, undecided, path
        return alive, undecided

    def find(self, text: str) -> Node:
        """By a typed path, or "last" for the last leaf."""
        last = text.strip() == "last"
        return self.last_leaf(self.root) if last else self.node_at(parse_path(text))

    def node_at(self, path: Path) -> Node:
        node = self._recent
        while node.parent and node.path != path[: len(node.path)]:
            node = node.parent
        for index in path[len(node.path) :]:
            if not 0 <= index < len(node.cases):
                raise InputError(f"there is no node {format_path(path)}: {_ways_on(node)}")
            self.graph.deadline.check()
            node = self.child(node, index)
        self._recent = node
        return node

    def after(self, node: Node, top: int = 0) -> Node | None:
        """The first node past this one's subtree, within its ancestor at depth `top`."""
        while node.parent and len(node.path) > top:
            if node.path[-1] + 1 < len(node.parent.cases):
                return self.child(node.parent, node.path[-1] + 1)
            node = node.parent
        return None

    def next(self, node: Node, top: int = 0) -> Node | None:
        """The next node depth first."""
        return self.child(node, 0) if node.cases else self.after(node, top)

    def previous(self, node: Node) -> Node | None:
        if node.parent and node.path[-1]:
            return self.last_leaf(self.child(node.parent, node.path[-1] - 1))
        return node.parent

    def last_leaf(self, node: Node) -> Node:
        while node.cases:
            self.graph.deadline.check()
            node = self.child(node, len(node.cases) - 1)
        return node

    def walk(self, start: Node | None = None) -> Iterator[Node]:
        """The subtree of `start`, by default the whole tree, depth first."""
        start = start or self.root
        node: Node | None = start
        while node:
            yield node
            node = self.next(node, len(start.path))
