"""Vertex cover as CP-SAT is told it. Importing this needs OR-Tools."""

from collections.abc import Set

from ortools.sat.python import cp_model

from kfvd.core.deadline import Deadline
from kfvd.solvers.cp_sat import Report, minimize
from kfvd.solvers.vertex_cover import cliques
from kfvd.solvers.vertex_cover.kernel import Neighbours

# The search by cores raises the bound by finding cliques that cannot all spare a vertex. It proves
# covers far sooner than the other strategies, so it first runs alone, and then with just two more:
# the LP with cuts, and the search for better solutions.
_BRIEF = "num_workers: 1 optimize_with_core: true linearization_level: 0 max_deterministic_time: 4"
_THOROUGH = 'num_workers: 3 num_full_subsolvers: 2 subsolvers: ["core", "max_lp"]'


def improve(
    graph: Neighbours, hint: Set[int], deadline: Deadline, report: Report, briefly: bool
) -> None:
    """Call `report` with covers and lower bounds until it returns true or time runs out."""
    model = cp_model.CpModel()
    taken = {v: model.new_bool_var("") for v in graph}
    for clique in cliques.over_edges(graph):
        deadline.check()
        model.add_at_most_one(~taken[v] for v in clique)
    # Each clique of a partition costs all but one of its vertices, and one more if it is full.
    full = []
    for clique in cliques.partition(graph):
        deadline.check()
        full.append(model.new_bool_var(""))
        model.add_exactly_one(full[-1], *(~taken[v] for v in clique))
        if not briefly:
            model.add_hint(full[-1], all(v in hint for v in clique))
            for v in clique:
                model.add_hint(taken[v], v in hint)
    model.minimize(cp_model.LinearExpr.sum(full) + len(graph) - len(full))
    # Presolve would rewrite that objective, and lose the bound that it starts from.
    settings = f"cp_model_presolve: false {_BRIEF if briefly else _THOROUGH}"
    minimize(model, taken, deadline, report, settings)
