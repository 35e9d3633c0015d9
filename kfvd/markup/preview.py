"""What the preview shows of a file. All of it is the user's text, so all of it is escaped."""

import html
from itertools import islice

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import clipped, printable
from kfvd.formats import description
from kfvd.formats.registry import FORMATS
from kfvd.formats.tables import SEPARATORS
from kfvd.formats.tables.rows import Glimpse
from kfvd.markup.text import about_reading, boxed, names_html
from kfvd.session.reading import Preview

_MOST_ARCS = 8
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "windows-1252": "Western European (Windows-1252)",
    "windows-1250": "Central European (Windows-1250)",
    "windows-1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "windows-1253": "Greek (Windows-1253)",
    "windows-1254": "Turkish (Windows-1254)",
    "windows-1255": "Hebrew (Windows-1255)",
    "windows-1256": "Arabic (Windows-1256)",
    "windows-1257": "Baltic (Windows-1257)",
    "gb18030": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "euc-jp": "Japanese (EUC-JP)",
    "cp949": "Korean (EUC-KR)",
}
_TITLES = {name: FORMATS[name].title for name in FORMATS}
MENUS = {
    "format": dict(sorted(_TITLES.items(), key=lambda item: item[1].lower())),
    "separator": SEPARATORS,
    "encoding": _ENCODINGS,
}
DETECT = "Automatic"
ENDS = {"tail": "Tail column (waits)", "head": "Head column (is waited for)"}
HEADER, REVERSE = "The first row is a header", "Swap the direction of every arc"


def heading(tried: Preview) -> str:
    return f"<h2>Check how {names_html([clipped(tried.reading.name)])} is read</h2>"


def column_labels(glimpse: Glimpse) -> list[str]:
    return [f"{c}: {clipped(name)}" if name else str(c) for c, name in enumerate(glimpse.names, 1)]


def which_graph(tried: Preview) -> str:
    return f"Which of the file's {tried.reading.graphs:,} graphs"


def reasons(tried: Preview) -> str:
    """Why the file has not simply been opened."""
    notes = [boxed(about_reading(guess)) for guess in tried.guesses]
    if tried.error:
        text = about_reading(as_sentence(tried.error))
        tone = "note" if is_question(tried) else "error"
        notes.insert(0, f'<div class="kfvd-message {tone}" role="alert">{text}</div>')
    return f'<div class="kfvd-reasons">{"".join(notes)}</div>'


def is_question(tried: Preview) -> bool:
    """With a tie, or a table whose columns are open, the reader is asking rather than failing."""
    is_open = bool(tried.glimpse and not tried.glimpse.ends) and "--columns" in str(tried.error)
    return is_open or "can be read two ways" in str(tried.error)


def as_sentence(error: InputError) -> str:
    cause = str(error)
    return f"{cause[0].upper()}{cause[1:].rstrip('.')}{'.' * (not cause.endswith('…`'))}"


def top_of_file(tried: Preview) -> str:
    if tried.glimpse:
        title, rows = "First rows", _rows(tried.glimpse, tried.reading.reverse)
    else:
        blamed = {tried.error.line if tried.error else None, *(gap.line for gap in tried.gaps)}
        title, rows = "First lines", _lines(tried.lines, blamed)
    table = f"<table>{rows}</table>" if rows else "<p>Nothing can be shown.</p>"
    return (
        f'<h3>{title}</h3><div class="kfvd-glimpse" tabindex="0" role="region" '
        f'aria-label="{title}">{table}</div>'
    )


def _rows(glimpse: Glimpse, reverse: bool) -> str:
    words = ("head, swapped", "tail, swapped") if reverse else ("tail", "head")
    roles = dict(zip(glimpse.ends or (), words, strict=False))
    shown = range(len(glimpse.names))

    def cell(tag: str, column: int, cells: list[str], above: str = "") -> str:
        text = html.escape(clipped(cells[column]))
        return f'<{tag} class="{roles.get(column, "")[:4]}">{above}<bdi>{text}</bdi></{tag}>'

    header = "".join(
        cell("th", c, glimpse.names, f"<small>{c + 1} <b>{roles.get(c, '')}</b></small>")
        for c in shown
    )
    body = ("".join(cell("td", c, row) for c in shown) for row in glimpse.rows)
    return "".join(f"<tr>{row}</tr>" for row in (header, *body))


def _lines(lines: dict[int, str], blamed: set[int | None]) -> str:
    return "".join(
        f'<tr class="line{" blamed" * (number in blamed)}"><th>{number}</th>'
        f"<td>{html.escape(printable(line.expandtabs(4)))}</td></tr>"
        for number, line in lines.items()
    )


def first_arcs(graph: Graph | None, guesses: list[str]) -> str:
    if graph is None:
        return "<h3>First arcs</h3><p>None yet. Your graph is unchanged.</p>"
    notices = " ".join(notice for notice in graph.graph["notices"] if notice not in guesses)
    return (
        f'<h3>First arcs</h3><p role="status"><b>Read as {description(graph)}.</b> '
        f"{about_reading(notices)}</p>{arc_list(graph)}"
    )


def arc_list(graph: Graph) -> str:
    arcs = (names_html([*map(clipped, arc)], between=" → ") for arc in graph.edges)
    items = [*islice(arcs, _MOST_ARCS), *["…"] * (graph.size() > _MOST_ARCS)]
    return f'<ul class="kfvd-arcs">{"".join(f"<li>{item}</li>" for item in items)}</ul>'
