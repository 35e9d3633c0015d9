"""Collects what a reader finds, and accounts for everything that it merges or drops."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Hashable
from typing import Any

import networkx as nx

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.intake.source import Gap, whole_number
from kfvd.formats.tables.rows import FileRow

_SPELLING = re.compile(r"(?<=\d)([,. '](?=\d{3}\b)|[.,]0+$)")  # of 4,101 and 4101.0


class GraphBuilder:
    """Vertices are keyed by the file's own ids, and named by their labels when built."""

    def __init__(self) -> None:
        self.notices: list[str] = []
        self.graphs = 1
        self.resources: set[Hashable] = set()  # as the file says, never by their names
        # By these, readings of one text are compared.
        self.gaps: list[Gap] = []
        self.strained: dict[int, float] = {}  # how little each line is like the notation, up to 1
        self.links: set[str] = set()  # the kinds of arrow that were typed
        self.doubted = False  # whether only its names speak for a table
        self._attributes: dict[Hashable, dict[str, Any]] = {}  # in the order of declaration
        self._labels: dict[Hashable, str] = {}
        self._index: dict[Hashable, int] = {}  # in the order of first mention
        self._tails: list[int] = []
        self._heads: list[int] = []
        self._undirected = 0
        self._zero_weights = 0
        self._holdings = False

    def vertex(
        self,
        key: Hashable,
        label: str | None = None,
        x: object = None,
        y: object = None,
        *,
        y_up: bool = False,
    ) -> dict[str, Any]:
        """Declare a vertex, and return its attributes. On the screen y grows downwards."""
        self._mention(key)
        attributes = self._attributes.setdefault(key, {})
        if label and label.strip():
            self._labels[key] = label
        if x is not None and y is not None and (position := _position(x, y)):
            attributes["pos"] = (position[0], 0 - position[1]) if y_up else position
        return attributes

    @property
    def vertex_count(self) -> int:
        return len(self._index)

    def names_so_far(self) -> list[str]:
        return list(map(str, self._index))

    def declared(self, key: Hashable) -> bool:
        return key in self._attributes

    def ends(self) -> set[Hashable]:
        """The vertices that have an arc."""
        keys = list(self._index)
        return {keys[v] for v in {*self._tails, *self._heads}}

    def numbered_vertices(self, n: int, line: int | None, start: int = 1) -> None:
        limits.check_counts(vertices=n, line=line)
        for v in range(start, start + n):
            self.vertex(v)

    def vertex_number(self, word: str, line: int) -> int:
        """One of the numbered vertices."""
        v = whole_number(word, "a vertex number", line)
        if v not in self._attributes:
            raise InputError(f"vertex {v} is not among the declared 1 to {len(self._index)}", line)
        return v

    def arc(
        self, tail: Hashable, head: Hashable, *, two_way: bool = False, weight: float | None = None
    ) -> None:
        u, v = self._mention(tail), self._mention(head)
        self._tails.append(u)
        self._heads.append(v)
        self._zero_weights += weight == 0
        if two_way and u != v:
            self._undirected += 1
            self._tails.append(v)
            self._heads.append(u)
        if len(self._tails) > limits.MAX_ARCS:
            limits.check_counts(arcs=len(self._tails))

    def arcs_between(self, tails: list[str], heads: list[str], two_way: bool = False) -> None:
        limits.check_counts(arcs=len(self._tails) + len(tails) * len(heads))
        for tail in tails:
            for head in heads:
                self.arc(tail, head, two_way=two_way)

    def allocate(self, processes: list[str], resources: list[str], held: bool) -> None:
        """A request runs to the resource, and a held resource to its holder."""
        for name in (*processes, *resources):
            self.vertex(name)
        self.resources.update(resources)
        self.arcs_between(*((resources, processes) if held else (processes, resources)))
        self._holdings |= held

    def skip(self, line: int, text: str, cause: str = "") -> None:
        self.gaps.append(Gap(line, text, cause))

    def report_title(self, rows: list[FileRow]) -> None:
        if rows:
            text = quoted(" ".join(filter(None, rows[0].cells)))
            self.notices.append(f"{count(len(rows), 'title line')} skipped: {text}.")

    def report_lone(self, lines: dict[str, int]) -> None:
        """A name alone on a line may also be what is left of a cut-off row."""
        for name, line in list(lines.items())[:1]:
            self.notices.append(
                f"{count(len(lines), 'name')} alone on a line and in no arc, kept as isolated: "
                f"{quoted(name)} on line {line}{' and others' * (len(lines) > 1)}."
            )

    def several_graphs(self, found: int, which: int) -> None:
        self.graphs = found
        if not found:
            raise InputError("the file holds no graph")
        if not 0 <= which < found:
            raise InputError(
                f"there is no graph {which + 1}: the file holds {count(found, 'graph')}"
            )

    def build(self, reverse: bool = False) -> Graph:
        # A file that declares vertices at all has its order in the declarations.
        order = [*self._attributes, *(key for key in self._index if key not in self._attributes)]
        name_of = self._names(order)
        names = [name_of[key] for key in self._index]
        graph: Graph = nx.DiGraph()
        graph.add_nodes_from((name_of[key], self._attributes.get(key, {})) for key in order)
        ends = (self._heads, self._tails) if reverse else (self._tails, self._heads)
        graph.add_edges_from((names[u], names[v]) for u, v in zip(*ends, strict=True) if u != v)
        loops = [u for u, v in zip(*ends, strict=True) if u == v]
        self._account(graph, loops)
        self._mark_resources(graph, {name_of[k] for k in self.resources if k in name_of})
        graph.graph["self_loops"] = len(set(loops))
        return graph

    def _mark_resources(self, graph: Graph, resources: set[str]) -> None:
        """Services request services too, so only a graph with two sides has resources."""
        arcs = graph.edges if resources else ()
        if odd := next((u for u, v in arcs if u in resources and v in resources), None):
            if self._holdings:
                raise InputError(f"{quoted(odd)} is both a process and a resource: name them apart")
            return
        nx.set_node_attributes(graph, dict.fromkeys(resources, True), "resource")
        if self._holdings:
            self.notices.append("A request runs to its resource, and a resource to its holder.")

    def _mention(self, key: Hashable) -> int:
        index = self._index.get(key)
        if index is None:
            index = self._index[key] = len(self._index)
            limits.check_counts(vertices=index + 1)
        return index

    def _names(self, order: list[Hashable]) -> dict[Hashable, str]:
        names = {key: self._labels.get(key, str(key)) for key in order}
        # A lone surrogate, as JSON can spell one, could be neither printed nor saved.
        names = {key: name.encode(errors="replace").decode() for key, name in names.items()}
        uses = Counter(names.values())
        shared = [key for key in order if uses[names[key]] > 1]
        taken = set(uses)
        for key in shared:
            name = f"{names[key]} ({str(key).encode(errors='replace').decode()})"
            while name in taken:
                name += "′"
            names[key] = name
            taken.add(name)
        if shared:
            self.notices.append(
                f"{count(len(shared), 'vertex')} share labels. They stay distinct, "
                f"with their ids added, as in {quoted(names[shared[0]])}."
            )
        return names

    def _account(self, graph: Graph, loops: list[int]) -> None:
        note = self.notices.append
        if loops:
            note(f"{count(len(set(loops)), 'self-loop')} dropped: a loop changes no knot.")
        if repeats := len(self._tails) - len(loops) - graph.number_of_edges():
            note(f"{count(repeats, 'repeated arc')} merged.")
        if self._undirected:
            note(f"{count(self._undirected, 'undirected edge')} read as two arcs each.")
        if self._zero_weights:
            note(
                f"Weight 0 on {count(self._zero_weights, 'arc')}, kept all the same. "
                "If 0 means no arc, remove those from the file."
            )
        if self._attributes and (extra := len(self._index) - len(self._attributes)):
            note(f"{count(extra, 'vertex')} added that arcs name but the file does not declare.")
        first_like: dict[str, str] = {}
        for v in graph:
            like = unicodedata.normalize("NFKC", v).casefold().strip(" .,")
            twin = first_like.setdefault(like if like.isalnum() else _SPELLING.sub("", like), v)
            if twin != v:
                note(f"Names that look alike stay apart, such as {quoted(twin)} and {quoted(v)}.")
                break


def _position(x: Any, y: Any) -> tuple[float, float] | None:
    try:
        position = float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        return None
    return position if all(math.isfinite(c) and abs(c) < 1e12 for c in position) else None
