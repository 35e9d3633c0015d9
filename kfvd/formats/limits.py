"""How large a file may be. Readers check claims and cheap counts before they build anything."""

from kfvd.core.errors import InputError

MAX_BYTES = 64_000_000
MAX_VERTICES = 200_000
MAX_ARCS = 2_000_000
MAX_NESTING = 100


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_BYTES // 1_000_000} MB")


def check_counts(vertices: int = 0, arcs: int = 0, line: int | None = None) -> None:
    if vertices > MAX_VERTICES:
        raise InputError(f"the graph has more than the limit of {MAX_VERTICES:,} vertices", line)
    if arcs > MAX_ARCS:
        raise InputError(f"the graph has more than the limit of {MAX_ARCS:,} arcs", line)


def check_nesting(depth: int, line: int | None = None) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"the file nests deeper than the limit of {MAX_NESTING} levels", line)
