"""A file with the choices for reading it, and what comes of them."""

from dataclasses import dataclass, field, replace
from itertools import islice
from uuid import uuid4

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.executor import Executor
from kfvd.formats import read_source, source_of
from kfvd.formats.intake.source import Gap, Source
from kfvd.formats.tables.rows import Glimpse

_FIRST_LINES = 12
_LONGEST_LINE = 200
_MOST_GAPS = 30_000


@dataclass(frozen=True)
class Reading:
    """A file's bytes and how to read them, kept so that they can be read another way."""

    name: str
    data: bytes
    format: str | None = None
    encoding: str | None = None
    separator: str | None = None
    columns: tuple[int, int] | None = None  # from 0
    headings: tuple[str, ...] = ()  # the first row, if the user has said that it is a header
    reverse: bool = False
    index: int = 0
    graphs: int = 1
    id: str = field(default_factory=lambda: uuid4().hex)

    @property
    def cutting(self) -> tuple[object, ...]:
        """The choices that decide what a table's columns are."""
        return self.format, self.separator, self.encoding, self.index


@dataclass
class Preview:
    """Holds a graph or an error, and enough of the file to judge either by."""

    reading: Reading
    graph: Graph | None = None
    error: InputError | None = None
    guesses: list[str] = field(default_factory=list)
    glimpse: Glimpse | None = None
    lines: dict[int, str] = field(default_factory=dict)  # by number
    gaps: list[Gap] = field(default_factory=list)
    understood: Graph | None = None  # from the other lines, if some were refused

    @property
    def ends(self) -> tuple[int, int] | None:
        """The tail and head columns, chosen or found."""
        return self.reading.columns or (self.glimpse.ends if self.glimpse else None)

    @property
    def possible_headings(self) -> tuple[str, ...]:
        glimpse = self.glimpse
        if self.reading.headings or not glimpse or any(glimpse.names) or not glimpse.rows:
            return self.reading.headings
        first = glimpse.rows[0]
        return () if any(not cell or cell.isdigit() for cell in first) else tuple(first)


def attempt(reading: Reading, executor: Executor) -> Preview:
    """With no size, since even a small file may unpack to a large one."""
    try:
        return executor.run(lambda _: _attempt(reading))
    except InputError as error:
        return Preview(reading, error=error)


def _attempt(reading: Reading) -> Preview:
    tried, source = Preview(reading), None
    try:
        source = source_of(
            reading.data,
            reading.name,
            format=reading.format,
            index=reading.index,
            columns=_columns(reading),
            encoding=reading.encoding,
            separator=reading.separator,
        )
        tried.graph = read_source(source, reading.reverse)
        tried.reading = replace(reading, graphs=tried.graph.graph["graphs"])
    except InputError as error:
        tried.error = error.with_traceback(None)  # whose frames would keep the whole text alive
    if source:
        tried.guesses, tried.glimpse = source.guesses, source.glimpse
        tried.gaps = source.gaps[:_MOST_GAPS]
        tried.understood = source.understood if tried.error and source.gaps else None
        tried.lines = _excerpt(source, tried.error)
    return tried


def _columns(reading: Reading) -> list[str | int] | None:
    """Asking for columns by name is what makes a header of the row that names them."""
    if not reading.columns:
        return None
    names = dict(enumerate(reading.headings))
    return [names.get(column, column + 1) for column in reading.columns]


def _excerpt(source: Source, error: InputError | None) -> dict[int, str]:
    """The first lines, and the one that the error is about."""
    try:
        lines = source.raw_lines() if source.text.strip() else iter(())
    except InputError as undecoded:
        if "encoding" not in str(undecoded):
            return {}
        lines = (line.decode(errors="replace") for line in source.data[:100_000].splitlines())
    blamed = (error and error.line) or 0
    return {
        number: line[:_LONGEST_LINE] + "…" * (len(line) > _LONGEST_LINE)
        for number, line in enumerate(islice(lines, max(_FIRST_LINES, blamed)), 1)
        if number <= _FIRST_LINES or number == blamed
    }
