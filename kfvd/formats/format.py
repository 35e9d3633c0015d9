"""What a reader tells the registry about itself."""

from collections.abc import Callable
from typing import NamedTuple

from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source


class Format(NamedTuple):
    title: str
    read: Callable[[Source, GraphBuilder], None]
    looks_like: Callable[[Source], bool] | None = None
    suffixes: tuple[str, ...] = ()
