"""How the tree and the number of minimal solutions grow along a family."""

import csv
import io
import math
import statistics
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from kfvd.core.algorithm import Algorithm
from kfvd.core.analysis import BOUND
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.errors import RuleError
from kfvd.core.instance import Instance
from kfvd.core.wording import count, figure, quoted
from kfvd.lab.families import Family
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.runs.subtree_counts import SubtreeCounter
from kfvd.solvers.enumeration import count_minimal_solutions

OPTIMUM_BASE = 1.4259  # of `clashes`: see docs/bound.md
REFERENCES = {
    "to beat for a smallest solution": OPTIMUM_BASE,
    "the paper": BOUND,
    "the earlier algorithm": 1.576,
    "all subsets": 2,
}
MEASURES = ("nodes", "leaves", "minimal")


class Point(NamedTuple):
    policy: str
    n: int
    nodes: int
    leaves: int
    minimal: int
    algorithm: str


def growth(
    family: Family,
    most: int,
    algorithms: Mapping[str, Algorithm],
    policies: Sequence[str],
    seed: int,
    deadline: Deadline,
) -> Iterator[Point]:
    """Exact counts, smallest member first, for as long as there is time."""
    with suppress(OutOfTime):
        for n in family.sizes(most):
            graph = family.member(n)
            minimal = count_minimal_solutions(graph, deadline)
            for (name, algorithm), policy in product(algorithms.items(), policies):
                settings = RunSettings(policy, seed, algorithm=algorithm)
                try:
                    tree = settings.tree(Instance.of(graph, deadline=deadline))
                    total = SubtreeCounter(tree).advance(deadline)
                except RuleError as error:
                    raise error.on_digraph(n, list(graph.edges)) from None
                if not total:
                    return
                yield Point(policy, n, total.nodes, total.leaves, minimal, name)


def proven_losses(points: Sequence[Point]) -> list[str]:
    """A sentence for each algorithm whose tree is too small to hold every minimal solution."""
    first = {point.algorithm: point for point in reversed(points) if point.leaves < point.minimal}
    return [
        f"{quoted(name)} loses minimal solutions: at n = {point.n} there are "
        f"{figure(point.minimal)}, and it has {count(point.leaves, 'leaf')}."
        for name, point in first.items()
    ]


def fitted_base(points: Sequence[Point], measure: str) -> float | None:
    """The b of a·bⁿ, by least squares on the logarithms of the larger half of the sizes."""
    larger = points[min(len(points) // 2, len(points) - 2) :]
    if len(larger) < 2:
        return None
    logarithms = [math.log(getattr(point, measure)) for point in larger]
    return math.exp(statistics.linear_regression([point.n for point in larger], logarithms).slope)


def as_csv(points: Sequence[Point]) -> str:
    """The paper's algorithm on its own goes unnamed, so that readers of five columns still work."""
    columns = None if any(point.algorithm != PAPER.name for point in points) else -1
    rows = (row[:columns] for row in (Point._fields, *points))
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows)
    return text.getvalue()
