"""Pajek. Parsed here because networkx misreads lists of arcs and merges equal labels."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number, whole_number

_Line = tuple[int, list[str]]
_WORD = re.compile(r'"(?:\\"(?=\S)|[^"])*"?|\S+')
_NOT_A_NETWORK = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def looks_like(source: Source) -> bool:
    return bool(
        re.search(r"^[ \t]*\*vertices[ \t]+\d", source.text[:100_000], re.IGNORECASE | re.MULTILINE)
    )


def read(source: Source, out: GraphBuilder) -> None:
    limits.check_counts(arcs=source.text.count("\n") - limits.MAX_VERTICES - 100)
    found, in_network, first_mode = 0, True, 0
    relations: set[str] = set()
    for (number, (heading, *counts)), body in _sections(source):
        heading = heading.lower()
        if heading == "*network" or heading in _NOT_A_NETWORK:
            in_network = heading == "*network"
            continue
        found += in_network and heading == "*vertices"
        if not found:
            raise InputError(f"{quoted(heading)} comes before `*Vertices`", number)
        if not in_network or found - 1 != source.which:
            continue
        relations.update(re.findall(r"^: ?(\d+)", " ".join(counts)))
        if heading == "*vertices":
            sizes = [
                whole_number(word, "the number of vertices", number) for word in counts[:2] or [""]
            ]
            first_mode = sizes[1] if len(sizes) > 1 else 0
            out.numbered_vertices(sizes[0], number)
            _read_vertices(body, out)
        elif heading == "*matrix":
            _read_matrix(body, first_mode, number, out)
        elif heading in ("*arcs", "*edges", "*arcslist", "*edgeslist"):
            _read_arcs(body, heading, relations, out)
        else:
            raise InputError(f"unknown section {quoted(heading)}", number)
    out.several_graphs(found, source.which)
    if len(relations) > 1:
        out.notices.append(f"The arcs of {count(len(relations), 'relation')} were read together.")


def _sections(source: Source) -> Iterator[tuple[_Line, Iterable[_Line]]]:
    heading: _Line | None = None

    def section_of(line: _Line) -> _Line | None:
        nonlocal heading
        heading = line if line[1][0].startswith("*") else heading
        return heading

    lines = ((number, _WORD.findall(line)) for number, line in source.lines(("%", "#", "/*")))
    for start, group in groupby(lines, section_of):
        if start:  # free text may come before the first section
            yield start, islice(group, 1, None)


def _read_vertices(body: Iterable[_Line], out: GraphBuilder) -> None:
    for number, (index, *rest) in body:
        label = rest[0] if rest else ""
        if label.startswith('"'):
            if len(label) < 2 or not label.endswith('"'):
                raise InputError("a quotation mark is never closed", number)
            label = label[1:-1].replace('\\"', '"')
        out.vertex(out.vertex_number(index, number), label, *rest[1:3])


def _read_arcs(body: Iterable[_Line], heading: str, relations: set[str], out: GraphBuilder) -> None:
    is_list, two_way = heading.endswith("list"), heading.startswith("*edges")
    for number, words in body:
        if words[0].endswith(":") and words[0][:-1].isdigit():
            relations.add(words.pop(0)[:-1])
        if len(words) < (1 if is_list else 2):
            raise InputError("an arc needs two vertices: is the file cut off?", number)
        tail, *heads = (
            out.vertex_number(word, number) for word in (words if is_list else words[:2])
        )
        weight = as_number(words[2]) if len(words) > 2 and not is_list else None
        for head in heads:
            out.arc(tail, head, two_way=two_way, weight=weight)


def _read_matrix(body: Iterable[_Line], first_mode: int, start: int, out: GraphBuilder) -> None:
    """A two-mode network has a row for each vertex of the first mode, a column for the others."""
    rows, columns = first_mode or out.vertex_count, out.vertex_count - first_mode
    expected, seen = rows * max(columns, 0), 0
    line = start
    for line, words in body:
        for word in words:
            value = as_number(word)
            if value is None or seen >= expected:
                raise InputError(f"unexpected {quoted(word)} in a {rows} by {columns} matrix", line)
            if value:
                out.arc(
                    1 + seen // columns, 1 + first_mode + seen % columns, two_way=bool(first_mode)
                )
            seen += 1
    if seen < expected:
        raise InputError(f"the matrix has {seen:,} of {expected:,} entries: is it cut off?", line)
