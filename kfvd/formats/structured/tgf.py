"""Trivial Graph Format: a vertex a line, a line `#`, then an arc a line."""

import re
from itertools import islice

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source

_SEPARATOR = re.compile(r"^[ \t]*#[ \t]*$", re.MULTILINE)


def looks_like(source: Source) -> bool:
    """An edge list may have an empty comment too, but its second column is vertices, not labels."""
    if not _SEPARATOR.search(source.text):
        return False
    labels: dict[str, str] = {}
    lines = (line for _, line in source.lines() if line == "#" or not line.startswith("#"))
    for line in islice(lines, limits.MAX_VERTICES + 1):
        if line == "#" and labels:
            break
        key, label = _split(line)
        if key in labels and key != "#":
            return False
        labels.update({key: label} if key != "#" else {})
    else:
        return False
    ends = [end for line in islice(lines, 200) for end in line.split()[:2]]
    arcs_above = any(label in labels and label != key for key, label in labels.items())
    return source.suffix == ".tgf" or (
        not arcs_above and 4 * sum(end in labels for end in ends) > 3 * len(ends)
    )


def read(source: Source, out: GraphBuilder) -> None:
    limits.check_counts(arcs=source.text.count("\n") - limits.MAX_VERTICES - 100)
    separators = len(_SEPARATOR.findall(source.text))
    if not separators:
        raise InputError("no line `#` ends the vertices: is the file cut off?", source.last_line)
    in_arcs = False
    for number, line in source.lines():
        if line == "#":
            separators -= 1
            in_arcs = in_arcs or bool(out.vertex_count) or not separators
        elif line.startswith("#"):
            continue
        elif in_arcs:
            ends = line.split()[:2]
            if len(ends) < 2:
                raise InputError("an arc needs two vertices: is the file cut off?", number)
            out.arc(*ends)
        else:
            key, label = _split(line)
            if out.declared(key):
                raise InputError(f"two vertices have the id {quoted(key)}", number)
            out.vertex(key, label)


def _split(line: str) -> tuple[str, str]:
    key, *label = line.split(maxsplit=1)
    return key, "".join(label)
