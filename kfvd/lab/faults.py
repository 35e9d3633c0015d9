"""The lab makes its own digraphs, so a rule's fault must say on which one it showed."""

from collections.abc import Sequence

from kfvd.core.errors import InputError, RuleError

_MOST_ARCS = 400


def on_digraph(error: RuleError, n: int, arcs: Sequence[tuple[int, int]]) -> InputError:
    listed = ", ".join(f"{u}->{v}" for u, v in arcs[:_MOST_ARCS])
    listed += f" and {len(arcs) - _MOST_ARCS:,} more" * (len(arcs) > _MOST_ARCS)
    vertices = f"the vertices 0 to {n - 1}" if n > 1 else "the vertex 0" if n else "no vertices"
    having = f"the arcs {listed}" if arcs else "no arcs"
    return InputError(f"{error}. The digraph has {vertices} and {having}")
