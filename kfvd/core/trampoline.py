"""Recursion of any depth: a generator yields the calls that it needs, and is sent their results."""

from collections.abc import Generator
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")
Recursive: TypeAlias = Generator[Any, T, T]


def evaluate(call: Recursive[T]) -> T:
    stack = [call]
    result: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as finished:
            stack.pop()
            result = finished.value
    answer: T = result
    return answer
