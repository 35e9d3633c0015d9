"""OR-Tools CP-SAT, for the parts that resist branching. Importing it takes a while."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait

import networkx as nx
from ortools.sat.python import cp_model

from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.solvers.sparse import Part, Sparse

WORKERS = 8  # fewer leave out the strategies that prove bounds, however few the cores
_ROUNDS_OF_CUTS = 12
_FEW_HEADS = 8
_EXACT_BITS = 40  # of an objective; CP-SAT tells its bounds as floats

Report = Callable[[list[int] | None, int], bool]


class Infeasible(Exception):
    """The protected vertices leave the model no solution."""


class Model:
    """Deletions on one part. Each constraint forbids knots within one set of vertices."""

    def __init__(self, graph: Sparse, part: Part) -> None:
        self.model = cp_model.CpModel()
        self.heads = {v: graph.n_plus(v, part.vertices) for v in part.vertices}
        self.deleted = {v: self.model.new_bool_var("") for v in part.vertices}
        self._sinks: dict[int, cp_model.IntVar] = {}
        self._terms = []  # of the price: a variable, its greatest value and its coefficient
        for v, deleted in self.deleted.items():
            if graph.prices[v] < graph.barrier:
                self._terms.append((deleted, 1, graph.prices[v]))
            else:
                self.model.add(deleted == 0)
        self._floor = 0
        self._round_objective()
        digraph: Graph = nx.DiGraph((v, w) for v, heads in self.heads.items() for w in heads)
        self.components = [c for c in nx.strongly_connected_components(digraph) if len(c) > 1]

    def _round_objective(self) -> None:
        """Prices of many digits are rounded down, to multiples of a step."""
        step = self._step = 1 + (sum(most * each for _, most, each in self._terms) >> _EXACT_BITS)
        self._objective = cp_model.LinearExpr.weighted_sum(
            [variable for variable, _, _ in self._terms], [each // step for *_, each in self._terms]
        )
        self.model.minimize(self._objective)

    def price_at_least(self, objective: int) -> int:
        return self._floor + self._step * objective

    def refine(self, optimum: int, price: int) -> None:
        """Go on to what the rounding left out, now that a solution of this price is known."""
        self._floor = self.price_at_least(optimum)
        most = (price - self._floor) // self._step
        excess = self.model.new_int_var(0, most, "")
        self.model.add(self._objective <= optimum + excess)
        self._terms = [(variable, top, each % self._step) for variable, top, each in self._terms]
        self._terms.append((excess, most, self._step))
        self._round_objective()

    def sink(self, v: int) -> cp_model.IntVar:
        if v not in self._sinks:
            self._sinks[v] = self.model.new_bool_var("")
            needs = [~self.deleted[v], *(self.deleted[w] for w in self.heads[v])]
            self.model.add_bool_and(needs).only_enforce_if(self._sinks[v])
        return self._sinks[v]

    def exits(self, inside: set[int]) -> set[int]:
        return {w for v in inside for w in self.heads[v]} - inside

    def at_least(self, vertices: Iterable[int], deletions: int) -> None:
        self.model.add(cp_model.LinearExpr.sum([self.deleted[v] for v in vertices]) >= deletions)

    def forbid_knots_in(self, component: set[int]) -> None:
        """Exactly, for one strongly connected component."""
        arcs = {(v, w) for v in component for w in self.heads[v]}
        if all((w, v) in arcs for v, w in arcs):  # a two-way knot: vertex cover
            for v, w in arcs:
                if v < w:
                    self.model.add_bool_or(self.deleted[v], self.deleted[w])
            return
        if not self.exits(component):
            self.model.add_bool_or(map(self.sink, component))
            self.at_least(component, min(len(self.heads[v]) for v in component))
        # A survivor is a sink, or has a surviving out-neighbour that is nearer to one or outside.
        level = {v: self.model.new_int_var(0, len(component) - 1, "") for v in component}
        for v in component:
            ways = [
                self.deleted[v],
                self.sink(v),
                *(~self.deleted[w] for w in self.heads[v] if w not in component),
            ]
            for w in component.intersection(self.heads[v]):
                ways.append(follows := self.model.new_bool_var(""))
                self.model.add_implication(follows, ~self.deleted[w])
                self.model.add(level[v] > level[w]).only_enforce_if(follows)
            self.model.add_bool_or(ways)

    def cut(self, strong: set[int]) -> None:
        """A strongly connected set is a knot unless it loses a vertex or keeps a way out."""
        ways_out = (~self.deleted[w] for w in self.exits(strong))
        self.model.add_bool_or(*(self.deleted[v] for v in strong), *ways_out)

    def short_cycles(self) -> Iterator[set[int]]:
        for u, heads in self.heads.items():
            for v in (v for v in heads if u < v):
                if u in self.heads[v]:
                    yield {u, v}
                elif len(self.heads[v]) < _FEW_HEADS:
                    yield from ({u, v, w} for w in self.heads[v] if u < w and u in self.heads[w])


def improve(graph: Sparse, part: Part, deadline: Deadline, report: Report) -> None:
    """Call `report` with solutions and lower bounds until it returns true or time runs out.

    The exact model of a one-way component is slow and bounds badly. So it starts as a few cuts,
    gains one for each knot that a candidate leaves, and is made exact only if that goes on.
    """
    model = Model(graph, part)
    component_of = {v: i for i, component in enumerate(model.components) for v in component}
    knots_left = Counter[int]()
    exact = {component_of[knot[0]] for knot in part.knots}
    for i, component in enumerate(model.components):
        deadline.check()
        (model.forbid_knots_in if i in exact else model.cut)(component)
    for cycle in model.short_cycles():
        if component_of[min(cycle)] not in exact:
            model.cut(cycle)

    proved = 0

    def repaired(found: list[int] | None, bound: int) -> bool:
        nonlocal proved
        solution = None if found is None else graph.greedy(part.vertices, found)
        return report(solution, model.price_at_least(proved := max(0, bound)))

    while (candidate := minimize(model.model, model.deleted, deadline, repaired)) is not None:
        rest = set(part.vertices).difference(candidate)
        graph.reduce(rest)
        if not (knots := graph.knots(rest)):
            model.refine(proved, graph.price(candidate))
        for knot in knots:
            model.cut(set(knot))
        for i in {component_of[knot[0]] for knot in knots}:
            knots_left[i] += 1
            if knots_left[i] > _ROUNDS_OF_CUTS:
                model.forbid_knots_in(model.components[i])


class _Watcher(cp_model.CpSolverSolutionCallback):
    def __init__(self, deleted: Iterable[tuple[int, cp_model.IntVar]]) -> None:
        super().__init__()
        self._indexes = [(v, variable.index) for v, variable in deleted]
        self.candidate: list[int] | None = None
        self.bound = 0.0

    def on_solution_callback(self) -> None:
        values = list(self.response_proto.solution)
        self.candidate = [v for v, index in self._indexes if values[index]]


def minimize(
    model: cp_model.CpModel,
    deleted: Mapping[int, cp_model.IntVar],
    deadline: Deadline,
    report: Report,
    settings: str = "",
) -> list[int] | None:
    """The model's optimum, or None when there is no need or no time to go on.

    Raises `Infeasible` if it has none.
    """
    deadline.check()
    solver, watcher = cp_model.CpSolver(), _Watcher(deleted.items())
    solver.parameters.num_workers = WORKERS
    solver.parameters.max_time_in_seconds = deadline.seconds_left
    solver.parameters.catch_sigint_signal = False  # its handler would replace Python's for good
    solver.parameters.merge_text_format(settings)
    solver.best_bound_callback = lambda bound: setattr(watcher, "bound", bound)
    reported = None

    def enough() -> bool:
        nonlocal reported
        fresh, reported = (
            watcher.candidate if watcher.candidate is not reported else None,
            watcher.candidate,
        )
        return report(fresh, math.ceil(watcher.bound - 1e-3))

    # In a thread, so that this one can see Ctrl-C and the deadline.
    with ThreadPoolExecutor(1) as executor:
        running = executor.submit(solver.solve, model, watcher)
        try:
            while not wait([running], 0.2).done and not enough() and not deadline.passed:
                pass
        finally:
            while not running.done():
                solver.stop_search()
                wait([running], 0.02)
    if running.result() == cp_model.INFEASIBLE:
        raise Infeasible
    optimal = running.result() == cp_model.OPTIMAL
    watcher.bound = solver.objective_value if optimal else watcher.bound
    return watcher.candidate if not enough() and optimal else None
