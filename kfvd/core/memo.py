"""Results that a graph keeps for itself, so that no visitor's work pushes out another's."""

from collections import OrderedDict
from collections.abc import Hashable
from typing import Any, TypeVar

T = TypeVar("T")


class Memo(OrderedDict[Hashable, Any]):
    def keep(self, key: Hashable, value: T, most: int) -> T:
        self[key] = value
        if len(self) > most:
            self.popitem(last=False)
        return value

    def __reduce__(self) -> tuple[Any, ...]:
        """Empty when pickled: it can be far larger than its graph."""
        return Memo, ()
