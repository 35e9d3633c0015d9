"""Knot-Free Vertex Deletion: read a digraph, find its knots, solve it, trace the search.

The names in `__all__` are the public interface. Everything in the subpackages is internal.
"""

from kfvd.core.errors import InputError
from kfvd.core.knots import knots
from kfvd.export.notebook import show
from kfvd.formats import read_graph
from kfvd.solvers import Solution, solve
from kfvd.solvers.enumeration import minimal_solutions
from kfvd.tracing.steps import Branch, Choice, Enter, Leaf, Reduce, Step, trace

__version__ = "0.1.0"

__all__ = [
    "Branch",
    "Choice",
    "Enter",
    "InputError",
    "Leaf",
    "Reduce",
    "Solution",
    "Step",
    "knots",
    "minimal_solutions",
    "read_graph",
    "show",
    "solve",
    "trace",
]
