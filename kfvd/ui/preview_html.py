"""What the preview shows of a file. All of it is the user's text, so all of it is escaped."""

import html
from itertools import islice

from kfvd.core.digraph import Graph
from kfvd.core.wording import clipped, printable
from kfvd.formats import description
from kfvd.formats.tables.rows import Glimpse
from kfvd.session.reading import Preview
from kfvd.ui.text import about_reading, names_html

_MOST_ARCS = 8


def reasons(tried: Preview) -> str:
    """Why the file has not simply been opened."""
    notes = [
        f'<div class="kfvd-message note" role="status">{about_reading(guess)}</div>'
        for guess in tried.guesses
    ]
    if tried.error:
        # With a table whose columns are open, the reader is asking rather than failing.
        asking = tried.glimpse and not tried.glimpse.ends and "--columns" in str(tried.error)
        text = about_reading(_as_sentence(str(tried.error)))
        tone = "note" if asking else "error"
        notes.insert(0, f'<div class="kfvd-message {tone}" role="alert">{text}</div>')
    return f'<div class="kfvd-reasons">{"".join(notes)}</div>'


def _as_sentence(cause: str) -> str:
    return f"{cause[0].upper()}{cause[1:].rstrip('.')}."


def top_of_file(tried: Preview) -> str:
    if tried.glimpse:
        title, rows = "First rows", _rows(tried.glimpse, tried.reading.reverse)
    else:
        title, rows = "First lines", _lines(tried.lines, tried.error.line if tried.error else None)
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


def _lines(lines: dict[int, str], blamed: int | None) -> str:
    return "".join(
        f'<tr class="line{" blamed" * (number == blamed)}"><th>{number}</th>'
        f"<td>{html.escape(printable(line.expandtabs(4)))}</td></tr>"
        for number, line in lines.items()
    )


def first_arcs(graph: Graph | None, guesses: list[str]) -> str:
    if graph is None:
        return "<h3>First arcs</h3><p>None yet. Your graph is unchanged.</p>"
    arcs = (names_html([*map(clipped, arc)], between=" → ") for arc in graph.edges)
    items = "".join(f"<li>{arc}</li>" for arc in islice(arcs, _MOST_ARCS))
    notices = " ".join(notice for notice in graph.graph["notices"] if notice not in guesses)
    return (
        f'<h3>First arcs</h3><p role="status"><b>Read as {description(graph)}.</b> '
        f'{about_reading(notices)}</p><ul class="kfvd-arcs">{items}</ul>'
    )
