"""Knot-Free Vertex Deletion: read a digraph, find its knots, solve it, trace the search.

The names in `__all__` are the public interface. Everything in the subpackages is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kfvd.core.algorithm import Algorithm
    from kfvd.core.errors import InputError
    from kfvd.core.knots import knots
    from kfvd.core.measure import Measure
    from kfvd.export.notebook import show
    from kfvd.formats import read_graph
    from kfvd.rules.custom import rule
    from kfvd.rules.paper import PAPER
    from kfvd.runs.steps import Branch, Choice, Enter, Leaf, Reduce, Step, trace
    from kfvd.solvers import Solution, solve
    from kfvd.solvers.enumeration import minimal_solutions

__version__ = "0.1.0"

__all__ = [
    "PAPER",
    "Algorithm",
    "Branch",
    "Choice",
    "Enter",
    "InputError",
    "Leaf",
    "Measure",
    "Reduce",
    "Solution",
    "Step",
    "knots",
    "minimal_solutions",
    "read_graph",
    "rule",
    "show",
    "solve",
    "trace",
]

# Each is loaded when it is first used, so that `import kfvd` waits for nothing.
_HOMES = {
    "core.algorithm": ("Algorithm",),
    "core.errors": ("InputError",),
    "core.knots": ("knots",),
    "core.measure": ("Measure",),
    "export.notebook": ("show",),
    "formats": ("read_graph",),
    "rules.custom": ("rule",),
    "rules.paper": ("PAPER",),
    "solvers": ("Solution", "solve"),
    "solvers.enumeration": ("minimal_solutions",),
    "runs.steps": ("Branch", "Choice", "Enter", "Leaf", "Reduce", "Step", "trace"),
}

if not TYPE_CHECKING:  # or a type checker would take any name for one of ours

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"kfvd.{module}"), name))
        raise AttributeError(f"module 'kfvd' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
