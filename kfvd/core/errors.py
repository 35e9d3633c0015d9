"""The errors that a user can put right."""

from collections.abc import Sequence

_MOST_ARCS = 400


class InputError(ValueError):
    """A file, graph or option that kfvd cannot use. The message is one line and names the cause."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        cause = " ".join(cause.splitlines())
        super().__init__(cause if line is None else f"line {line}: {cause}")
        self.line = line


class RuleError(InputError):
    """A fault of the user's algorithm, met at one node."""

    def __init__(self, fault: str, detail: str, node: str = "") -> None:
        super().__init__(f"{fault}{node and f' at {node}'}: {detail}")
        self._parts = fault, detail, node

    def at(self, node: str) -> "RuleError":
        """Only whoever walks the tree knows where it is."""
        located = RuleError(*self._parts[:2], self._parts[2] or node)
        located.__cause__ = self.__cause__
        return located

    def on_digraph(self, n: int, arcs: Sequence[tuple[int, int]]) -> InputError:
        """The lab makes its own digraphs, so it must say on which one the fault showed."""
        listed = ", ".join(f"{u}->{v}" for u, v in arcs[:_MOST_ARCS])
        listed += f" and {len(arcs) - _MOST_ARCS:,} more" * (len(arcs) > _MOST_ARCS)
        vertices = f"the vertices 0 to {n - 1}" if n > 1 else "the vertex 0" if n else "no vertices"
        having = f"the arcs {listed}" if arcs else "no arcs"
        return InputError(f"{self}. The digraph has {vertices} and {having}")

    def __reduce__(self) -> tuple[type, tuple[str, ...]]:
        return RuleError, self._parts
