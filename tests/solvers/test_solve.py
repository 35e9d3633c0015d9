import pytest
from hypothesis import given

import kfvd
from kfvd.solvers.solution import checked_solution
from tests.support import digraphs, is_knot_free, minimal_by_brute_force, triangles


@given(digraphs())
def test_solve_finds_the_optimum(graph):
    solution = kfvd.solve(graph)
    assert solution.size == solution.lower_bound == len(minimal_by_brute_force(graph)[0])
    assert solution.optimal
    assert is_knot_free(graph, solution.deleted)
    rest = graph.subgraph(set(graph) - set(solution.deleted))
    assert set(solution.sinks) == {v for v in rest if set(rest[v]) <= {v}}


def test_a_wrong_answer_is_never_returned():
    with pytest.raises(RuntimeError, match="leaves a knot"):
        checked_solution(triangles(2), [0], 1)
