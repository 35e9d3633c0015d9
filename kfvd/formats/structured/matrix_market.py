"""Matrix Market, read by SciPy. The entry in row u, column v is the arc u → v."""

import io
import re

from kfvd.core.errors import InputError
from kfvd.core.wording import printable, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, whole_number

_BANNER = re.compile(
    r"\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+([\w-]+)\s+([\w-]+)", re.IGNORECASE
)
_NUMBERS = re.compile(r"([-+]?+(\d++\.?+\d*+|\.\d++)(e[-+]?+\d++)?+(\s++|$))++", re.ASCII)
_COLUMNS = {"pattern": 0, "complex": 2}


def looks_like(source: Source) -> bool:
    return bool(re.search(r"^\s*%%?MatrixMarket", source.text[:2000], re.IGNORECASE | re.MULTILINE))


def read(source: Source, out: GraphBuilder) -> None:
    import scipy.io  # slow to import
    import scipy.sparse

    banner = _BANNER.search(source.text[:2000])
    if not banner:
        raise InputError("expected `%%MatrixMarket matrix coordinate real general` or the like", 1)
    layout, field, symmetry = (word.lower() for word in banner.groups())
    lines = source.lines(("%", "#"))
    start, size_line = next(lines, (source.last_line, ""))
    sizes = [whole_number(word, "the matrix's size", start) for word in size_line.split()]
    if len(sizes) != (3 if layout == "coordinate" else 2):
        raise InputError("expected the matrix's size", start)
    n = sizes[0]
    if n != sizes[1]:
        raise InputError(f"a graph needs a square matrix, not {n:,} by {sizes[1]:,}", start)
    stored = {"general": n * n, "skew-symmetric": n * (n - 1) // 2}.get(symmetry, n * (n + 1) // 2)
    stored = sizes[2] if layout == "coordinate" else stored
    limits.check_counts(n, stored if layout == "coordinate" else stored // 16, start)
    out.numbered_vertices(n, start)

    # SciPy stops at the first character that it cannot use, so each line is checked first.
    columns = _COLUMNS.get(field, 1) + 2 * (layout == "coordinate")
    field = field if field in _COLUMNS else "real"  # every kind of single number reads as one
    kept = [f"%%MatrixMarket matrix {layout} {field} {symmetry}", size_line]
    numbers = [1, start]
    for number, line in lines:
        line = line.lower().replace("d", "e").replace("+", "")  # as Fortran writes numbers
        if not _NUMBERS.fullmatch(line) or len(line.split()) != columns:
            raise InputError(f"expected {columns} numbers, found {quoted(line)}", number)
        kept.append(line)
        numbers.append(number)
    if len(kept) - 2 != stored:
        cause = f"the header promises {stored:,} entries but the file has {len(kept) - 2:,}"
        raise InputError(cause + ": is it cut off?" * (len(kept) - 2 < stored), source.last_line)
    if not stored:
        return
    try:
        file = io.StringIO("\n".join(kept) + "\n")
        matrix = scipy.sparse.coo_array(scipy.io.mmread(file, spmatrix=False))
    except (ValueError, OverflowError) as error:
        place = re.match(r"Line (\d+): (.*)", str(error))
        line_number = numbers[min(int(place[1]), len(numbers)) - 1] if place else None
        raise InputError(
            printable(place[2] if place else str(error)).rstrip("."), line_number
        ) from None
    mirrored = symmetry != "general"
    for u, v, value in zip(
        matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True
    ):
        if not mirrored or u >= v:
            out.arc(u + 1, v + 1, two_way=mirrored, weight=abs(value))
