"""What the cells themselves say about whether two columns are the ends of arcs."""

import re
from collections import Counter

from kfvd.core.wording import quoted
from kfvd.formats.intake.source import as_number
from kfvd.formats.signs import no_graph
from kfvd.formats.tables.rows import SAMPLE_ROWS, FileRow

WELL_LINKED = 0.3
_WIDE = 8
_SMALL_WORDS = re.compile(
    r"\b(the|is|are|was|were|has|have|had|of|and|that|with|not|this|it|we|you|will|in|on|to|for)\b",
    re.IGNORECASE,
)


def shape_of(name: str) -> str:
    """The same for names of one series, such as P1 and P23, or a and b."""
    return "a" if len(name) == 1 and name.isalpha() else re.sub(r"\d+", "0", name)


def are_a_series(names: set[str]) -> bool:
    """Whether they look made for vertices: numbers, letters, or a stem with a number."""
    return all(
        re.fullmatch(r"-?\d+|[^\W\d_]{1,3}|[^\W\d]+[-_ ]?\d+", name) for name in names if name
    )


def counts_up(rows: list[FileRow], column: int) -> bool:
    cells = [row.cell(column) for row in rows]
    if not all(cell.isascii() and cell.isdigit() and len(cell) < 12 for cell in cells):
        return False
    numbers = list(map(int, cells))
    return numbers == sorted(set(numbers))


def stands_apart(rows: list[FileRow]) -> bool:
    """Whether the first row is words that the other rows never use."""
    words = [cell for cell in rows[0].cells[:2] if cell]
    others = {cell for row in rows[1:] for cell in row.cells}
    return not others.intersection(words) and any(sum(map(str.isalpha, w)) > 1 for w in words)


def linkage(arcs: list[tuple[str, str]]) -> float:
    """The share of arcs that lead on to another, or on from one."""
    tails, heads = {u for u, v in arcs if u != v}, {v for u, v in arcs if u != v}
    return sum(u in heads or v in tails for u, v in arcs) / len(arcs) if arcs else 0


def _is_sentence(text: str) -> bool:
    ends_so = bool(re.search(r"[^\W\d_]{3}[.!?]$", text))
    small = len({word.lower() for word in _SMALL_WORDS.findall(text)})
    return (len(text.split()) > 3 and small + ends_so > 1) or text.endswith(("。", "！", "？"))


def check_prose(rows: list[FileRow]) -> None:
    sentences = [row for row in rows if _is_sentence(" ".join(row.cells))]
    if 3 * len(sentences) > len(rows):
        line, cells, _ = sentences[0]
        raise no_graph(f"{quoted(' '.join(cells))} is a sentence", line)


def check_rows(
    rows: list[FileRow], arcs: list[tuple[str, str]], last_end: int, headed: bool
) -> None:
    """For a table whose header says nothing. Raises `InputError` unless its rows speak for it."""
    names = {name for arc in arcs for name in arc}
    lone = [row for row in rows if len(row.cells) <= last_end and row.cells[-1] not in names]
    series = bool(arcs) and are_a_series({*names, *(row.cells[-1] for row in lone)})
    if len(lone) > 2 * len(arcs) + bool(arcs) and not series:
        check_prose(rows)
        raise no_graph(
            f"most rows name no two vertices, like {quoted(lone[0].cells[0])}", lone[0].line
        )
    linked, full = linkage(arcs), [row for row in rows if len(row.cells) > last_end]
    wordy = [
        row for row in full if sum(as_number(c) is None for c in row.cells[last_end + 1 :]) > 1
    ]
    if linked < 2 * WELL_LINKED:
        check_prose(rows)
    elif not are_a_series(names):
        check_prose([row for row in wordy if row.width != rows[0].width] * (len(wordy) > 2))
    if not full:
        return
    line, (tail, head) = full[0].line, arcs[0] if arcs else full[0].cells[:2]
    example = f"as in {quoted(tail)} and {quoted(head)}"
    measured = sum(not (as_number(name) or 0.0).is_integer() for name in names)
    if linked < 2 * WELL_LINKED and 3 * measured > len(names) and measured + full[0].width > 3:
        raise no_graph(f"the columns hold measurements, {example}", line)
    if (
        not headed
        and len(full[0].cells) > _WIDE
        and (linked < 2 * WELL_LINKED or 2 * len(set(arcs)) < len(arcs))
    ):
        raise no_graph(f"it has {len(full[0].cells):,} columns and no header", line, columns="1,2")
    if linked >= WELL_LINKED:
        return
    numbers = [{as_number(arc[end]) is not None for arc in arcs} for end in (0, 1)]
    words = {name for name in names if as_number(name) is None}
    if 2 < len(arcs) == len(words) and numbers in ([{True}, {False}], [{False}, {True}]):
        raise no_graph(
            f"one column holds numbers and the other words, {example}", line, format="edgelist"
        )
    even = Counter(row.width for row in full).most_common(1)[0][1] >= 0.8 * len(full)
    if wordy and not (even and (linked or are_a_series(names)) and wordy[0].width < 7):
        row = wordy[0]
        raise no_graph(
            f"the rows are not pairs of names, like {quoted(' '.join(row.cells))}", row.line
        )
    if all(re.fullmatch(r"[^\W\d][\w.'-]*", name) for name in names):
        return  # a plain list needs no path
    # Records printed one field a line repeat a few words, each with values of its own.
    fields = [u for u, _ in arcs]
    repeated = fields[1:2] != fields[:1] and min(map(fields.count, fields[:3]), default=0) > 2
    own_values = len(set(arcs)) == len({v for _, v in arcs})
    if not linked and repeated and own_values and not are_a_series(set(fields)):
        raise no_graph(f"the first column names fields, not vertices, {example}", line)
    if 3 < len(arcs) < SAMPLE_ROWS - 20 and len(names) == 2 * len(arcs) and not are_a_series(names):
        raise no_graph(
            f"no name occurs twice, so no row leads to another, {example}", line, format="edgelist"
        )
