"""`kfvd.trace` and the steps that it yields."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal

from kfvd.core.algorithm import Algorithm
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Digraph, Graph, require_digraph
from kfvd.core.errors import InputError
from kfvd.core.instance import Instance, in_units
from kfvd.core.knots import kernel
from kfvd.core.policies import named_policy
from kfvd.core.rule import Branching, Policy
from kfvd.core.search import Node, Path, SearchTree
from kfvd.rules.built_in import built_in

Vertices = tuple[Hashable, ...]

# Above this, the root's reductions are done in linear time and reported as one step.
MAX_SINGLY_REDUCED = 5_000


@dataclass(frozen=True)
class Enter:
    """The search enters a child: `vertex` becomes a sink, or is ruled out as one.

    If a user's rule decides several vertices in one child, `vertex` is the first.
    """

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
    rule: str
    vertex: Hashable
    removed: Vertices


@dataclass(frozen=True)
class Branch:
    """A rule branches on `vertex`, the algorithm's x. `children` is each child's vertex."""

    kind: Literal["branch"] = field(default="branch", init=False)
    path: Path
    rule: str
    vertex: Hashable
    children: Vertices
    drops: tuple[float, ...]
    branching_number: float


@dataclass(frozen=True)
class Leaf:
    """A branch ends with the solution `deleted`. At a dead end it is not minimal."""

    kind: Literal["leaf"] = field(default="leaf", init=False)
    path: Path
    deleted: Vertices
    dead_end: bool


Step = Enter | Reduce | Branch | Leaf


@dataclass(frozen=True)
class Choice:
    """A branching that the rules allow, as offered to a policy. Only S3 and S4 have a `y`."""

    rule: str
    vertex: Hashable
    y: Hashable
    children: Vertices
    drops: tuple[float, ...]
    branching_number: float


Chooser = Callable[[list[Choice]], Choice]


def trace(
    G: Graph,
    *,
    policy: str | Chooser = "first",
    seed: int = 0,
    at: str | Path = (),
    algorithm: str | Algorithm = "paper",
) -> Iterator[Step]:
    """The steps of a branching algorithm, depth first and with no pruning.

    Parameters
    ----------
    G : networkx.DiGraph
        A vertex whose attribute `phi` is 0.25 starts semi-decided.
    policy : {"first", "random", "adversary"} or function
        Makes the choices that the rules leave free. A function is given a list of `Choice`, the
        default first, and returns one.
    seed : int
        For the policy "random".
    at : tuple of int, or str
        Only the subtree at this path, such as (0, 2) or "0.2". "last" is the last leaf.
    algorithm : {"paper", "naive", "knot-first", "fewest-claims"} or Algorithm

    Returns
    -------
    iterator of Step
        Lazy. Each is an `Enter`, a `Reduce`, a `Branch` or a `Leaf`.

    Examples
    --------
    >>> import kfvd, networkx as nx
    >>> triangle = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")])
    >>> [step.deleted for step in kfvd.trace(triangle) if step.kind == "leaf"]
    [('b',), ('c',), ('a',)]

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 3.
    """
    require_digraph(G)
    algorithm = built_in(algorithm)
    instance = traced_instance(G, algorithm)
    graph = instance.graph
    rule = named_policy(policy, seed) if isinstance(policy, str) else _asking(policy, graph)
    tree = SearchTree(instance, algorithm, rule)
    top = tree.find(at) if isinstance(at, str) else tree.node_at(tuple(at))
    kept = set(graph.names)
    removed = () if top.path else tuple(v for v in G if v not in kept)
    return chain(
        [Reduce((), "R2+R3", None, removed)] if removed else [],
        (step for node in tree.walk(top) for step in _steps_in(node, graph)),
    )


def traced_instance(
    graph: Graph, algorithm: Algorithm, deadline: Deadline | None = None
) -> Instance:
    at_once = len(graph) > MAX_SINGLY_REDUCED and algorithm.reduces_first
    return Instance.of(graph, kernel(graph) if at_once else None, deadline)


def _asking(chooser: Chooser, graph: Digraph) -> Policy:
    def policy(allowed: Iterator[Branching]) -> Branching:
        offered = {}
        for b in allowed:
            y = None if b.y is None else graph.names[b.y]
            x, children = graph.names[b.x], _children(b, graph)
            offered[Choice(b.rule.name, x, y, children, b.drops, b.number)] = b
        chosen = chooser(list(offered))
        if not isinstance(chosen, Choice) or chosen not in offered:
            raise InputError("a policy must return one of the choices that it is given")
        return offered[chosen]

    return policy


def _steps_in(node: Node, graph: Digraph) -> Iterator[Step]:
    if case := node.arrival:
        deleted = graph.named(case.deleted)
        yield Enter(node.path, graph.names[case.vertex], case.is_sink, deleted, in_units(case.drop))
    for rule, vertex, removed in node.decision.reductions:
        yield Reduce(node.path, rule.name, graph.names[vertex], graph.named(removed))
    if branching := node.decision.branching:
        x, children = graph.names[branching.x], _children(branching, graph)
        yield Branch(node.path, branching.rule.name, x, children, branching.drops, branching.number)
    else:
        yield Leaf(node.path, graph.named(node.leaf_solution), bool(node.decision.reduced.alive))


def _children(branching: Branching, graph: Digraph) -> Vertices:
    return tuple(graph.names[case.vertex] for case in branching.cases)
