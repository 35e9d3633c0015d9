"""What the text in the Paste box would give, shown while it is typed."""

import base64
import html
from contextlib import suppress

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import clipped, count
from kfvd.export.graph_figure import graph_figure
from kfvd.export.svg import svg
from kfvd.formats import description
from kfvd.formats.intake.source import Gap
from kfvd.markup.preview import arc_list, as_sentence, is_question
from kfvd.markup.text import about_reading
from kfvd.pictures.picture import Picture
from kfvd.runs.frames import states_from
from kfvd.session.reading import Preview
from kfvd.session.session import Session

_MOST_DRAWN, _MOST_GAPS = 24, 4
_HINT = (
    "<p>Write arcs in any usual way, and see here how they are understood.</p>"
    "<p><code>a -&gt; b, c</code><br><code>a waits for b</code><br><code>P1 holds R1</code><br>"
    "<code>E = {(a, b), (b, c)}</code></p><p>Tables and deadlock reports will do too.</p>"
)


def answer(space: Session) -> str:
    return _answer(space.typed, space) if space.typed else _HINT


def _answer(tried: Preview, space: Session) -> str:
    graph = tried.graph if tried.graph is not None else tried.understood
    parts = list(map(_gap, tried.gaps[:_MOST_GAPS]))
    if len(tried.gaps) > _MOST_GAPS:
        parts.append(f"<p>And {len(tried.gaps) - _MOST_GAPS:,} more.</p>")
    if tried.error and not any(gap.cause for gap in tried.gaps):
        is_open = not tried.reading.data or is_question(tried)
        text = about_reading(as_sentence(tried.error)) + " Open it to choose." * is_question(tried)
        return f'<div class="kfvd-message {"note" if is_open else "error"}">{text}</div>'
    if not graph:
        return "".join(parts)
    sizes = f"So far {count(len(graph), 'vertex')}, {count(graph.size(), 'arc')}"
    title = sizes if tried.error else f"Read as {description(graph)}"
    notices = [n for n in graph.graph.get("notices", ()) if not n.startswith("Text on")]
    return (
        f"<p><b>{title}.</b></p>{''.join(parts)}{_picture(graph, space)}{arc_list(graph)}"
        f"<p><small>{about_reading(' '.join(notices))}</small></p>"
    )


def _gap(gap: Gap) -> str:
    tone, fate = ("error", "not understood") if gap.cause else ("note", "skipped")
    text = f"Line {gap.line} was {fate}: <code>{html.escape(clipped(gap.text))}</code>"
    return f'<div class="kfvd-message {tone}">{text}</div>'


def _picture(graph: Graph, space: Session) -> str:
    if len(graph) <= _MOST_DRAWN and graph.size() <= 3 * _MOST_DRAWN:
        picture = Picture(graph, space.executor)
        with suppress(InputError):
            states = states_from(graph, (), (), undecided=graph)
            figure = svg(graph_figure(picture.drawing, picture.names, states)).encode()
            address = f"data:image/svg+xml;base64,{base64.b64encode(figure).decode()}"
            return f'<img alt="The graph as it was understood" src="{address}">'
    return ""
