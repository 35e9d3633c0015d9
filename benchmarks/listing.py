"""Listing by covers, beside the tree walk before it and CP-SAT: `python -m benchmarks.listing`."""

import json
import statistics
import subprocess
import sys
import time
import tracemalloc
from collections import Counter, deque
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path

import networkx as nx
from ortools.sat.python import cp_model

import kfvd
from benchmarks import families
from benchmarks.earlier import checkout
from benchmarks.report import table
from kfvd.core.digraph import Graph

_TREE_WALK = "3da8b5a"
_NOW = Path(__file__).parents[1]
_SEEDS = (1, 2, 3)
_LIMIT = 15

_FAMILIES: dict[str, Callable[..., Graph]] = {
    "two-way, 36 vertices of degree 3": partial(families.cubic, 36),
    "ring-local, 70 vertices": partial(families.ring_local, 70),
    "14 groups of four": partial(families.groups_of_four, 56),
    "random 2-out, 200 vertices": partial(families.k_out, 200, 2),
}
# Run in either checkout. A short listing is repeated, and its median taken.
_TIMED = f"""
import itertools, json, signal, statistics, sys, time
import networkx as nx
from kfvd import minimal_solutions
vertices, arcs, most = json.load(sys.stdin)
graph, times = nx.DiGraph(), []
graph.add_nodes_from(vertices)
graph.add_edges_from(arcs)
signal.setitimer(signal.ITIMER_PROF, {_LIMIT})
while sum(times) < 0.3:
    start = time.thread_time()
    listed = sum(1 for _ in itertools.islice(minimal_solutions(graph), most))
    times.append(time.thread_time() - start)
print(json.dumps([statistics.median(times), listed]))
"""


def timed(root: Path, graph: Graph, most: int | None = None) -> tuple[float, int | None]:
    """Processor seconds and the number listed, which is None if the time ran out."""
    given = json.dumps([list(graph), list(graph.edges), most])
    done = subprocess.run(
        [sys.executable, "-c", _TIMED], input=given, cwd=root, stdout=subprocess.PIPE, text=True
    )
    if done.returncode < 0:
        return _LIMIT, None
    done.check_returncode()
    seconds, listed = json.loads(done.stdout)
    return seconds, listed


class _Collector(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.picks: list[list[int]] = []

    def on_solution_callback(self) -> None:
        self.picks.append(list(self.response_proto.solution))


def by_cp_sat(graph: Graph) -> float:
    """It is handed the clashes and one clause a vertex, and only its search is timed."""
    model = cp_model.CpModel()
    sink = {v: model.new_bool_var("") for v in graph}
    r_minus = {z: {z} | nx.ancestors(nx.restricted_view(graph, graph[z], []), z) for z in graph}
    for v in graph:
        model.add_bool_or(sink[z] for z in graph if z == v or not r_minus[z].isdisjoint(graph[v]))
        others = r_minus[v].union(graph[v]) - {v}
        model.add_bool_and(~sink[w] for w in others).only_enforce_if(sink[v])
    solver, collector = cp_model.CpSolver(), _Collector()
    solver.parameters.enumerate_all_solutions = True
    solver.parameters.num_workers = 1
    start = time.thread_time()
    solver.solve(model, collector)
    seconds = time.thread_time() - start
    found = (
        {w for z, chosen in zip(graph, pick, strict=True) if chosen for w in graph[z]}
        for pick in collector.picks
    )
    assert Counter(map(frozenset, found)) == Counter(map(frozenset, kfvd.minimal_solutions(graph)))
    return seconds


def whole_lists(earlier: Path) -> None:
    gains = []

    def rows() -> Iterator[list[str]]:
        for name, make in _FAMILIES.items():
            runs, over = [], ""
            for graph in (make(seed=seed) for seed in _SEEDS):
                (now, listed), (before, expected) = timed(_NOW, graph), timed(earlier, graph)
                assert listed
                assert expected in (listed, None)
                over = over if expected else "over "
                runs.append((listed, now, before, by_cp_sat(graph)))
            mean, now, before, peer = map(statistics.geometric_mean, zip(*runs, strict=True))
            gains.append((before / now, peer / now))
            yield [
                name,
                f"{mean:,.0f}",
                f"{1000 * now:,.1f}",
                f"{over}{1000 * before:,.0f}",
                f"{1000 * peer:,.1f}",
                f"{over}{before / now:,.0f}",
                f"{peer / now:,.1f}",
            ]

    header = ["Family", "Solutions", "kfvd ms", "Tree walk ms", "CP-SAT ms"]
    table([*header, "Times the walk", "Times CP-SAT"], rows())
    walk, peer = map(statistics.geometric_mean, zip(*gains, strict=True))
    print(f"Geometric means: {walk:.0f} times the tree walk, {peer:.1f} times CP-SAT.\n")


def other_shapes(earlier: Path) -> Iterator[list[str]]:
    twins: Graph = nx.DiGraph(nx.disjoint_union(families.cubic(22), families.cubic(22, seed=2)))
    for name, graph, most in [
        ("a cycle of 300", nx.cycle_graph(300, nx.DiGraph), None),
        ("10 triangles", families.triangles(30), None),
        ("2,000 triangles", families.triangles(6000), 1000),
        ("two two-way parts of 22", twins, None),
        ("random 2-out, 2,000 vertices", families.k_out(2000, 2), 1),
        ("ring-local, 3,000 vertices", families.ring_local(3000), 1),
        ("two-way, 1,000 vertices", families.two_way(1000), 1),
        ("chain of knots, 900 vertices", families.chain_of_knots(900), 1),
        ("one triangle", families.triangles(3), None),
    ]:
        (now, listed), (before, finished) = timed(_NOW, graph, most), timed(earlier, graph, most)
        over = "" if finished else "over "
        yield [
            name,
            f"{'the first' if most else 'all'} {listed:,}".removesuffix(" 1"),
            f"{1000 * now:,.2f}",
            f"{over}{1000 * before:,.2f}",
            f"{over}{before / now:,.1f}",
        ]


def peak_kilobytes(graph: Graph, most: int) -> str:
    tracemalloc.start()
    deque(islice(kfvd.minimal_solutions(graph), most), 0)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return f"{peak / 1000:,.0f}"


def main() -> None:
    with checkout(_TREE_WALK) as earlier:
        whole_lists(earlier)
        table(["Graph", "Listed", "kfvd ms", "Tree walk ms", "Times faster"], other_shapes(earlier))
    large = families.cubic(60)
    graphs = {
        "two-way, 60 vertices": large,
        "the same and a triangle": nx.DiGraph(nx.disjoint_union(large, families.triangles(3))),
    }
    table(
        ["Peak kB", "1,000 listed", "100,000 listed"],
        (
            [name, *(peak_kilobytes(g, most) for most in (10**3, 10**5))]
            for name, g in graphs.items()
        ),
    )


if __name__ == "__main__":
    main()
