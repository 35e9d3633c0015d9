"""The sample graphs that ship with the package."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from kfvd.core.digraph import Graph
from kfvd.formats import read_graph

_PACKAGE = Path(__file__).parent
# Inside the package when installed from a wheel; beside it in a checkout.
FOLDER = next(p for base in (_PACKAGE, _PACKAGE.parent) if (p := base / "sample_graphs").is_dir())


class Sample(NamedTuple):
    name: str
    watch: str

    @property
    def is_added(self) -> bool:
        """By whoever built this site, so that it is nowhere else."""
        return not self.watch

    def load(self) -> Graph:
        return read_graph(FOLDER / f"{self.name}.json")


@cache
def samples() -> dict[str, Sample]:
    index = tomllib.loads((FOLDER / "index.toml").read_text(encoding="utf-8"))
    return {name: Sample(name, watch) for name, watch in index.items()}
