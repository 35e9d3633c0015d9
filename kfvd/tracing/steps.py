"""`kfvd.trace` and the steps that it yields."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from kfvd.core.digraph import Digraph, Graph, require_digraph
from kfvd.core.instance import Instance, in_units
from kfvd.core.knots import kernel
from kfvd.core.rules import Branching, Subroutine
from kfvd.core.search import Node, Path, SearchTree

Vertices = tuple[Hashable, ...]

# Above this, the root's reductions are done in linear time and reported as one step.
MAX_SINGLY_REDUCED = 5_000


@dataclass(frozen=True)
class Enter:
    """The search enters a child: `vertex` becomes a sink, or is ruled out as one."""

    kind: Literal["enter"] = field(default="enter", init=False)
    path: Path
    vertex: Hashable
    is_sink: bool
    deleted: Vertices  # by this step alone
    drop: float


@dataclass(frozen=True)
class Reduce:
    """Rule 2 removes a source, or Rule 3 a sink with all that reaches it.

    On a very large graph one step with the rule "R2+R3" and no vertex stands for all at the root.
    """

    kind: Literal["reduce"] = field(default="reduce", init=False)
    path: Path
    rule: Literal["R2", "R3", "R2+R3"]
    vertex: Hashable
    removed: Vertices


@dataclass(frozen=True)
class Branch:
    """One use of a subroutine on the paper's x, `vertex`. `children` is each child's vertex."""

    kind: Literal["branch"] = field(default="branch", init=False)
    path: Path
    rule: Subroutine
    vertex: Hashable
    children: Vertices
    drops: tuple[float, ...]
    branching_number: float


@dataclass(frozen=True)
class Leaf:
    """Rule 1 ends a branch with the solution `deleted`. At a dead end it is not minimal."""

    kind: Literal["leaf"] = field(default="leaf", init=False)
    path: Path
    deleted: Vertices
    dead_end: bool


Step = Enter | Reduce | Branch | Leaf


def trace(G: Graph) -> Iterator[Step]:
    """The steps of the paper's algorithm on G, lazily and depth first, with no pruning.

    >>> import networkx as nx
    >>> triangle = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")])
    >>> [step.deleted for step in trace(triangle) if step.kind == "leaf"]
    [('b',), ('c',), ('a',)]
    """
    require_digraph(G)
    graph = Digraph.of(G, kernel(G) if len(G) > MAX_SINGLY_REDUCED else None)
    kept = set(graph.names)
    return _steps(graph, tuple(v for v in G if v not in kept))


def _steps(graph: Digraph, removed_first: Vertices) -> Iterator[Step]:
    if removed_first:
        yield Reduce((), "R2+R3", None, removed_first)
    for node in SearchTree(Instance.start(graph)).walk():
        yield from _steps_in(node, graph)


def _steps_in(node: Node, graph: Digraph) -> Iterator[Step]:
    if case := node.arrival:
        deleted = graph.named(case.deleted)
        yield Enter(node.path, graph.names[case.vertex], case.is_sink, deleted, in_units(case.drop))
    reductions, reduced, branching = node.decision
    for rule, vertex, removed in reductions:
        yield Reduce(node.path, rule, graph.names[vertex], graph.named(removed))
    if branching:
        yield _branch_step(branching, node.path, graph)
    else:
        yield Leaf(node.path, graph.named(node.leaf_solution), bool(reduced.alive))


def _branch_step(branching: Branching, path: Path, graph: Digraph) -> Branch:
    children = tuple(graph.names[case.vertex] for case in branching.cases)
    x = graph.names[branching.x]
    return Branch(path, branching.rule, x, children, branching.drops, branching.number)
