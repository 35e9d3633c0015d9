"""The one error type for anything that the user can put right."""


class InputError(ValueError):
    """A file, graph or option that kfvd cannot use. The message is one line and names the cause."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        cause = " ".join(cause.splitlines())
        super().__init__(cause if line is None else f"line {line}: {cause}")
        self.line = line
