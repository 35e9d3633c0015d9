"""How the tree and the number of minimal solutions grow along a family."""

import csv
import io
import math
import statistics
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from kfvd.core.analysis import BOUND
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.instance import Instance
from kfvd.core.policies import named_policy
from kfvd.core.search import SearchTree
from kfvd.lab.families import Family
from kfvd.rules.paper import PAPER
from kfvd.solvers.enumeration import count_minimal_solutions
from kfvd.tracing.subtree_counts import SubtreeCounter

TRIANGLE_BASE = 3 ** (1 / 3)
REFERENCES = {
    "triangles": TRIANGLE_BASE,
    "this paper": BOUND,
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


def growth(
    family: Family, most: int, policies: Sequence[str], seed: int, deadline: Deadline
) -> Iterator[Point]:
    """Exact counts, smallest member first, for as long as there is time."""
    with suppress(OutOfTime):
        for n in family.sizes(most):
            graph = family.member(n)
            minimal = count_minimal_solutions(graph, deadline)
            for policy in policies:
                tree = SearchTree(
                    Instance.of(graph, deadline=deadline), PAPER, named_policy(policy, seed)
                )
                total = SubtreeCounter(tree).advance(deadline)
                if not total:
                    return
                yield Point(policy, n, total.nodes, total.leaves, minimal)


def fitted_base(points: Sequence[Point], measure: str) -> float | None:
    """The b of a·bⁿ, by least squares on the logarithms of the larger half of the sizes."""
    larger = points[min(len(points) // 2, len(points) - 2) :]
    if len(larger) < 2:
        return None
    logarithms = [math.log(getattr(point, measure)) for point in larger]
    return math.exp(statistics.linear_regression([point.n for point in larger], logarithms).slope)


def as_csv(points: Iterable[Point]) -> str:
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows([Point._fields, *points])
    return text.getvalue()


def against_the_triangle(count: int, n: int) -> int:
    """The sign of count^(1/n) − 3^(1/3), exactly."""
    return int(count**3 > 3**n) - int(count**3 < 3**n)
