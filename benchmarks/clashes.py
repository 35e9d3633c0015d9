"""The method `clashes` beside the others: `python -m benchmarks.clashes`."""

import time
from importlib import import_module
from unittest.mock import patch

from benchmarks import families
from benchmarks.report import table
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.solvers import solve_by
from kfvd.solvers.vertex_cover import search

_LIMIT = 15


def milliseconds(graph: Graph, method: str) -> str:
    start, deadline = time.process_time(), Deadline(_LIMIT)
    solution = solve_by(deadline, graph, method)
    over = "over " if deadline.passed or not solution.optimal else ""
    return f"{over}{1000 * (time.process_time() - start):,.0f}"


def row(name: str, graph: Graph) -> list[str]:
    with patch.object(search, "_FEW_SPARED", 0):
        without = milliseconds(graph, "auto")
    times = (milliseconds(graph, method) for method in ("branching", "clashes", "auto"))
    return [name, str(len(graph)), *times, without]


def main() -> None:
    for module in ("model", "relaxation"):  # so that no import is timed
        import_module(f"kfvd.solvers.vertex_cover.{module}")
    graphs = [
        ("groups of four", families.groups_of_four(40)),
        ("ring-local", families.ring_local(70)),
        ("ring-local", families.ring_local(1000)),
        ("chain of knots", families.chain_of_knots(90)),
        ("two-way, degree 3", families.cubic(36)),
        *(
            (f"two-way, {share:.0%} of pairs", families.two_way(n, share * (n - 1)))
            for n, share in [(100, 0.3), (100, 0.5), (200, 0.7), (400, 0.8)]
        ),
    ]
    header = ["Graph", "Vertices", "`branching`", "`clashes`", "`auto`", "`auto` without it"]
    table(header, (row(*each) for each in graphs))


if __name__ == "__main__":
    main()
