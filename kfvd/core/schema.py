"""Says what JSON from a visitor may look like. A schema is a test that a value passes or fails."""

import re
import sys
from collections.abc import Callable
from typing import Any

Json = dict[str, Any]
Schema = Callable[[Any], bool]

_LARGEST = sys.float_info.max  # of the numbers that a browser can send


def whole(most: int, least: int = 0) -> Schema:
    return lambda value: type(value) is int and least <= value <= most


def number(most: float = _LARGEST, least: float | None = None) -> Schema:
    """
    >>> [number()(value) for value in (-2, 0.5, float("nan"), float("inf"), 10**400, True, "1")]
    [True, True, False, False, False, False, False]
    """
    low = -most if least is None else least
    return lambda value: type(value) in (int, float) and low <= value <= most


def text(longest: int, pattern: str = ".*") -> Schema:
    matches = re.compile(pattern, re.ASCII | re.DOTALL).fullmatch
    return lambda value: type(value) is str and len(value) <= longest and bool(matches(value))


def flag(value: Any) -> bool:
    return type(value) is bool


def one_of(*words: str) -> Schema:
    return lambda value: value in words


def either(*schemas: Schema) -> Schema:
    return lambda value: any(fits(value) for fits in schemas)


def optional(fits: Schema) -> Schema:
    """Null, or left out of its record."""
    return lambda value: value is None or fits(value)


def list_of(fits: Schema, longest: int) -> Schema:
    return lambda value: type(value) is list and len(value) <= longest and all(map(fits, value))


def row(*schemas: Schema) -> Schema:
    """A list with one item for each schema."""
    return lambda value: (
        type(value) is list
        and len(value) == len(schemas)
        and all(fits(item) for fits, item in zip(schemas, value, strict=True))
    )


def record(**fields: Schema) -> Schema:
    """Other fields may be there too, since nothing reads them."""
    return lambda value: (
        type(value) is dict and all(fits(value.get(name)) for name, fits in fields.items())
    )
