"""The errors that a user can put right."""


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

    def __reduce__(self) -> tuple[type, tuple[str, ...]]:
        return RuleError, self._parts
