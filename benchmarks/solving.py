"""The fast solver beside CP-SAT: `python -m benchmarks.solving [general | hard | costs]`."""

import argparse
import json
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from importlib import import_module
from pathlib import Path

from ortools.sat.python import cp_model

import kfvd
from benchmarks import families
from benchmarks.report import table
from kfvd.core.costs import Costs
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.solvers import Solution, checked_solution
from kfvd.solvers.cp_sat import WORKERS, Model
from kfvd.solvers.sparse import Sparse

_SHARED = Path(__file__).parents[2] / "shared"
_LIMIT = 30.0

ONE_WAY: dict[str, tuple[Callable[[int], Graph], int]] = {
    "random 2-out": (partial(families.k_out, k=2), 1000),
    "random 4-out": (partial(families.k_out, k=4), 1000),
    "ring-local": (families.ring_local, 1000),
    "chain of knots": (families.chain_of_knots, 900),
    "triangles": (families.triangles, 900),
}
TWO_WAY: dict[str, tuple[Callable[[int], Graph], int]] = {
    "two-way": (families.hubs, 500),
    "two-way, one-way upstream": (lambda n: families.with_upstream(families.hubs(n)), 500),
}


def cp_sat_alone(graph: Graph) -> Solution | None:
    """After Rules 2 and 3, per component, with a cut for each knot, and vertex cover if two-way."""
    deadline, costs = Deadline(_LIMIT), Costs.of(graph, "cost")
    sparse, deleted = Sparse(graph, costs), []
    for part in sparse.parts(set(range(len(graph)))):
        model = Model(sparse, part)
        for component in model.components:
            model.forbid_knots_in(component)
        in_knots = {v for knot in part.knots for v in knot}
        for strong in (*model.components, *model.short_cycles()):
            if in_knots.isdisjoint(strong):
                model.cut(strong)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = WORKERS
        solver.parameters.max_time_in_seconds = deadline.seconds_left
        if solver.solve(model.model) != cp_model.OPTIMAL:
            return None
        deleted += [sparse.names[v] for v, chosen in model.deleted.items() if solver.value(chosen)]
    return checked_solution(graph, deleted, 0, costs=costs)


def cases() -> Iterator[tuple[str, Graph, bool]]:
    for path in sorted(_SHARED.glob("graphs/pace_bench*")):
        yield path.stem, kfvd.read_graph(path), True
    for name, (make, n) in (ONE_WAY | TWO_WAY).items():
        yield from ((name, make(size), name in ONE_WAY) for size in (n, 10 * n))
    for path in _SHARED.glob("graphs/snap_as20graph.txt"):
        yield path.stem, kfvd.read_graph(path), False


def with_costs() -> Iterator[tuple[str, Graph, bool]]:
    rng = random.Random(1)
    for name, graph, one_way in cases():
        for v in graph:
            graph.nodes[v]["cost"] = rng.randint(1, 100)
        yield name, graph, one_way


def compare(graphs: Iterable[tuple[str, Graph, bool]], averaged: str) -> None:
    """A table, and the mean ratio of the graphs that come with a true flag."""
    ratios, slow = [], []

    def rows() -> Iterator[list[str]]:
        for name, graph, in_mean in graphs:
            start = time.perf_counter()
            ours = kfvd.solve(graph, time_limit=_LIMIT, weight="cost")
            middle = time.perf_counter()
            theirs = cp_sat_alone(graph)
            seconds = middle - start
            baseline = time.perf_counter() - middle if theirs else _LIMIT
            assert not theirs or ours.lower_bound <= (theirs.cost or 0) <= (ours.cost or 0)
            ratios.extend([baseline / seconds] * in_mean)
            slow.extend([name] * (seconds > 2 * baseline + 1))
            optimum = f"{ours.cost:,}" if ours.optimal else f"{ours.lower_bound:,} to {ours.cost:,}"
            over = "" if theirs else "over "
            yield [
                name,
                f"{len(graph):,}",
                optimum,
                f"{1000 * seconds:,.0f}",
                f"{over}{1000 * baseline:,.0f}",
                f"{over}{baseline / seconds:,.1f}",
            ]

    table(["Graph", "Vertices", "Optimum", "kfvd ms", "CP-SAT ms", "Times faster"], rows())
    print(f"Geometric mean over the {averaged} graphs: {statistics.geometric_mean(ratios):.0f}.")
    print(f"Slower than twice CP-SAT plus a second: {', '.join(slow) or 'none'}.")


def cut_short(path: Path) -> list[str]:
    """The whole command, with start-up and reading."""
    command = [sys.executable, "-m", "kfvd", "solve", str(path), "--json", "--time-limit", "2"]
    start = time.perf_counter()
    answer = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    seconds, bound, size = time.perf_counter() - start, answer["lower_bound"], answer["size"]
    return [path.stem, f"{bound:,}", f"{size:,}", f"{bound / size:.3f}", f"{seconds:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", choices=["general", "hard", "costs"])
    only, hard = parser.parse_args().only, sorted(_SHARED.glob("hard/*.gr"))
    for module in ("model", "relaxation"):  # so that no import is timed
        import_module(f"kfvd.solvers.vertex_cover.{module}")
    if only in (None, "general"):
        compare(cases(), "one-way")
    if only in (None, "costs"):
        compare(with_costs(), "one-way, with costs from 1 to 100,")
    if only in (None, "hard") and not hard:
        print(f"There are no hard graphs in {_SHARED / 'hard'}.")
    elif only in (None, "hard"):
        compare(((path.stem, kfvd.read_graph(path), True) for path in hard), "hard two-way")
        print()
        header = ["With `--time-limit 2`", "Lower bound", "Size", "Ratio", "Whole command s"]
        table(header, map(cut_short, hard))


if __name__ == "__main__":
    main()
